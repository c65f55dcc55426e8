/** Runs one expression over a small table that is written out in SQL. */
import { session } from "../../support/session.ts";

/** The table has the given values as `x`, and their places from 0 as `id`. */
export async function columnOf(expression, values, type = "double") {
  const rows = values.map(
    (value, id) => `(${id}, CAST(${value === null ? "NULL" : `'${value}'`} AS ${type}))`,
  );
  const query = `SELECT ${expression} AS result FROM VALUES ${rows.join(", ")} AS t(id, x)`;
  return (await session.sql(query).collect()).map(({ result }) => result);
}
