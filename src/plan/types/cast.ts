/** Spark's ANSI casts of single values. */

import { SashframeError } from "../errors.ts";
import { daysOf, floorDivide, MICROS_PER_SECOND, microsOf } from "./calendar.ts";
import {
  type DataType,
  elementType,
  isFloating,
  isInteger,
  isNumeric,
  sameType,
  typeName,
} from "./data-type.ts";
import {
  decimalToNumber,
  divideHalfUp,
  fitted,
  parseDecimal,
  powerOfTen,
  rescale,
  scaleOf,
} from "./decimal.ts";
import { formatValue, parseValue } from "./text.ts";
import { type IntervalType, UNIT_SIZE } from "./time/interval-text.ts";
import { type TimeZone, toInstant, toLocal, UTC } from "./time/zone.ts";
import type { Value } from "./value.ts";

/** Converts a value that is not NULL; undefined means that it cannot be done. */
export type Caster = (value: Value) => Value | undefined;

type Exact = number | bigint;

const SECOND_SCALE = 6;
const LARGEST_BIGINT = 2n ** 63n - 1n;

export function isAnsiInterval(type: DataType): type is IntervalType {
  return type.kind === "dayTimeInterval" || type.kind === "yearMonthInterval";
}

export function isNested({ kind }: DataType): boolean {
  return kind === "array" || kind === "map" || kind === "struct";
}

/** Java's conversion of a double to a long: towards zero, NaN to 0, and the extremes held. */
export function saturatedBigint(value: number): bigint {
  if (Math.abs(value) >= 2 ** 63) {
    return value > 0 ? LARGEST_BIGINT : -LARGEST_BIGINT - 1n;
  }
  return BigInt(Math.trunc(value) || 0);
}

/** A double's whole part as a value of an integer type or a timestamp, if it is in range. */
export function truncated(type: DataType, value: number): number | bigint | undefined {
  return Math.abs(value) <= 2 ** 63 ? fitted(type, saturatedBigint(value)) : undefined;
}

function fromFloating(to: DataType): ((value: number) => Value | undefined) | undefined {
  switch (to.kind) {
    case "boolean":
      return (value) => value !== 0;
    case "float":
      return Math.fround;
    case "double":
      return (value) => value;
    case "decimal":
      return (value) => (Number.isFinite(value) ? parseValue(to, String(value)) : null);
    case "timestamp":
      return (value) => truncated(to, value * MICROS_PER_SECOND);
    default:
      return isInteger(to) ? (value) => truncated(to, value) : undefined;
  }
}

/** From an integer, or from a decimal's digits at `scale`. */
function fromExact(
  scale: number,
  to: DataType,
): ((digits: bigint) => Value | undefined) | undefined {
  const one = powerOfTen(scale);
  switch (to.kind) {
    case "boolean":
      return (digits) => digits !== 0n;
    case "float":
      return (digits) => Math.fround(decimalToNumber(digits, scale));
    case "double":
      return (digits) => decimalToNumber(digits, scale);
    case "decimal":
      return (digits) => fitted(to, rescale(digits, scale, to.scale));
    case "timestamp":
      return (digits) => {
        const micros = (digits * UNIT_SIZE.second) / one;
        return fitted(to, micros) ?? (scale === 0 ? saturatedBigint(Number(micros)) : undefined);
      };
    case "dayTimeInterval":
    case "yearMonthInterval":
      return (digits) => fitted(to, divideHalfUp(digits * UNIT_SIZE[to.to], one));
    default:
      return isInteger(to) ? (digits) => fitted(to, digits / one) : undefined;
  }
}

function fromTimestamp(
  to: DataType,
  zone: TimeZone,
): ((micros: bigint) => Value | undefined) | undefined {
  if (to.kind === "date") {
    return (micros) => daysOf(toLocal(micros, zone));
  }
  if (isInteger(to)) {
    return (micros) => fitted(to, floorDivide(micros, UNIT_SIZE.second));
  }
  if (to.kind === "decimal") {
    return fromExact(SECOND_SCALE, to);
  }
  const fromSeconds = isFloating(to) ? fromFloating(to) : undefined;
  return fromSeconds && ((micros) => fromSeconds(Number(micros) / MICROS_PER_SECOND));
}

function fromInterval(from: IntervalType, to: DataType): Caster | undefined {
  if (isAnsiInterval(to) && to.kind === from.kind) {
    const step = to.to === "second" ? 1n : UNIT_SIZE[to.to];
    return (value) => fitted(to, (BigInt(value as Exact) / step) * step);
  }
  if (!isInteger(to) && to.kind !== "decimal") {
    return undefined;
  }
  const inSeconds = from.to === "second";
  const convert = fromExact(inSeconds ? SECOND_SCALE : 0, to);
  return (value) => convert?.(BigInt(value as Exact) / (inSeconds ? 1n : UNIT_SIZE[from.to]));
}

