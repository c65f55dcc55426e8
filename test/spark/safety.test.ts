/** What keeps a cluster's answers the local ones, and its files whole. */
import { describe, expect, it } from "vitest";
import { answer, batchOf, COMPLETE, schemaOf } from "./mock-server.ts";
import { mockSession } from "./mock-session.ts";

function settingsOf({ operation }) {
  return Object.fromEntries(operation.set.pairs.map(({ key, value }) => [key, value]));
}

async function sessionWithTable(types, options = {}) {
  const made = await mockSession(options);
  made.handlers.AnalyzePlan = answer(schemaOf(types));
  made.handlers.query = answer(batchOf([1]), COMPLETE);
  return made;
}

describe("settings that change an answer", () => {
  it("are pinned on connecting", async () => {
    const { mock } = await mockSession();
    expect(settingsOf(mock.callsOf("Config")[0])).toMatchObject({
      "spark.sql.legacy.timeParserPolicy": "CORRECTED",
      "spark.sql.mapKeyDedupPolicy": "EXCEPTION",
      "spark.sql.decimalOperations.allowPrecisionLoss": "true",
      "spark.sql.legacy.statisticalAggregate": "false",
    });
  });

  it.each([
    ["SET TIME ZONE 'Asia/Tokyo'", 1],
    ["set spark.sql.ansi.enabled = false", 1],
    ["RESET", 0],
    ["SET spark.sql.shuffle.partitions = 1", 0],
  ])("are put back after %s", async (statement, warningCount) => {
    const warnings = [];
    const onWarning = (text) => warnings.push(text);
    const { mock, spark } = await sessionWithTable({ key: "string" }, { onWarning });
    await spark.sparkSql(statement);
    const before = mock.callsOf("Config").length;
    await spark.range(1).count();
    expect(mock.callsOf("Config").slice(before).map(settingsOf)).toMatchObject([
      { "spark.sql.session.timeZone": "UTC", "spark.sql.ansi.enabled": "true" },
    ]);
    expect(warnings).toHaveLength(warningCount);
  });
});

it("reads TIMESTAMP_NTZ through a cast", async () => {
  const { mock, spark } = await sessionWithTable({ at: "ntz" });
  await spark.loadTable("events");
  await spark.read.parquet("/events");
  const sent = JSON.stringify(mock.callsOf("ExecutePlan"));
  expect(sent.match(/CAST\(`?at`? AS TIMESTAMP\)/g)).toHaveLength(2);
});

describe("overwriting what a DataFrame reads", () => {
  const writes = (mock) => mock.callsOf("ExecutePlan").filter(({ plan }) => plan.command?.write);

  it.each(["/data/sales", "/data/sales/", "file:///data"])(
    "at %s is refused, through a cache too",
    async (path) => {
      const { mock, spark } = await sessionWithTable({ id: "bigint" });
      const read = await spark.read.parquet("/data/sales");
      for (const frame of [read, await read.filter("id > 0").cache()]) {
        await expect(frame.write.parquet(path, { overwrite: true })).rejects.toThrow(
          "would delete",
        );
      }
      await read.write.parquet("/data/sales2", { overwrite: true });
      expect(writes(mock)).toHaveLength(1);
    },
  );

  it("is refused where only the cluster knows that the files are the same", async () => {
    const { mock, handlers, spark } = await sessionWithTable({ id: "bigint" });
    const table = await spark.loadTable("sales");
    handlers.AnalyzePlan = answer({ inputs: { files: ["hdfs://warehouse/sales/part-0"] } });
    await expect(table.write.csv("sales", { overwrite: true })).rejects.toThrow("would delete");
    await expect(spark.saveAsTable(table, "sales", { overwrite: true })).rejects.toThrow(
      "would delete",
    );
    expect(writes(mock)).toEqual([]);
  });
});

it("sends hints and partition columns to the cluster", async () => {
  const { mock, spark } = await mockSession();
  const writer = spark.range(3).repartition(2, "id").write;
  await writer.mode("overwrite").partitionBy("id").parquet("/out");
  const { write } = mock.callsOf("ExecutePlan")[0].plan.command;
  expect(write).toMatchObject({ mode: 2, partitionBy: ["id"] });
  expect(write.input.renaming.input.sql.text).toContain("/*+ REPARTITION(2, id) */");
  await expect(writer.parquet("/out", { partitionBy: "di" })).rejects.toMatchObject({
    code: "UNKNOWN_COLUMN",
  });
});
