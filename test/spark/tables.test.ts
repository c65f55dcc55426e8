import { status } from "@grpc/grpc-js";
import { tableFromIPC } from "apache-arrow";
import { col } from "sashframe";
import { describe, expect, it, vi } from "vitest";
import { answer, batchOf, COMPLETE, fail, schemaOf } from "./mock-server.ts";
import { mockSession } from "./mock-session.ts";

/** A session on a server that gives one row to every query, and the commands that it has been sent. */
async function setUp() {
  const { mock, handlers, spark } = await mockSession();
  handlers.query = answer(batchOf([1]), COMPLETE);
  handlers.AnalyzePlan = answer(schemaOf({ id: "bigint", code: "int", photo: "binary" }));
  const plans = () => mock.callsOf("ExecutePlan").map(({ plan }) => plan);
  return {
    handlers,
    spark,
    commands: (kind: string) => plans().flatMap(({ command }) => command?.[kind] ?? []),
    queries: () => plans().flatMap(({ root }) => root?.sql.text ?? []),
  };
}

function settingsOf({ options }) {
  return Object.fromEntries(options.map(({ key, value }) => [key, value]));
}

describe("a cluster's table", () => {
  it("is known to table and sql once it is loaded, and is read in place", async () => {
    const { spark, queries } = await setUp();
    expect(() => spark.table("q1 sales.orders")).toThrow("no table");
    await spark.loadTable("`q1 sales`.orders");
    await spark.sql("SELECT id FROM `q1 sales`.orders").collect();
    expect(queries()).toEqual(["SELECT id\nFROM `q1 sales`.orders"]);
    expect(spark.table("q1 sales.orders").select("id").toSql()).toBe(queries()[0]);
  });

  it("is never dropped by release", async () => {
    const { spark, commands } = await setUp();
    const orders = await spark.loadTable("orders");
    orders.release();
    await spark.range(1).count();
    expect(commands("statement")).toEqual([]);
    expect(await spark.table("orders").count()).toBe(1);
  });

  it("refuses only the queries that read a column of a foreign type", async () => {
    const { spark } = await setUp();
    const orders = await spark.loadTable("orders");
    await expect(orders.collect()).rejects.toMatchObject({
      code: "UNSUPPORTED",
      details: { column: "photo" },
    });
    expect(await orders.select("id").collect()).toEqual([{ id: 1 }]);
  });

  it.each(["", "a..b", "a.", "`a", "a`b`"])("cannot be called %j", async (name) => {
    const { spark } = await setUp();
    await expect(spark.loadTable(name)).rejects.toMatchObject({ code: "INVALID_ARGUMENT" });
  });
});

describe("a local table", () => {
  it("is sent once, when a query first needs it, and dropped on release", async () => {
    const { spark, commands, queries } = await setUp();
    const frame = spark.createDataFrame([[1, "x"]], ["a", "b"]);
    spark.createDataFrame([{ unused: 1 }]);
    await frame.count();
    await frame.count();
    const [view, ...others] = commands("view");
    expect(others).toEqual([]);
    expect(tableFromIPC(new Uint8Array(view.input.local.data)).get(0).toJSON()).toEqual({
      a: 1n,
      b: "x",
    });
    expect(queries()[1]).toContain(`FROM ${view.name}`);
    frame.release();
    await vi.waitFor(() => expect(commands("statement")).toHaveLength(1), 10_000);
    expect(commands("statement")[0].input.sql.text).toBe(`DROP VIEW IF EXISTS ${view.name}`);
    await expect(frame.count()).rejects.toMatchObject({ code: "UNKNOWN_TABLE" });
  });

  it("is read here if it comes as bytes", async () => {
    const { spark, commands } = await setUp();
    const frame = await spark.read.csv(new Blob(["zip\n00501\n"]));
    await frame.count();
    expect(tableFromIPC(new Uint8Array(commands("view")[0].input.local.data)).get(0).zip).toBe(
      "00501",
    );
  });
});

describe("cache", () => {
  it("keeps the rows on the cluster, for later queries to read", async () => {
    const { spark, commands, queries } = await setUp();
    const frame = await spark.range(9).filter("id > 7").cache();
    await frame.collect();
    const [{ name }] = commands("view");
    expect(commands("statement")[0].input.sql.text).toBe(`CACHE LAZY TABLE ${name}`);
    expect(queries().at(-1)).toBe(`SELECT id\nFROM ${name}`);
  });

  it("keeps a sort, by numbering the rows", async () => {
    const { spark, commands, queries } = await setUp();
    const frame = await spark.range(9).orderBy(col("id").desc()).cache();
    await frame.collect();
    const [{ name, input }] = commands("view");
    expect(input.renaming.input.sql.text).toMatch(/ORDER BY id DESC\n\)\nSELECT id, monotonically/);
    expect(queries().at(-1)).toBe(`SELECT id\nFROM ${name}\nORDER BY row_position`);
  });
});

describe("a path on the cluster", () => {
  it("is read by Spark, with the declared types in place of the detected ones", async () => {
    const { handlers, spark, commands } = await setUp();
    handlers.AnalyzePlan = answer(schemaOf({ id: "bigint", code: "int" }));
    await spark.read.csv("s3a://bucket/codes/", { sep: ";", schema: { CODE: "string" } });
    const { source } = commands("view")[0].input.renaming.input.read;
    expect(source).toMatchObject({
      format: "csv",
      paths: ["s3a://bucket/codes/"],
      schema: "id BIGINT, code STRING",
    });
    expect(settingsOf(source)).toMatchObject({ header: "true", sep: ";", mode: "FAILFAST" });
  });

  it("gives the local engine's code when it is missing", async () => {
    const { handlers, spark } = await setUp();
    handlers.AnalyzePlan = fail(status.INTERNAL, "[PATH_NOT_FOUND] Path does not exist: /gone");
    await expect(spark.read.parquet("/gone")).rejects.toMatchObject({ code: "SOURCE_UNAVAILABLE" });
  });

  it("is written by Spark, and kept unless overwrite is set", async () => {
    const { spark, commands } = await setUp();
    await spark.range(3).write.parquet("/out", { compression: "gzip" });
    await spark.range(3).write.tsv("/out", { overwrite: true });
    const [kept, replaced] = commands("write");
    expect(kept).toMatchObject({
      source: "parquet",
      path: "/out",
      mode: 3,
      input: { renaming: { names: ["id"] } },
    });
    expect(settingsOf(kept)).toEqual({ compression: "gzip" });
    expect(replaced).toMatchObject({ source: "csv", mode: 2 });
    expect(settingsOf(replaced)).toMatchObject({ sep: "\t", header: "true" });
  });

  it.each([
    ["badRows", (spark) => spark.read.csv("/in", { badRows: "setAside" })],
    ["dateFormat", (spark) => spark.read.csv("/in", { dateFormat: { day: "d/M/y" } })],
    ["skipFooter", (spark) => spark.read.csv("/in", { skipFooter: 1 })],
    ["unitsRow", (spark) => spark.read.csv("/in", { unitsRow: true })],
    ["repeatedHeaders", (spark) => spark.read.csv("/in", { repeatedHeaders: "skip" })],
    ["bom", (spark) => spark.range(1).write.csv("/out", { bom: true })],
    ["path", (spark) => spark.range(1).write.csv()],
  ])("never ignores the option %s", async (option, action) => {
    const { spark, commands } = await setUp();
    await expect(action(spark)).rejects.toMatchObject({ details: { option } });
    expect(commands("write")).toEqual([]);
  });
});
