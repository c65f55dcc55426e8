/** Functions that name a unit of time: extraction, differences in a unit, and time buckets. */

import { type Bound, newColumn } from "../../../expression/bound.ts";
import { MICROS_PER_DAY } from "../../../types/calendar.ts";
import { isAnsiInterval } from "../../../types/cast.ts";
import { castTo } from "../../../types/coercion.ts";
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  DATE,
  DOUBLE,
  decimalType,
  INT,
  isNumeric,
  STRING,
  structType,
  TIMESTAMP,
  TINYINT,
} from "../../../types/data-type.ts";
import { parseDecimal } from "../../../types/decimal.ts";
import {
  type IntervalType,
  type IntervalUnit,
  UNIT_SIZE,
} from "../../../types/time/interval-text.ts";
import { TIME_UNITS, type TimeUnit, timeUnitOf } from "../../../types/time/units.ts";
import { literal } from "../../../types/value.ts";
import { bindCase } from "../conditions.ts";
import { argumentAs, type Bind, call, constantOf, invalidArgument, typed } from "../define.ts";
import { bindTruncate } from "../maths.ts";

const SECONDS = decimalType(8, 6);

/** The function that extracts each field, then the field's other names. */
const FIELDS = [
  "year y years yr yrs",
  "quarter qtr",
  "month mon mons months",
  "weekofyear week w weeks",
  "day d days",
  "dayofweek dow",
  "isodow dayofweek_iso dow_iso",
  "dayofyear doy",
  "hour h hours hr hrs",
  "minute m min mins minutes",
  "second s sec seconds secs",
  "epoch",
].map((names) => names.split(" "));

function intervalPart(field: string, source: Bound, type: IntervalType): Bound {
  if (field === "epoch" && type.kind === "dayTimeInterval") {
    const seconds = castTo(source, { kind: type.kind, from: "second", to: "second" });
    return castTo(castTo(seconds, decimalType(19, 6)), DOUBLE);
  }
  const size = UNIT_SIZE[field as IntervalUnit];
  const ofKind = (field === "year" || field === "month") === (type.kind === "yearMonthInterval");
  if (!ofKind || !(size <= UNIT_SIZE[type.from] && size >= UNIT_SIZE[type.to])) {
    throw invalidArgument(`An interval of ${type.from} to ${type.to} has no field ${field}.`);
  }
  const whole = field === "year" || field === "day" ? INT : TINYINT;
  return call("date_part", [literal(STRING, field), source], field === "second" ? SECONDS : whole);
}

export const bindDatePart: Bind = ([fieldName, source], name) => {
  const text = String(constantOf(name, "field", fieldName, STRING));
  const field = FIELDS.find((names) => names.includes(text.toLowerCase()))?.[0];
  if (!field) {
    const fields = FIELDS.map((names) => names[0]).join(", ");
    throw invalidArgument(`There is no field '${text}' to extract. The fields are ${fields}.`);
  }
  if (isAnsiInterval(source.type)) {
    return intervalPart(field, source, source.type);
  }
  switch (field) {
    case "epoch":
      return castTo(argumentAs(name, source, TIMESTAMP), DOUBLE);
    case "second":
      return typed([STRING, TIMESTAMP], SECONDS)([literal(STRING, field), source], name);
    case "isodow":
      return call("+", [typed([DATE], INT)([source], "weekday"), literal(INT, 1)], INT);
    default:
      return typed([field === "hour" || field === "minute" ? TIMESTAMP : DATE], INT)(
        [source],
        field,
      );
  }
};

/** Binds the arguments after a unit, which becomes a literal in its main spelling. */
function withUnit(bind: Bind): Bind {
  return ([unitName, ...rest], name) => {
    const text = String(constantOf(name, "unit", unitName, STRING));
    const unit = timeUnitOf(text);
    if (!unit) {
      const units = [...TIME_UNITS.keys()].join(", ");
      throw invalidArgument(`\`${name}\` has no unit '${text}'. The units are ${units}.`);
    }
    return bind([literal(STRING, unit.name.toUpperCase()), ...rest], name);
  };
}

/** Gives a literal unit its main spelling, since Spark would take 'months' for no unit at all. */
function spelled(unit: Bound): Bound {
  const known = unit.kind === "literal" && timeUnitOf(String(unit.value));
  return known ? literal(STRING, known.name) : unit;
}

export const bindDateTrunc: Bind = ([unit, time], name) =>
  typed([STRING, TIMESTAMP], TIMESTAMP)([spelled(unit), time], name);

export const bindTrunc: Bind = (args, name) => {
  const [date, unit] = args;
  if (isNumeric(date.type)) {
    return bindTruncate(args, name);
  }
  if (!unit) {
    throw invalidArgument("`trunc` of a date takes a unit, as in trunc(day, 'month').");
  }
  return typed([DATE, STRING], DATE)([date, spelled(unit)], name);
};

