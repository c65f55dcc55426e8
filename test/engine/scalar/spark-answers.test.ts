/** Replays what a real Spark answered; test/external/expressions/record.py records it. */
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { SashframeError } from "../../../src/plan/errors.ts";
import { session } from "../../support/session.ts";

const ANSWERS = new URL("spark-answers/", import.meta.url);
const WIDE_TABLE = new URL("../../external/expressions/wide-table.sql", import.meta.url);

/** Our code for each of Spark's errors that has just one. For the rest, any of our errors will do. */
const CODES = {
  ARITHMETIC_OVERFLOW: "ARITHMETIC_OVERFLOW",
  BINARY_ARITHMETIC_OVERFLOW: "ARITHMETIC_OVERFLOW",
  CAST_OVERFLOW: "ARITHMETIC_OVERFLOW",
  NUMERIC_VALUE_OUT_OF_RANGE: "ARITHMETIC_OVERFLOW",
  CAST_INVALID_INPUT: "INVALID_CAST",
  CANNOT_PARSE_TIMESTAMP: "INVALID_CAST",
  DIVIDE_BY_ZERO: "DIVIDE_BY_ZERO",
  REMAINDER_BY_ZERO: "DIVIDE_BY_ZERO",
};

/** Where we differ on purpose, as docs/spark-differences.md says: our answer in place of Spark's. */
const DELIBERATE = {
  // The shortest digits, as from Java 19 on. The answers were recorded on Java 17.
  "CAST(2147483647 AS FLOAT)": ["float", "2.1474836E9"],
  "CAST(2147483647.9D AS FLOAT)": ["float", "2.1474836E9"],
  "CAST(9007199254740993L AS FLOAT)": ["float", "9.007199E15"],
  // Spark wraps these around.
  "CAST(12345678901234567890.123456789012 AS TIMESTAMP)": ["error", "CAST_OVERFLOW"],
  "99999999999999999999999999999999999999 div 1": ["error", "ARITHMETIC_OVERFLOW"],
  // Spark gives 0.
  "array(1, 2)[NULL]": ["int", null],
  // Spark gives NULL.
  "date_trunc('months', '2024-05-15')": ["timestamp", "2024-05-01 00:00:00"],
  // Spark gives -1.
  "levenshtein('a', 'b', NULL)": ["int", null],
  // Spark refuses these.
  "array_union(array(1), array(1.5))": ["array<decimal(11,1)>", "[1.0, 1.5]"],
  "array_union(array(1), NULL)": ["array<int>", null],
  "mask(12)": ["string", "nn"],
  "format_string('%.2f', 1.005)": ["string", "1.01"],
  "try_to_number('5', '.9')": ["decimal(1,1)", null],
  "array(1) = array(1.0)": ["boolean", "true"],
  "array(1) = array('1')": ["boolean", "true"],
  "named_struct('a', 1) = named_struct('a', 1.5)": ["boolean", "false"],
  "CASE WHEN NULL THEN 1 END": ["int", null],
};

function recorded(file) {
  const lines = readFileSync(new URL(file, ANSWERS), "utf8").trimEnd().split("\n");
  return lines.map((line) => JSON.parse(line));
}

function digest(rows) {
  const text = rows.map((row) => row ?? "NULL").join("\n");
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}

async function answer(expression, from, summarise) {
  try {
    const frame = session.sql(`SELECT ${expression} AS answer ${from}`);
    const rows = await frame.selectExpr("CAST(answer AS STRING) AS text").collect();
    return [frame.dtypes[0][1], summarise(rows.map(({ text }) => text))];
  } catch (error) {
    const isOurs = error instanceof SashframeError && error.code !== "INTERNAL";
    return isOurs ? ["error", error.code] : ["crash", error.message];
  }
}

async function disagreements(cases, from = "", summarise = ([only]) => only) {
  const found = [];
  for (const [expression, ...sparks] of cases) {
    const [type, value] = DELIBERATE[expression] ?? sparks;
    const ours = await answer(expression, from, summarise);
    const expected = type === "error" ? (CODES[value] ?? ours[1]) : value;
    if (ours[0] !== type || ours[1] !== expected) {
      found.push(`${expression}: Spark gives ${type} ${value}, and we give ${ours.join(" ")}`);
    }
  }
  return found;
}

const constantFiles = readdirSync(ANSWERS).filter((file) => file !== "columns.jsonl");

test.each(constantFiles)("types, values and errors are Spark's: %s", async (file) => {
  expect(await disagreements(recorded(file))).toEqual([]);
});

test("try_cast gives NULL exactly where a cast fails on its value", async () => {
  const failures = recorded("cast-matrix.jsonl").filter(
    ([, type, name]) => type === "error" && name !== "DATATYPE_MISMATCH",
  );
  const cases = failures.map(([cast]) => [`(TRY_${cast} IS NULL)`, "boolean", "true"]);
  expect(cases.length).toBeGreaterThan(100);
  expect(await disagreements(cases)).toEqual([]);
});

test("whole columns are Spark's, row for row", async () => {
  const wide = await session.sql(readFileSync(WIDE_TABLE, "utf8")).cache();
  wide.createOrReplaceTempView("wide");
  expect(await disagreements(recorded("columns.jsonl"), "FROM wide", digest)).toEqual([]);
  session.catalog.dropTempView("wide");
  await wide.unpersist();
});
