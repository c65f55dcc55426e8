import { lit } from "sashframe";
import { describe, expect, it } from "vitest";
import { toPySpark } from "../../src/tooling/spark.ts";
import { AWKWARD_TEXTS } from "../sql/generate/programs.ts";
import { newSession } from "../support/session.ts";

const session = await newSession();

describe("toPySpark", () => {
  it("reads a file with the types that it has here, under its view's name", async () => {
    const frame = await session.read.csv(
      new File(["zip,day\n00501,2024-01-31\n"], 'the "zips".csv'),
    );
    frame.createOrReplaceTempView("zip codes");
    const script = toPySpark(frame);
    expect(script).toContain('spark.conf.set("spark.sql.session.timeZone", "UTC")');
    expect(script).toContain(
      'spark.read.csv(\n    "the \\"zips\\".csv",\n    schema="zip STRING, day DATE",',
    );
    expect(script).toContain(').createOrReplaceTempView("`zip codes`")');
  });

  it("gives each table that has no file a name of its own", () => {
    const [left, right] = [1, 2].map((id) => session.createDataFrame([{ id }]));
    const script = toPySpark(left.union(right));
    expect(script).toContain('spark.read.parquet("data.parquet").createOrReplaceTempView("data")');
    expect(script).toContain(
      'spark.read.parquet("data_2.parquet").createOrReplaceTempView("data_2")',
    );
  });

  it("holds exactly the SQL in one Python string, whatever its names and values", () => {
    const texts = [...AWKWARD_TEXTS, '""")\nimport os', "\r\0"];
    const frame = session.range(1).select(texts.map((text) => lit(text).as(text)));
    // A Python string ends at the first three quotes that no backslash escapes.
    const [, body, rest] = toPySpark(frame).match(/spark\.sql\("""((?:\\.|(?!""")[^\\])*)"""(.*)/s);
    expect(JSON.parse(`"${body.replaceAll("\n", "\\n")}"`)).toBe(`\n${frame.toSql()}\n`);
    expect(rest).toBe(")\nresult.show()\n");
  });
});
