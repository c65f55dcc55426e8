import { castTo } from "../../../types/coercion.ts";
import { BIGINT, BOOLEAN, DATE, DOUBLE, INT, STRING, TIMESTAMP } from "../../../types/data-type.ts";
import { literal } from "../../../types/value.ts";
import type { ScalarDefinition } from "../../definition.ts";
import { also, argumentAs, type Bind, call, definer, numericArgument, typed } from "../define.ts";
import { dayCount } from "./arithmetic.ts";
import { bucketDefinitions } from "./buckets.ts";
import {
  bindDateFormat,
  bindFromUnixTime,
  bindToChar,
  bindUnixTimestamp,
  nameOfPart,
  now,
  parser,
} from "./text.ts";
import {
  bindBoundaryCount,
  bindDatePart,
  bindDateTrunc,
  bindTimestampAdd,
  bindTimestampDiff,
  bindTrunc,
} from "./units.ts";
import { zoneDefinitions } from "./zones.ts";

const bindDayShift: Bind = ([date, days], name) =>
  call(name, [argumentAs(name, date, DATE), dayCount(name, days)], DATE);

const bindDateAdd: Bind = (args, name) =>
  args.length > 2 ? bindTimestampAdd(args, "timestampadd") : bindDayShift(args, name);

const bindDateDiff: Bind = (args, name) =>
  args.length > 2 ? bindBoundaryCount(args, name) : typed([DATE], INT)(args, name);

const bindTimestampSeconds: Bind = ([seconds], name) =>
  call(name, [numericArgument(name, seconds)], TIMESTAMP);

/** In SQL the unit is a keyword. */
function printWithUnit(name: string): Pick<ScalarDefinition, "print"> {
  return {
    print: ([unit, ...rest]) => `${name}(${unit.replace(/^'(\w+)'$/, "$1")}, ${rest.join(", ")})`,
  };
}

const define = definer("Dates and times");
const DAY = "'2024-03-15'";
const TIME = "'2024-03-15 10:20:30'";

function datePart(
  name: string,
  summary: string,
  result: number,
  ...aliases: string[]
): ScalarDefinition {
  return define(`${name}(date)`, summary, [`${name}(${DAY})`, `${result}`], typed([DATE], INT), {
    aliases,
  });
}

function timePart(name: string, result: number): ScalarDefinition {
  const example = [`${name}(${TIME})`, `${result}`] as const;
  return define(`${name}(timestamp)`, `The ${name}, from 0.`, example, typed([TIMESTAMP], INT));
}

/** The conversions between timestamps and counts of a unit, of which `perSecond` make a second. */
function unixCount(unit: string, words: string, perSecond: number): ScalarDefinition[] {
  const toTimestamp = perSecond === 1 ? bindTimestampSeconds : typed([BIGINT], TIMESTAMP);
  const oneSecond = "1970-01-01 00:00:01";
  const counted = [`unix_${unit}(TIMESTAMP '${oneSecond}')`, `${perSecond}`] as const;
  const built = [`timestamp_${unit}(${perSecond})`, oneSecond] as const;
  return [
    define(
      `unix_${unit}(timestamp)`,
      `The whole ${words} since 1970.`,
      counted,
      typed([TIMESTAMP], BIGINT),
    ),
    define(
      `timestamp_${unit}(count)`,
      `The timestamp so many ${words} after 1970.`,
      built,
      toTimestamp,
    ),
  ];
}

