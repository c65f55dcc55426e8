/** Functions that name a unit of time: extraction, truncation, and sums and differences in a unit. */

import type { Bound } from "../../../expression/bound.ts";
import { MICROS_PER_DAY } from "../../../types/calendar.ts";
import { isAnsiInterval } from "../../../types/cast.ts";
import { castTo } from "../../../types/coercion.ts";
import {
  BIGINT,
  DATE,
  DOUBLE,
  decimalType,
  INT,
  isNumeric,
  STRING,
  TIMESTAMP,
  TINYINT,
} from "../../../types/data-type.ts";
import {
  type IntervalType,
  type IntervalUnit,
  UNIT_SIZE,
} from "../../../types/time/interval-text.ts";
import { TIME_UNITS, type TimeUnit, timeUnitOf } from "../../../types/time/units.ts";
import { literal } from "../../../types/value.ts";
import { argumentAs, type Bind, call, constantOf, invalidArgument, typed } from "../define.ts";
import { bindTruncate } from "../maths.ts";
import { withBigint } from "./arithmetic.ts";

const SECONDS = decimalType(8, 6);

/** The function that extracts each field, then the field's other names. */
const FIELDS = [
  "year y years yr yrs",
  "yearofweek isoyear",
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
    case "yearofweek": {
      const monday = call("trunc", [argumentAs(name, source, DATE), literal(STRING, "week")], DATE);
      return call("year", [call("date_add", [monday, literal(INT, 3)], DATE)], INT);
    }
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