export const bindTimestampAdd = withUnit(typed([STRING, BIGINT, TIMESTAMP], TIMESTAMP));
export const bindTimestampDiff = withUnit(typed([STRING, TIMESTAMP], BIGINT));

/** The number of the unit that holds a time. Weeks are numbered by their days. */
function ordinalOf({ name, months, micros }: TimeUnit, time: Bound): Bound {
  if (months === 0 && micros < MICROS_PER_DAY) {
    const start = call("date_trunc", [literal(STRING, name), castTo(time, TIMESTAMP)], TIMESTAMP);
    return call("unix_micros", [start], BIGINT);
  }
  const part = (field: string): Bound => castTo(call(field, [castTo(time, DATE)], INT), BIGINT);
  if (months === 0 || name === "year") {
    return part(months === 0 ? "unix_date" : name);
  }
  return call("+", [withBigint("*", part("year"), BigInt(12 / months)), part(name)], BIGINT);
}

/** DuckDB's `datediff`: the units that begin after `start` and by `end`, but whole weeks of days. */
export const bindBoundaryCount = withUnit(([unitName, ...times], name) => {
  const unit = timeUnitOf(String(constantOf(name, "unit", unitName, STRING))) as TimeUnit;
  const [start, end] = times.map((time) =>
    ordinalOf(unit, time.type.kind === "date" ? time : argumentAs(name, time, TIMESTAMP)),
  );
  const difference = call("-", [end, start], BIGINT);
  const size = unit.micros < MICROS_PER_DAY ? unit.micros : unit.micros / MICROS_PER_DAY;
  return size > 1 ? withBigint("div", difference, BigInt(size)) : difference;
});

/** The microseconds in a text such as "1 hour 30 minutes", or in an interval literal. */
function durationOf(arg: Bound): bigint {
  if (arg.kind === "literal" && arg.type.kind === "dayTimeInterval" && arg.value !== null) {
    return arg.value as bigint;
  }
  const text = String(constantOf("window", "duration", arg, STRING));
  const words = text
    .trim()
    .replace(/^interval\s+/i, "")
    .split(/\s+/);
  let total = 0n;
  for (let index = 0; index < words.length; index += 2) {
    const millionths = parseDecimal(words[index], 6);
    const unit = timeUnitOf(words[index + 1] ?? "");
    if (millionths === undefined || !unit?.micros) {
      throw invalidArgument(
        `'${text}' is no duration for \`window\`. Write one like '5 seconds', in weeks at most; for months use date_trunc.`,
      );
    }
    total += (millionths * BigInt(unit.micros)) / UNIT_SIZE.second;
  }
  return total;
}

const BUCKET = structType(["start", "end"].map((name) => ({ name, type: TIMESTAMP })));

function withBigint(name: string, left: Bound, right: bigint): Bound {
  return call(name, [left, literal(BIGINT, right)], BIGINT);
}

function bucketFrom(start: Bound, width: bigint): Bound {
  const edges = [start, withBigint("+", start, width)].flatMap((edge, index) => [
    literal(STRING, BUCKET.fields[index].name),
    call("timestamp_micros", [edge], TIMESTAMP),
  ]);
  return call("named_struct", edges, BUCKET);
}

/**
 * Written out in plain functions, since Spark's own `window` cannot stand inside an expression. Where
 * buckets overlap, it gives an array of them, latest first, which the binder turns into rows.
 */
export const bindTimeBucket: Bind = ([arg, ...durations], name) => {
  const [width, slide = width, offset = 0n] = durations.map(durationOf);
  if (BigInt.asIntN(64, width) !== width || slide > width || offset >= slide || offset <= -slide) {
    throw invalidArgument(
      "The duration of `window` must be positive, its slide no longer, and its offset shorter than both.",
    );
  }
  const time = argumentAs(name, arg, TIMESTAMP);
  const when = call("isnotnull", [time], BOOLEAN);
  const instant = call("unix_micros", [time], BIGINT);
  const latest = call(
    "-",
    [instant, withBigint("pmod", withBigint("-", instant, offset), slide)],
    BIGINT,
  );
  if (slide === width) {
    return bindCase([{ when, result: bucketFrom(latest, width) }], null);
  }
  const range = [latest, withBigint("-", instant, width - 1n), literal(BIGINT, -slide)];
  const start = newColumn("start", BIGINT);
  const toBucket: Bound = {
    kind: "lambda",
    parameters: [start],
    body: bucketFrom(start, width),
    type: BUCKET,
  };
  const result = call(
    "transform",
    [call("sequence", range, arrayType(BIGINT)), toBucket],
    arrayType(BUCKET),
  );
  return bindCase([{ when, result }], call("array", [literal(BUCKET, null)], result.type));
};