export const datetimeDefinitions: readonly ScalarDefinition[] = [
  define(
    "current_date()",
    "The date when the query was written.",
    [`current_date() > ${DAY}`, "true"],
    () => castTo(literal(TIMESTAMP, now()), DATE),
    also("curdate"),
  ),
  define(
    "current_timestamp()",
    "The time when the query was written.",
    ["current_timestamp() = now()", "true"],
    () => literal(TIMESTAMP, now()),
    also("now", "localtimestamp"),
  ),
  define(
    "to_date(text[, pattern])",
    "Reads a date, in ISO form or by a pattern.",
    ["to_date('03/15/24', 'MM/dd/yy')", "2024-03-15"],
    parser(DATE, false),
  ),
  define(
    "try_to_date(text[, pattern])",
    "`to_date`, or NULL where the text does not match.",
    ["try_to_date('soon')", "NULL"],
    parser(DATE, true),
  ),
  define(
    "to_timestamp(text[, pattern])",
    "Reads a timestamp, in ISO form or by a pattern.",
    ["to_timestamp('15.3.2024 9:05', 'd.M.yyyy H:mm')", "2024-03-15 09:05:00"],
    parser(TIMESTAMP, false),
    also("to_timestamp_ntz", "to_timestamp_ltz"),
  ),
  define(
    "try_to_timestamp(text[, pattern])",
    "`to_timestamp`, or NULL where the text does not match.",
    ["try_to_timestamp('soon')", "NULL"],
    parser(TIMESTAMP, true),
  ),
  define(
    "date_format(timestamp, pattern)",
    "Writes a date or timestamp by a pattern.",
    [`date_format(${DAY}, 'EEE d MMM')`, "Fri 15 Mar"],
    bindDateFormat,
  ),
  define(
    "to_char(value, pattern)",
    "`date_format`, which also takes PostgreSQL's `YYYY-MM-DD`; or a number in a format of `to_number`'s.",
    [`to_char(DATE ${DAY}, 'yyyy-MM')`, "2024-03"],
    bindToChar,
    also("to_varchar"),
  ),
  datePart("year", "The year.", 2024),
  datePart("quarter", "The quarter, from 1 to 4.", 1),
  datePart("month", "The month, from 1 to 12.", 3),
  datePart("weekofyear", "The ISO week, from 1 to 53.", 11),
  datePart("day", "The day of the month.", 15, "dayofmonth"),
  datePart("dayofyear", "The day of the year, from 1.", 75),
  datePart("dayofweek", "The day of the week, from 1 for Sunday to 7 for Saturday.", 6),
  datePart("weekday", "The day of the week, from 0 for Monday to 6 for Sunday.", 4),
  define(
    "dayname(date)",
    "The day of the week, as three letters.",
    [`dayname(${DAY})`, "Fri"],
    nameOfPart("EEE"),
  ),
  define(
    "monthname(date)",
    "The month, as three letters.",
    [`monthname(${DAY})`, "Mar"],
    nameOfPart("MMM"),
  ),
  timePart("hour", 10),
  timePart("minute", 20),
  timePart("second", 30),
  define(
    "date_part(field, source)",
    "A field of a time or an interval, also written `EXTRACT(field FROM source)`.",
    [`date_part('month', ${DAY})`, "3"],
    bindDatePart,
    also("datepart", "extract"),
  ),
  define(
    "date_trunc(unit, timestamp)",
    "The start of the year, quarter, month, week, day, hour, minute or second.",
    [`date_trunc('hour', ${TIME})`, "2024-03-15 10:00:00"],
    bindDateTrunc,
  ),
  define(
    "trunc(date, unit)",
    "The first day of the year, quarter, month or week.",
    [`trunc(${DAY}, 'month')`, "2024-03-01"],
    bindTrunc,
    { arity: [1, 2] },
  ),
  define(
    "last_day(date)",
    "The last day of the month.",
    [`last_day(${DAY})`, "2024-03-31"],
    typed([DATE], DATE),
  ),
  define(
    "next_day(date, weekday)",
    "The first later date that is the named day of the week.",
    [`next_day(${DAY}, 'Mon')`, "2024-03-18"],
    typed([DATE, STRING], DATE),
  ),
  define(
    "date_add(date, days)",
    "The date so many days later; with three arguments, `timestampadd`.",
    [`date_add(${DAY}, 30)`, "2024-04-14"],
    bindDateAdd,
    { arity: [2, 3], ...also("dateadd") },
  ),
  define(
    "date_sub(date, days)",
    "The date so many days earlier.",
    [`date_sub(${DAY}, 15)`, "2024-02-29"],
    bindDayShift,
  ),
  define(
    "datediff(end, start)",
    "The days from `start` to `end`. `datediff(MONTH, start, end)` is `timestampdiff`, and `datediff('month', start, end)` counts the months that begin.",
    [`datediff(${DAY}, '2024-03-01')`, "14"],
    bindDateDiff,
    { arity: [2, 3], ...also("date_diff") },
  ),
  define(
    "add_months(date, months)",
    "The same day so many months later, or the last day of a shorter month.",
    ["add_months('2024-01-31', 1)", "2024-02-29"],
    typed([DATE, INT], DATE),
  ),
  define(
    "months_between(end, start[, round])",
    "The months from `start` to `end`, with a day as 1/31.",
    [`months_between(${DAY}, '2024-01-15')`, "2.0"],
    typed([TIMESTAMP, TIMESTAMP, BOOLEAN], DOUBLE),
  ),
  define(
    "timestampadd(unit, count, timestamp)",
    "The timestamp so many units later.",
    [`timestampadd(HOUR, 2, ${DAY})`, "2024-03-15 02:00:00"],
    bindTimestampAdd,
    printWithUnit("timestampadd"),
  ),
  define(
    "timestampdiff(unit, start, end)",
    "The whole units from `start` to `end`.",
    [`timestampdiff(HOUR, ${DAY}, ${TIME})`, "10"],
    bindTimestampDiff,
    printWithUnit("timestampdiff"),
  ),
  define(
    "unix_timestamp([time[, pattern]])",
    "The seconds since 1970 of a date, a timestamp or text.",
    ["unix_timestamp('1970-01-02 00:00:00')", "86400"],
    bindUnixTimestamp,
    also("to_unix_timestamp"),
  ),
  define(
    "from_unixtime(seconds[, pattern])",
    "Seconds since 1970 as text.",
    ["from_unixtime(86400)", "1970-01-02 00:00:00"],
    bindFromUnixTime,
  ),
  define(
    "unix_date(date)",
    "The days since 1970.",
    ["unix_date(DATE '1970-01-02')", "1"],
    typed([DATE], INT),
  ),
  define(
    "date_from_unix_date(days)",
    "The date so many days after 1970-01-01.",
    ["date_from_unix_date(1)", "1970-01-02"],
    typed([INT], DATE),
  ),
  ...unixCount("seconds", "seconds", 1),
  ...unixCount("millis", "milliseconds", 1000),
  ...unixCount("micros", "microseconds", 1_000_000),
  ...bucketDefinitions,
  ...zoneDefinitions,
];
