/** What the page tells someone who brings Spark's names or Spark's languages. */
import { readFileSync } from "node:fs";
import * as library from "sashframe";
import { describe, expect, it } from "vitest";
import { examples } from "../../web/examples/index.ts";
import { adviceOnFailure } from "../../web/porting/failure.ts";
import { foreignLanguageOf } from "../../web/porting/recognise.ts";
import { LACKING_FUNCTIONS, LACKING_MEMBERS } from "../../web/porting/spark-names.ts";
import { compile } from "../../web/runner/compile.ts";
import { session } from "../support/session.ts";

describe("pasted code", () => {
  it.each([
    ["PySpark", "from pyspark.sql import Window"],
    ["PySpark", 'w = Window.partitionBy("a")\ndf.withColumn("r", rank().over(w)).show()'],
    ["PySpark", 'df.groupBy("a") \\\n  .agg(sum("b"))'],
    ["PySpark", "df.select('a').show(5, truncate=False)"],
    ["PySpark", 'spark.sql("""\nSELECT 1\n""").show()'],
    ["PySpark", '# let it run\ndef top(df):\n    return df.orderBy("a")'],
    ["Scala", "import org.apache.spark.sql.expressions.Window"],
    ["Scala", 'val w = Window.partitionBy("a")\ndf.withColumn("r", rank().over(w))'],
    ["Scala", 'df.select($"a" + 1).show()'],
    [undefined, 'const w = Window.partitionBy("a");\nw = w.orderBy("b")'],
    [undefined, 'session.range(3).select("id").show()'],
    [undefined, "// from pyspark.sql import Window\nsession.range(3).show()"],
    [undefined, "-- df = spark.table('t').select(x)\nSELECT F.a FROM t F WHERE (a=1) IS True"],
    [undefined, "CREATE TABLE t AS SELECT F.a FROM f F WHERE (a=1)"],
    [undefined, "total = 1\nprint(total)"],
  ])("is %s: %s", (language, code) => {
    expect(foreignLanguageOf(code)).toBe(language);
  });

  it("is never one of the examples", () => {
    const programs = examples.flatMap(({ typescript, sql }) => [typescript, sql]);
    expect(programs.filter(foreignLanguageOf)).toEqual([]);
  });
});

/** Runs a program as the sandbox does, so that the error is worded by a real engine. */
async function run(code: string): Promise<void> {
  const AsyncFunction = (async () => undefined).constructor;
  await AsyncFunction("require", "session", await compile(code))(() => library, session);
}

async function adviceAfter(lastLine: string): Promise<string | undefined> {
  const code = `import * as F from "sashframe";
import { col, row_number, toXml, pandas_udf } from "sashframe";
const df = session.range(3);
${lastLine}`;
  const thrown = await run(code).catch((error) => error);
  expect(thrown).toBeInstanceOf(Error);
  expect(thrown).not.toBeInstanceOf(SyntaxError);
  return adviceOnFailure({ kind: "error", message: String(thrown), line: 4 }, code);
}

describe("after a run fails", () => {
  it.each([
    ["df.toPandas()", "Spark has `toPandas`, and Sashframe does not. Use `await df.collect()`"],
    ["df.rdd.map((row) => row)", "Spark has `rdd`"],
    ['df.select(col("id")).drop_duplicates()', "`drop_duplicates` is `dropDuplicates`"],
    ['col("id").desc_nulls_last()', "is `descNullsLast`"],
    ['df.groupBy("id").applyInPandas()', "`frameUdf`"],
    ['session.read.option("header", true).csv("a.csv")', "session.read.csv("],
    ['df.write.mode("overwrite").format("csv")', "df.write.csv("],
    ["session.stop()", "session.close()"],
    ["df.select(col('id'), row_number())", "`row_number` is `rowNumber`"],
    ["F.dense_rank()", "`dense_rank` is `denseRank`"],
    ['toXml("id")', "Spark has `toXml`"],
    ['F.xpath_int("id")', "Spark has `xpath_int`"],
    ["pandas_udf()", "Use `udf`"],
    ['df.select(sum("id"))', 'import { sum } from "sashframe"'],
    ["spark.range(1)", "`spark` is `session`"],
    ["df.show(1, False)", "`False` is `false`"],
    ['col("id").cast(LongType())', "Write a type as text"],
  ])("%s is explained", async (line, advice) => {
    expect(await adviceAfter(line)).toContain(advice);
  });

  it.each(["df.slect()", "user.name", "df.nothing.more", "null.toPandas()", "col().nothing()"])(
    "%s is left alone",
    async (line) => {
      expect(await adviceAfter(line)).toBeUndefined();
    },
  );

  it.each([
    `TypeError: can't access property "map", df.rdd is undefined`,
    "TypeError: undefined is not an object (evaluating 'df.rdd.map')",
  ])("another browser's wording is understood: %s", (message) => {
    const advice = adviceOnFailure({ kind: "error", message, line: 1 }, "df.rdd.map(f)");
    expect(advice).toContain("Spark has `rdd`");
  });
});

it("calls nothing missing that is here", () => {
  const frame = session.range(1);
  const holders = {
    DataFrame: frame,
    Column: frame.$.id,
    GroupedData: frame.groupBy(),
    DataFrameReader: session.read,
    DataFrameWriter: frame.write,
    Session: session,
    SessionCatalog: session.catalog,
    library,
  };
  const present = Object.entries({ ...LACKING_MEMBERS, library: LACKING_FUNCTIONS }).flatMap(
    ([owner, lacking]) =>
      lacking.flatMap(([names]) => names.split(/\s+/)).filter((name) => name in holders[owner]),
  );
  expect(present).toEqual([]);
});

it("recognises the PySpark on the page on porting, and runs its port", async () => {
  const page = readFileSync("docs/porting.md", "utf8");
  const [python, typescript] = Array.from(
    page.matchAll(/```\w.*\n([^`]*)```/g),
    ([, code]) => code,
  );
  expect(foreignLanguageOf(python)).toBe("PySpark");
  await expect(run(typescript.replace(/\.show\(.*\)/, ".collect()"))).resolves.toBeUndefined();
});
