/**
 * Parses `AT TIME ZONE`. In PostgreSQL it turns an instant into a zone's wall clock, and a wall clock
 * into an instant. There is one timestamp type here, so the way is told from how the operand is written.
 */
import type { Cursor } from "../../text/cursor.ts";
import { call, type Syntax } from "../../tree.ts";
import { parsePrimary } from "./primaries.ts";

const ZONELESS_TYPES = ["TIMESTAMP", "TIMESTAMP_NTZ", "DATETIME"];
const KEEP_A_WALL_CLOCK = ["date_trunc", "time_bucket", "+", "-"];

/** Whether the cast or literal that ends at the cursor names a type without a zone. */
function endsInZonelessType(cursor: Cursor): boolean {
  let back = -1;
  while (cursor.peek(back).key === ")" || cursor.peek(back).kind === "string") {
    back--;
  }
  return ZONELESS_TYPES.includes(cursor.peek(back).key) || cursor.peek(back - 2).key === "WITHOUT";
}

function comesFromWallClock(syntax: Syntax): boolean {
  return (
    syntax.kind === "call" &&
    (syntax.name === "timezone" ||
      (KEEP_A_WALL_CLOCK.includes(syntax.name) && syntax.args.some(comesFromWallClock)))
  );
}

/** The cursor is at the word AT. */
export function parseAtTimeZone(cursor: Cursor, time: Syntax): Syntax {
  const isWallClock = time.kind === "cast" ? endsInZonelessType(cursor) : comesFromWallClock(time);
  cursor.expect("AT", "TIME", "ZONE");
  const zone = cursor.nested(() => parsePrimary(cursor));
  const span = cursor.since(time);
  if (!isWallClock) {
    return call("timezone", [zone, time], span);
  }
  // `column AT TIME ZONE a AT TIME ZONE b` is how one says that a column holds the wall clocks of a.
  if (time.kind === "call" && time.name === "timezone" && time.args[1]?.kind === "name") {
    return call("convert_timezone", [time.args[0], zone, time.args[1]], span);
  }
  return call("convert_timezone", [zone, call("current_timezone", [], span), time], span);
}
