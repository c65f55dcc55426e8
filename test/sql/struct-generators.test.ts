import { expect, test } from "vitest";
import { session } from "../support/session.ts";

const ORDERS = `VALUES (1, array(named_struct('sku', 'a', 'n', 2), NULL), '{"x": 1, "y.z": [2]}'),
  (2, NULL, 'broken') AS t(id, lines, extra)`;

const rowsOf = async (frame) => (await frame.collect()).map(Object.values);

test.each([
  [
    `SELECT id, inline(lines) FROM ${ORDERS}`,
    ["id", "sku", "n"],
    [
      [1, "a", 2],
      [1, null, null],
    ],
  ],
  [
    `SELECT id, code FROM ${ORDERS} LATERAL VIEW OUTER inline(lines) l AS code, amount`,
    ["id", "code"],
    [
      [1, "a"],
      [1, null],
      [2, null],
    ],
  ],
  [
    "SELECT * FROM stack(3, 1, NULL, 2, 'b', 3)",
    ["col0", "col1"],
    [
      [1, null],
      [2, "b"],
      [3, null],
    ],
  ],
  [
    `SELECT id, x, z FROM ${ORDERS} LATERAL VIEW OUTER json_tuple(extra, 'x', 'y.z') j AS x, z`,
    ["id", "x", "z"],
    [
      [1, "1", "[2]"],
      [2, null, null],
    ],
  ],
])("%s", async (sql, columns, rows) => {
  const frame = session.sql(sql);
  expect(frame.columns).toEqual(columns);
  expect(await rowsOf(frame)).toEqual(rows);
});

test.each([
  ["stack(2, 1, 'a')", /one type in each column/],
  ["stack(0, 1)", /from 1 to/],
  ["inline(array(1))", /array of structs/],
  ["from_json('{}', 'a itn')", /schema of `from_json`.*no type `itn`.*column 24/],
  ["from_json('{}', 'a int', map('allowComments', 'true'))", /no option allowComments/],
])("%s is refused", (call, message) => {
  expect(() => session.sql(`SELECT ${call}`)).toThrow(message);
});
