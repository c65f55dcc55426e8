import { describe, expect, it } from "vitest";
import { positionalArguments } from "../../../src/plan/bind/arguments.ts";
import { printExpression } from "../../../src/plan/expression/print.ts";
import { INT } from "../../../src/plan/types/data-type.ts";
import { literal } from "../../../src/plan/types/value.ts";
import { parseExpression } from "../../../src/sql/index.ts";
import { lines, refusal } from "../results.ts";

describe("named arguments", () => {
  const definition = {
    signature: "f(a[, b][, c => n])",
    arity: [1, 3],
    parameters: [
      { name: "a" },
      { name: "b", default: literal(INT, 2) },
      { name: "c", default: literal(INT, 3), byNameOnly: true },
    ],
  };
  const placed = (sql: string): string =>
    positionalArguments(definition, parseExpression(sql))
      .map((arg) => printExpression(arg))
      .join(" ");

  it("go to their places, and defaults fill the rest", () => {
    expect(placed("f(x)")).toBe("x 2 3");
    expect(placed("f(x, C => 9)")).toBe("x 2 9");
    expect(placed("f(c => 9, b => 8, a => x)")).toBe("x 8 9");
  });

  it.each([
    ["f(b => 1)", /needs a value for `a`/],
    ["f(x, a => 1)", /`a` of `f` is given twice/],
    ["f(b => 1, x)", /cannot follow a named one/],
    ["f(x, 1, 2)", /Name this argument, as in c =>/],
    ["f(x, d => 2)", /no parameter `d`/],
  ])("are refused in %s", (sql, message) => {
    expect(() => placed(sql)).toThrow(message);
  });

  it("work in the select list and in FROM", async () => {
    expect(await lines("SELECT explode(collection => array(1, 2))")).toEqual(["1", "2"]);
    expect(await lines("SELECT * FROM posexplode(collection => array(7))")).toEqual(["0 7"]);
  });

  it("are pointed at where the function has no names", () => {
    expect(refusal("SELECT abs(x => 1)")).toMatchObject({ code: "INVALID_ARGUMENT", at: "x => 1" });
  });
});

describe("ALL", () => {
  const table = "VALUES (9, 1), (7, 2), (8, 2) AS t(all, x)";

  it("is a column where there is one", async () => {
    expect(await lines(`SELECT count(*) FROM ${table} GROUP BY all`)).toEqual(["1", "1", "1"]);
    expect(await lines(`SELECT x, all FROM ${table} ORDER BY all`)).toEqual(["2 7", "2 8", "1 9"]);
    expect(await lines(`SELECT x FROM ${table} ORDER BY all DESC, x`)).toEqual(["1", "2", "2"]);
  });

  it("is an alias where there is one", async () => {
    expect(await lines("SELECT id, -id AS all FROM range(2) ORDER BY all")).toEqual([
      "1 -1",
      "0 0",
    ]);
  });

  it("otherwise stands for the select list", async () => {
    const sql = "SELECT id % 2, count(*) FROM range(3) GROUP BY ALL ORDER BY ALL DESC";
    expect(await lines(sql)).toEqual(["1 1", "0 2"]);
  });
});

it("an aggregate's order may change direction at any key", async () => {
  const table = `VALUES ('a', 1, 'x', 1), ('a', 1, 'y', 2), ('a', NULL, 'x', 3), ('b', 2, 'x', 4),
    ('b', 1, 'x', 5), (NULL, 1, 'x', 6), ('b', 0, 'x', NULL) AS t(g, i, s, v)`;
  const sql = `SELECT listagg(v, '') WITHIN GROUP (ORDER BY g DESC, i),
    array_agg(v ORDER BY g, i DESC, s), array_agg(v ORDER BY g DESC NULLS FIRST, i NULLS LAST, s DESC)
    FROM ${table}`;
  expect(await lines(sql)).toEqual(["543126 [6, 1, 2, 3, 4, 5] [6, 5, 4, 2, 1, 3]"]);
});

it("a select list may end with a comma", async () => {
  expect(await lines("SELECT id, 1, FROM range(1) UNION ALL (SELECT 2, 3,)")).toEqual([
    "0 1",
    "2 3",
  ]);
});
