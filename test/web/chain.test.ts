/** Which statements of earlier examples run before a later one. */
import { describe, expect, test } from "vitest";
import { preambleFor } from "../../web/embed/chain/index.ts";

function opening(language, earlier, code) {
  const programs = earlier.map((each) => ({ language, code: each }));
  return preambleFor({ language, code }, programs).opening.split("\n").filter(Boolean);
}

describe("in SQL", () => {
  const [make, fill] = ["CREATE TABLE t (n int);", "INSERT INTO T VALUES (1);"];
  const view = "CREATE OR REPLACE TEMP VIEW `v` AS SELECT ';' FROM t;";

  test.each([
    ["the making and filling of a table", [`${make} SELECT 1`, fill], "FROM t", [make, fill]],
    ["what a view rests on", [make, view, fill], "SELECT * FROM v", [make, view, fill]],
    ["nothing, for an example that stands alone", [make, fill], "SELECT 1 -- not t", []],
    ["nothing of a table that is made anew", [make, fill], `${make} SELECT * FROM t`, []],
    ["the latest of two tables of one name", [make + fill, make], "TABLE t", [make]],
    ["a table that is to be dropped", [make], `DROP TABLE t; ${make}`, [make]],
    ["a table that is remade from itself", [make], "CREATE OR REPLACE TABLE t AS TABLE t", [make]],
    ["a table that may exist", [make, fill], "CREATE TABLE IF NOT EXISTS t (n int)", [make, fill]],
    ["settings", ["SET TIME ZONE 'Asia/Tokyo'"], "SELECT 1", ["SET TIME ZONE 'Asia/Tokyo';"]],
    ["nothing of a text that does not end", ["SELECT 'open"], "SELECT 1", []],
  ])("%s", (_, earlier, code, expected) => {
    expect(opening("sql", earlier, code)).toEqual(expected);
  });
});

describe("in TypeScript", () => {
  test.each([
    [
      "a variable, and nothing that shows",
      "const a = 1\nconst b = 2\nawait a.show()",
      "f(a)",
      ["const a = 1;"],
    ],
    ["a statement of several lines", "const a = x\n  .y()\nz()", "a", ["const a = x", "  .y();"]],
    ["a pattern", "const { a: b, c } = x;\nconst [d] = y;", "a + b", ["const { a: b, c } = x;"]],
    [
      "a function, with what it uses",
      "let k = 2;\nfunction f() { return k }",
      "f()",
      ["let k = 2;", "function f() { return k };"],
    ],
    [
      "changes",
      "const a = [];\nfor (const n of m) a.push(n);",
      "a",
      ["const a = [];", "for (const n of m) a.push(n);"],
    ],
    ["one import of two", 'import { a, b as c } from "m";', "c()", ['import { b as c } from "m";']],
    ["no import that it has itself", 'import { a } from "m";', 'import { a } from "m"; a()', []],
    [
      "a view",
      'x.createOrReplaceTempView("v");',
      "session.sql(`FROM V`)",
      ['x.createOrReplaceTempView("v");'],
    ],
    ["no variable for a property", "const a = 1;", "x.a", []],
  ])("%s", (_, earlier, code, expected) => {
    expect(opening("typescript", [earlier], code)).toEqual(expected);
  });

  test("a variable that is declared again has a block of its own", () => {
    const earlier = [{ language: "typescript", code: "const a = 1;\nconst b = a + 1;" }];
    const code = "const a = 10;\nreturn a + b;";
    const { opening, ending } = preambleFor({ language: "typescript", code }, earlier);
    expect(new Function(opening + code + ending)()).toBe(12);
  });
});
