/** Functions that make a date, a timestamp or an interval from its parts. */
import { castTo } from "../../../types/coercion.ts";
import {
  CALENDAR_INTERVAL,
  DATE,
  type DataType,
  decimalType,
  INT,
  TIMESTAMP,
} from "../../../types/data-type.ts";
import { literal } from "../../../types/value.ts";
import type { ScalarDefinition } from "../../definition.ts";
import { also, argumentAs, type Bind, call, definer, invalidArgument, typed } from "../define.ts";
import { DAY_TO_SECOND, YEAR_TO_MONTH } from "./arithmetic.ts";
import { zoneArgument } from "./zones.ts";

const CLOCK_SECONDS = decimalType(16, 6);
const SECONDS = decimalType(18, 6);

const bindMakeTimestamp: Bind = (args, name) => {
  if (args.length === 1) {
    return castTo(argumentAs(name, args[0], DATE), TIMESTAMP);
  }
  if (args.length < 6) {
    throw invalidArgument(
      `\`${name}\` takes a year, month, day, hour, minute and second, or a date alone.`,
    );
  }
  const parts = args
    .slice(0, 6)
    .map((arg, index) => argumentAs(name, arg, index < 5 ? INT : CLOCK_SECONDS));
  const zones = args.slice(6).map((zone) => zoneArgument(name, zone));
  return call(name, [...parts, ...zones], TIMESTAMP);
};

/** Each part may be left out or given by name. The last, if it is `secs`, may have a fraction. */
function intervalParts(names: string, type: DataType): [Bind, Partial<ScalarDefinition>] {
  const parameters = names.split(" ").map((name) => ({ name, default: literal(INT, 0) }));
  const types = parameters.map(({ name }) => (name === "secs" ? SECONDS : INT));
  return [typed(types, type), { parameters }];
}

const define = definer("Dates and times");

export const makingDefinitions: readonly ScalarDefinition[] = [
  define(
    "make_date(year, month, day)",
    "The date with these parts.",
    ["make_date(2024, 3, 15)", "2024-03-15"],
    typed([INT], DATE),
  ),
  define(
    "make_timestamp(year, month, day, hour, minute, second[, zone])",
    "The instant at which the clocks of the zone, or of the session, show these parts.",
    ["make_timestamp(2024, 3, 15, 10, 20, 30.5, 'Europe/Oslo')", "2024-03-15 09:20:30.5"],
    bindMakeTimestamp,
    { arity: [1, 7], ...also("make_timestamp_ltz", "make_timestamp_ntz") },
  ),
  define(
    "try_make_timestamp(year, month, day, hour, minute, second[, zone])",
    "`make_timestamp`, or NULL where there is no such time.",
    ["try_make_timestamp(2023, 2, 29, 0, 0, 0)", "NULL"],
    bindMakeTimestamp,
    { arity: [1, 7], ...also("try_make_timestamp_ltz", "try_make_timestamp_ntz") },
  ),
  define(
    "make_dt_interval([days, hours, mins, secs])",
    "An interval of days and a time.",
    ["make_dt_interval(1, 12)", "INTERVAL '1 12:00:00' DAY TO SECOND"],
    ...intervalParts("days hours mins secs", DAY_TO_SECOND),
  ),
  define(
    "make_ym_interval([years, months])",
    "An interval of years and months.",
    ["make_ym_interval(0, 18)", "INTERVAL '1-6' YEAR TO MONTH"],
    ...intervalParts("years months", YEAR_TO_MONTH),
  ),
  define(
    "make_interval([years, months, weeks, days, hours, mins, secs])",
    "An interval of any units, to add to a time or subtract from one. It cannot be a column.",
    ["DATE '2024-01-31' + make_interval(0, 1, 0, 1)", "2024-03-01"],
    ...intervalParts("years months weeks days hours mins secs", CALENDAR_INTERVAL),
  ),
];