/** Casts each part by the caster at its position, or by the only one. */
function partwise(casters: readonly (Caster | undefined)[], lenient: boolean): Caster | undefined {
  if (casters.includes(undefined)) {
    return undefined;
  }
  return (value) => {
    const parts = (value as readonly Value[]).map((part, index) => {
      const cast = part === null ? null : casters[index % casters.length]?.(part);
      return lenient ? (cast ?? null) : cast;
    });
    return parts.includes(undefined) ? undefined : (parts as Value[]);
  };
}

function fromNested(
  from: DataType,
  to: DataType,
  lenient: boolean,
  zone: TimeZone,
): Caster | undefined {
  if (from.kind === "struct" && to.kind === "struct" && from.fields.length === to.fields.length) {
    const fields = from.fields.map(({ type }, index) =>
      casterOf(type, to.fields[index].type, lenient, zone),
    );
    return partwise(fields, lenient);
  }
  if (from.kind === "array" && to.kind === "array") {
    return partwise([casterOf(from.element, to.element, lenient, zone)], lenient);
  }
  if (from.kind === "map" && to.kind === "map") {
    // A key may not become NULL, so one that fails takes the whole map with it.
    const entries = partwise([casterOf(elementType(from), elementType(to), lenient, zone)], false);
    const hasNullKey = (entry: Value): boolean => (entry as Value[])[0] === null;
    return (
      entries &&
      ((value) => {
        const cast = entries(value) as Value[] | undefined;
        return cast?.some(hasNullKey) ? undefined : cast;
      })
    );
  }
  return undefined;
}

/** How to cast between two types, if Spark allows it. If `lenient`, a part that fails becomes NULL. */
export function casterOf(
  from: DataType,
  to: DataType,
  lenient = false,
  zone = UTC,
): Caster | undefined {
  if (from.kind === "void" || sameType(from, to)) {
    return (value) => value;
  }
  if (to.kind === "string") {
    return (value) => formatValue(from, value, zone);
  }
  if (isFloating(from)) {
    return fromFloating(to) as Caster | undefined;
  }
  if (isNumeric(from) || (from.kind === "boolean" && isNumeric(to))) {
    const convert = fromExact(scaleOf(from), to);
    return convert && ((value) => convert(BigInt(value as Exact)));
  }
  switch (from.kind) {
    case "string":
      return isNested(to) || to.kind === "void" || to.kind === "calendarInterval"
        ? undefined
        : (value) => parseValue(to, value as string, zone);
    case "date":
      return to.kind === "timestamp"
        ? (days) => fitted(to, toInstant(microsOf(days as number), zone))
        : undefined;
    case "timestamp":
      return fromTimestamp(to, zone) as Caster | undefined;
    default:
      return isAnsiInterval(from) ? fromInterval(from, to) : fromNested(from, to, lenient, zone);
  }
}

function partsOf(type: DataType): readonly DataType[] {
  if (type.kind === "struct") {
    return type.fields.map((field) => field.type);
  }
  return type.kind === "array" || type.kind === "map" ? [elementType(type)] : [];
}

export function holdsTimestamp(type: DataType): boolean {
  return type.kind === "timestamp" || partsOf(type).some(holdsTimestamp);
}

/** Whether a cast goes between an instant and what a clock or a calendar shows. */
export function castReadsZone(from: DataType, to: DataType): boolean {
  if (to.kind === "string") {
    return holdsTimestamp(from);
  }
  if (isNested(from)) {
    const targets = partsOf(to);
    return partsOf(from).some(
      (part, index) => targets[index] && castReadsZone(part, targets[index]),
    );
  }
  return from.kind === "timestamp"
    ? to.kind === "date"
    : to.kind === "timestamp" && (from.kind === "string" || from.kind === "date");
}

const LONGEST_QUOTED = 200;

/** A value as a message shows it. */
export function describeValue(type: DataType, value: Value): string {
  const text = formatValue(type, value);
  const shown = text.length > LONGEST_QUOTED ? `${text.slice(0, LONGEST_QUOTED)}…` : text;
  return type.kind === "string" && value !== null ? `'${shown}'` : shown;
}

function overflows(from: DataType, to: DataType, value: Value): boolean {
  if (from.kind === "string") {
    return to.kind === "decimal" && parseDecimal((value as string).trim(), 0) !== undefined;
  }
  return (
    !isNested(from) && (to.kind !== "timestamp" || !isFloating(from) || Number.isFinite(value))
  );
}

/** Why a caster gave undefined. `column` names the operand, where that is a column. */
export function castError(
  from: DataType,
  to: DataType,
  value: Value,
  column?: string,
): SashframeError {
  const tooLarge = overflows(from, to, value);
  const place = column === undefined ? "" : ` in \`${column}\``;
  const message =
    `The ${typeName(from)} ${describeValue(from, value)}${place} cannot be cast to ${typeName(to)}` +
    `${tooLarge ? ": it is out of range" : ""}. Use try_cast (tryCast) to get NULL instead.`;
  const details = { value: formatValue(from, value), ...(column !== undefined && { column }) };
  return new SashframeError(tooLarge ? "ARITHMETIC_OVERFLOW" : "INVALID_CAST", message, details);
}
