import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { functionReference } from "../../scripts/function-reference.ts";
import { functionDefinitions } from "../../src/plan/functions/catalogue.ts";
import { session } from "../support/session.ts";

const documented = functionDefinitions.filter(({ category }) => category !== "Internal");

test.each(documented)("the example of $name gives its stated result", async ({ example }) => {
  const answer = session.sql(example.sql).toDF("answer");
  const rows = await answer.selectExpr("CAST(answer AS STRING) AS text").collect();
  expect(rows.map(({ text }) => text ?? "NULL")).toEqual(example.result);
});

test("no two functions share a name", () => {
  const names = functionDefinitions.flatMap(({ name, aliases = [] }) => [name, ...aliases]);
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});

test("docs/functions.md is what `npm run docs` writes", () => {
  const written = readFileSync(new URL("../../docs/functions.md", import.meta.url), "utf8");
  expect(written).toBe(functionReference());
});
