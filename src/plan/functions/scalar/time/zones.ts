/** The functions that name a time zone. */
import type { Bound } from "../../../expression/bound.ts";
import { STRING, TIMESTAMP } from "../../../types/data-type.ts";
import { requireZone } from "../../../types/time/zone.ts";
import { literal } from "../../../types/value.ts";
import type { ScalarDefinition } from "../../definition.ts";
import { argumentAs, type Bind, call, definer } from "../define.ts";

/** Refuses an unknown literal zone at the call, and spells a known one as Spark needs. */
export function zoneArgument(name: string, arg: Bound): Bound {
  const zone = argumentAs(name, arg, STRING);
  return zone.kind === "literal" && zone.value !== null
    ? literal(STRING, requireZone(zone.value as string).name)
    : zone;
}

const SESSION_ZONE = call("current_timezone", [], STRING);

const bindWithUtc: Bind = ([time, zone], name) =>
  call(name, [argumentAs(name, time, TIMESTAMP), zoneArgument(name, zone)], TIMESTAMP);

const bindConversion: Bind = (args, name) => {
  const [source, target, time] = args.length > 2 ? args : [SESSION_ZONE, ...args];
  const zones = [source, target].map((zone) => zoneArgument(name, zone));
  return call("convert_timezone", [...zones, argumentAs(name, time, TIMESTAMP)], TIMESTAMP);
};

/** Unlike `convert_timezone`, it starts from the instant, and so tells apart the two of a repeated hour. */
const bindAtTimeZone: Bind = ([zone, time], name) => {
  const args = [argumentAs(name, time, TIMESTAMP), zoneArgument(name, zone)];
  return call(
    "to_utc_timestamp",
    [call("from_utc_timestamp", args, TIMESTAMP), SESSION_ZONE],
    TIMESTAMP,
  );
};

const define = definer("Time zones");

export const zoneDefinitions: readonly ScalarDefinition[] = [
  define(
    "current_timezone()",
    "The session's time zone.",
    ["current_timezone()", "UTC"],
    () => SESSION_ZONE,
  ),
  define(
    "from_utc_timestamp(timestamp, zone)",
    "The timestamp moved on by the zone's offset, so that in UTC it reads as the zone's clocks did.",
    ["from_utc_timestamp('2024-07-01 10:00:00', 'Europe/Oslo')", "2024-07-01 12:00:00"],
    bindWithUtc,
  ),
  define(
    "to_utc_timestamp(timestamp, zone)",
    "The reverse of `from_utc_timestamp`.",
    ["to_utc_timestamp('2024-07-01 12:00:00', 'Europe/Oslo')", "2024-07-01 10:00:00"],
    bindWithUtc,
  ),
  define(
    "convert_timezone([source, ]target, timestamp)",
    "What the clocks of `target` show when those of `source`, or of the session, show the timestamp.",
    ["convert_timezone('Europe/Oslo', 'Asia/Tokyo', '2024-07-01 09:00:00')", "2024-07-01 16:00:00"],
    bindConversion,
    { arity: [2, 3] },
  ),
  define(
    "timezone(zone, timestamp)",
    "What the zone's clocks show at an instant, also written `timestamp AT TIME ZONE zone`.",
    ["timezone('Asia/Tokyo', '2024-07-01 09:00:00Z')", "2024-07-01 18:00:00"],
    bindAtTimeZone,
    // A column at the time zone UTC keeps its name.
    { print: ([zone, time]) => (/^utc$/i.test(zone) ? time : `timezone(${zone}, ${time})`) },
  ),
];
