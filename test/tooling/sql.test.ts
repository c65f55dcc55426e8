import { expect, test } from "vitest";
import { checkSql } from "../../src/tooling/check-sql.ts";
import { listFunctions } from "../../src/tooling/functions.ts";
import { looksLikePostgres, sqlKeywords } from "../../src/tooling/sql.ts";
import { emptySession, STAFF } from "../sql/results.ts";

test("checking a script sees its own tables and leaves none behind", () => {
  const session = emptySession();
  expect(checkSql(session, `${STAFF} EXPLAIN SELECT name FROM staff`)).toEqual([]);
  expect(session.context.catalog.names()).toEqual([]);
});

test("a check gives the error and the warnings, each with its span", () => {
  const sql = 'SELECT "id", idd FROM range(3)';
  const found = checkSql(emptySession(), sql);
  const marked = found.map(({ severity, span }) => [severity, sql.slice(span.start, span.end)]);
  expect(marked).toEqual([
    ["error", "idd"],
    ["warning", '"id"'],
  ]);
  expect(found[0].message).not.toContain("line 1");
});

test("completion offers keywords and named functions, but no operator or internal function", () => {
  const names = listFunctions().map(({ name }) => name);
  expect(names).toEqual(expect.arrayContaining(["lag", "sum", "upper", "explode"]));
  expect(names.filter((name) => ["+", "and", "in", "frame_start"].includes(name))).toEqual([]);
  expect(sqlKeywords).toContain("QUALIFY");
});

test.each([
  ["SELECT sum(x)::numeric / count(*) FROM t", true],
  ["SELECT DISTINCT ON (k) * FROM t", true],
  ["CREATE TABLE t (id serial, at timestamptz)", true],
  ["SELECT rank() OVER (ORDER BY x) FROM t WHERE note = 'generate_series' -- serial", false],
])("%s looks like PostgreSQL: %s", (sql, isLike) => {
  expect(looksLikePostgres(sql)).toBe(isLike);
});
