/** Writes a PySpark script that runs a DataFrame's query. */
import type { DataFrame } from "../api/data-frame.ts";
import { tableNameIn } from "../api/frame/descriptions.ts";
import { sparkQueryOf } from "../api/frame/spark-sql.ts";
import { quoteName } from "../plan/expression/print.ts";
import type { Scan } from "../plan/operator.ts";
import { toQuery } from "../plan/optimize/index.ts";
import { SPARK_SETTINGS, scansOf, schemaSql, tablePaths } from "../sql/generate/index.ts";
import { guardSubstitution } from "../sql/generate/names.ts";

/** JSON's escapes are Python's too. */
function pythonString(text: string): string {
  return JSON.stringify(text);
}

/** As `pythonString`, with the line breaks left as they are. */
function pythonBlock(text: string): string {
  const lines = text.split("\n").map((line) => pythonString(line).slice(1, -1));
  return `"""\n${lines.join("\n")}\n"""`;
}

/** A table that came from no file that Spark reads is taken to have been saved as Parquet. */
function readerCall(scan: Scan, view: string): string[] {
  const { name } = scan.table;
  const format = name.match(/\.(csv|tsv|jsonl?|ndjson|parquet)(\.gz)?$/i)?.[1].toLowerCase();
  const path = pythonString(format ? name : `${view}.parquet`);
  if (format === undefined || format === "parquet") {
    return [`spark.read.parquet(${path})`];
  }
  const isJson = format.includes("json");
  const options = isJson
    ? [`multiLine=${format === "json" ? "True" : "False"}`]
    : ["header=True", ...(format === "tsv" ? ['sep="\\t"'] : []), `escape='"'`, "multiLine=True"];
  return [
    `spark.read.${isJson ? "json" : "csv"}(`,
    `    ${path},`,
    `    schema=${pythonString(schemaSql(scan.columns.map(({ column }) => column)))},`,
    `    ${[...options, 'mode="FAILFAST"'].join(", ")},`,
    ")",
  ];
}

/**
 * A Python script that reads the DataFrame's tables from files, runs `toSql()` on Spark and shows the
 * result. It throws UNSUPPORTED where `toSql()` does.
 */
export function toPySpark<Row extends object>(frame: DataFrame<Row>): string {
  const query = toQuery(frame.relation);
  const paths = tablePaths(query, { tableName: (table) => tableNameIn(frame.context, table) });
  const readers = scansOf(query)
    .filter((scan) => !scan.table.path)
    .map((scan) => {
      const [view] = paths.get(scan.table.id) as readonly string[];
      const name = pythonString(guardSubstitution(quoteName(view)));
      return `${readerCall(scan, view).join("\n")}.createOrReplaceTempView(${name})`;
    });
  const { sql, timeZone } = sparkQueryOf(frame);
  const settings = Object.entries({
    ...SPARK_SETTINGS,
    "spark.sql.session.timeZone": timeZone,
  }).map(([key, value]) => `spark.conf.set(${pythonString(key)}, ${pythonString(value)})`);
  return [
    "from pyspark.sql import SparkSession",
    "",
    "spark = SparkSession.builder.getOrCreate()",
    ...settings,
    "",
    ...(readers.length > 0 ? ["# Change each path to where your data is.", ...readers, ""] : []),
    `result = spark.sql(${pythonBlock(sql)})`,
    "result.show()",
    "",
  ].join("\n");
}
