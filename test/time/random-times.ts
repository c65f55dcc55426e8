/** Seeded instants that crowd around the changes of a zone's clocks, and tables of them. */
import fc from "fast-check";
import type { Session } from "../../src/api/session.ts";
import { emptySession, exactRows } from "../sql/results.ts";
import { changesIn, DAY, HOUR } from "./naive-clock.ts";

const QUARTER_HOUR = HOUR / 4;

/** Milliseconds within three days of a change or of a New Year, many of them on a quarter of an hour. */
export function instantsIn(zone: string, years: readonly number[]): fc.Arbitrary<number> {
  const centres = years.flatMap((year) => [Date.UTC(year, 0), ...changesIn(year, zone)]);
  const distance = fc.oneof(
    fc.integer({ min: -10, max: 10 }).map((quarters) => quarters * QUARTER_HOUR),
    fc.integer({ min: -200, max: 200 }).map((quarters) => quarters * QUARTER_HOUR),
    fc.integer({ min: -3 * DAY, max: 3 * DAY }),
  );
  return fc.tuple(fc.constantFrom(...centres), distance).map(([centre, by]) => centre + by);
}

/** A session in the zone, with the table `t(id, ts)`. */
export function sessionWith(timeZone: string, instants: readonly (number | null)[]): Session {
  const session = emptySession({ timeZone });
  const rows = instants.map((instant, id) => [id, instant === null ? null : new Date(instant)]);
  session.createDataFrame(rows, "id int, ts timestamp").createOrReplaceTempView("t");
  return session;
}

/** An expression's value in each row of `t`, with a timestamp as milliseconds. */
export async function columnOf(session: Session, expression: string): Promise<unknown[]> {
  const frame = session.sql(`SELECT ${expression} FROM t ORDER BY id`);
  const divisor = frame.schema.fields[0].type.kind === "timestamp" ? 1000n : 1n;
  const rows = await exactRows(frame);
  return rows.map(([value]) => (typeof value === "bigint" ? Number(value / divisor) : value));
}
