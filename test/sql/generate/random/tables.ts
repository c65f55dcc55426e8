/** The tables that random queries read: small, and full of ties, NULLs and edge values. */
import { Dice } from "./dice.ts";

const COLUMNS: Record<string, readonly [type: string, ...values: string[]]> = {
  g: ["int", "1", "1", "2", "2", "3"],
  k: ["int", "-2", "0", "1", "1", "2", "3", "5", "8"],
  y: ["tinyint", "-100", "-1", "0", "3", "7", "100"],
  b: ["bigint", "-4000000000", "-7", "0", "12", "13", "9007199254"],
  x: ["double", "-2.5", "0", "0.125", "1", "1", "3.75", "1000.5", "NaN", "Infinity", "-Infinity"],
  z: ["double", "-7.25", "-0.1", "0", "0.3", "1.5", "2.5", "12.75", "99.9"],
  f: ["float", "-1.5", "0", "0.1", "2.25", "2.5", "16"],
  m: ["decimal(8,2)", "-999.99", "-0.05", "0", "1.25", "1.5", "2.5", "12345.67"],
  s: ["string", "", "a", "A", "ab", "b a", " pad ", "a,b,,c", "é", "😀x", "x_1%", "Zebra 42"],
  n: ["string", "0", "1", "-3", " 12 ", "007"],
  d: [
    "date",
    "1969-12-31",
    "2023-12-31",
    "2024-01-01",
    "2024-01-31",
    "2024-02-29",
    "2024-03-01",
    "2024-03-31",
  ],
  ts: [
    "timestamp",
    "1969-12-31 23:59:59.5",
    "2024-01-31 00:00:00",
    "2024-01-31 01:30:00",
    "2024-02-01 00:00:00",
    "2024-02-29 12:00:00.123456",
    "2024-03-31 23:59:59",
  ],
  p: ["boolean", "true", "false"],
};

function createView(name: string, rowCount: number, dice: Dice): string {
  const columns = Object.entries(COLUMNS);
  const rows = Array.from({ length: rowCount }, (_, row) => {
    const cells = columns.map(([, [, ...values]]) =>
      dice.oneIn(6) ? "NULL" : `'${dice.pick(values)}'`,
    );
    // Unique, and not in the order of the rows.
    return `(${(row * 7) % rowCount}, ${cells.join(", ")})`;
  });
  const typed = columns.map(([column, [type]]) => `CAST(${column} AS ${type}) AS ${column}`);
  const names = Object.keys(COLUMNS).join(", ");
  return `CREATE OR REPLACE TEMP VIEW ${name} AS SELECT id, ${typed.join(", ")}
    FROM VALUES ${rows.join(", ")} AS cells(id, ${names})`;
}

/** Statements that both engines run, which make the views `t` and `u`. */
export const TABLE_STATEMENTS = [createView("t", 40, new Dice(1)), createView("u", 9, new Dice(2))];
