/** Spark's ANSI rules for bringing expressions to one type. */
import { SashframeError } from "../errors.ts";
import type { Bound } from "../expression/bound.ts";
import { casterOf, castReadsZone, isAnsiInterval, isNested } from "./cast.ts";
import {
  arrayType,
  BIGINT,
  type DataType,
  DOUBLE,
  decimalType,
  type Field,
  INT,
  isDatetime,
  isFloating,
  isInteger,
  isNumeric,
  isOrdered,
  mapType,
  sameType,
  structType,
  TIMESTAMP,
  typeName,
  VOID,
} from "./data-type.ts";
import { absolute, asDecimalType, bitsOf, boundedDecimal } from "./decimal.ts";
import { type IntervalType, UNIT_SIZE } from "./time/interval-text.ts";
import { literal } from "./value.ts";

/** A literal is cast now, unless that needs the time zone, or fails: no row may ever reach it. */
function castOf(bound: Bound, type: DataType, lenient: boolean): Bound {
  if (sameType(bound.type, type)) {
    return bound;
  }
  const cast = casterOf(bound.type, type, lenient);
  if (!cast) {
    const hint =
      bound.type.kind === "date" || type.kind === "date"
        ? " unix_date and date_from_unix_date convert between dates and numbers."
        : "";
    const message = `There is no cast from ${typeName(bound.type)} to ${typeName(type)}.${hint}`;
    throw new SashframeError("TYPE_MISMATCH", message);
  }
  if (bound.kind === "literal" && (bound.value === null || !castReadsZone(bound.type, type))) {
    const value = bound.value === null ? null : cast(bound.value);
    if (value !== undefined || lenient) {
      return literal(type, value ?? null);
    }
  }
  return { kind: "cast", operand: bound, lenient, type };
}

export function castTo(bound: Bound, type: DataType): Bound {
  return castOf(bound, type, false);
}

/** Literals that the query wrote as casts, which Spark does not narrow as it does bare ones. */
const castLiterals = new WeakSet<Bound>();

/** A cast that the query asked for. If `lenient`, a value that cannot be cast becomes NULL. */
export function explicitCast(bound: Bound, type: DataType, lenient: boolean): Bound {
  const cast = castOf(bound, type, lenient);
  if (cast.kind !== "literal") {
    return cast;
  }
  const marked = literal(cast.type, cast.value);
  castLiterals.add(marked);
  return marked;
}

function widerNumber(left: DataType, right: DataType): DataType {
  if (isFloating(left) || isFloating(right)) {
    return DOUBLE;
  }
  if (isInteger(left) && isInteger(right)) {
    return bitsOf(left) > bitsOf(right) ? left : right;
  }
  const [first, second] = [left, right].map(asDecimalType);
  const whole = Math.max(first.precision - first.scale, second.precision - second.scale);
  return boundedDecimal(whole, Math.max(first.scale, second.scale), 0);
}

/** What a string becomes beside a value of another type. */
function besideString(other: DataType): DataType | undefined {
  if (isNumeric(other)) {
    return isInteger(other) ? BIGINT : DOUBLE;
  }
  return other.kind === "boolean" || isDatetime(other) ? other : undefined;
}

function widerInterval(left: IntervalType, right: IntervalType): DataType {
  const from = UNIT_SIZE[left.from] > UNIT_SIZE[right.from] ? left.from : right.from;
  const to = UNIT_SIZE[left.to] < UNIT_SIZE[right.to] ? left.to : right.to;
  return { kind: left.kind, from, to } as IntervalType;
}

function widerFields(left: readonly Field[], right: readonly Field[]): DataType | undefined {
  const fields = left.flatMap(({ name, type }, index) => {
    const other: Field | undefined = right[index];
    const wider = other?.name.toLowerCase() === name.toLowerCase() && widerType(type, other.type);
    return wider ? [{ name, type: wider }] : [];
  });
  return fields.length === Math.max(left.length, right.length) ? structType(fields) : undefined;
}

function widerNested(left: DataType, right: DataType): DataType | undefined {
  if (left.kind === "array" && right.kind === "array") {
    const element = widerType(left.element, right.element);
    return element && arrayType(element);
  }
  if (left.kind === "map" && right.kind === "map") {
    const key = widerType(left.key, right.key);
    const value = widerType(left.value, right.value);
    return key && value && mapType(key, value);
  }
  return left.kind === "struct" && right.kind === "struct"
    ? widerFields(left.fields, right.fields)
    : undefined;
}

function widerType(left: DataType, right: DataType): DataType | undefined {
  if (right.kind === "void" || sameType(left, right)) {
    return left;
  }
  if (left.kind === "void") {
    return right;
  }
  if (left.kind === "string" || right.kind === "string") {
    return besideString(left.kind === "string" ? right : left);
  }
  if (isNumeric(left) && isNumeric(right)) {
    return widerNumber(left, right);
  }
  if (isDatetime(left) && isDatetime(right)) {
    return TIMESTAMP;
  }
  if (isAnsiInterval(left) && isAnsiInterval(right) && left.kind === right.kind) {
    return widerInterval(left, right);
  }
  return widerNested(left, right);
}

/** The type that a UNION, a CASE or `coalesce` gives values of these types, if there is one. */
export function commonType(types: readonly DataType[]): DataType | undefined {
  return types.reduce<DataType | undefined>((wider, type) => wider && widerType(wider, type), VOID);
}

/** Beside a decimal, an integer literal counts as a decimal of only its own digits. */
export function operandType(operand: Bound, other: Bound): DataType {
  const { type } = operand;
  const narrows = other.type.kind === "decimal" && isInteger(type) && type.kind !== "tinyint";
  if (
    narrows &&
    operand.kind === "literal" &&
    operand.value !== null &&
    !castLiterals.has(operand)
  ) {
    return decimalType(String(absolute(BigInt(operand.value as number | bigint))).length, 0);
  }
  return type;
}

/** `type` with the field names of `model`, since structs compare and unite by position. */
export function namedLike(type: DataType, model: DataType): DataType {
  if (type.kind === "array" && model.kind === "array") {
    return arrayType(namedLike(type.element, model.element));
  }
  if (type.kind !== "struct" || model.kind !== "struct") {
    return type;
  }
  const fields = type.fields.map((field, index) => {
    const twin = model.fields[index] ?? field;
    return { name: twin.name, type: namedLike(field.type, twin.type) };
  });
  return structType(fields);
}

function adviceFor(types: readonly DataType[]): string {
  return types.some(({ kind }) => kind === "dayTimeInterval")
    ? "The difference of two times is an interval: compare it with one, such as INTERVAL 1 DAY or INTERVAL 30 MINUTE, or use datediff or timestampdiff to get a number."
    : "Cast them to one type.";
}

/** PostgreSQL's `day - previous = 1`: beside a computed interval of whole days, an integer counts days. */
export function typeOfDays(operands: readonly Bound[]): DataType | undefined {
  const isDays = ({ kind, type }: Bound): boolean =>
    kind !== "literal" && type.kind === "dayTimeInterval" && type.to === "day";
  const allFit = operands.every((operand) => isDays(operand) || isInteger(operand.type));
  return allFit ? operands.find(isDays)?.type : undefined;
}

/** PostgreSQL's `last - first + 1` and `coalesce(gap, 0)`: beside an integer, such days are an int. */
export function withDaysCounted(operands: readonly Bound[]): readonly Bound[] {
  const typed = operands.filter(({ type }) => type.kind !== "void");
  return typeOfDays(typed) && typed.some(({ type }) => isInteger(type))
    ? operands.map((each) => (each.type.kind === "dayTimeInterval" ? castTo(each, INT) : each))
    : operands;
}

/** The type in which values of these types are compared. Refuses those that cannot be. */
export function comparisonType(types: readonly DataType[]): DataType {
  const type = commonType(types.map((each) => (isNested(each) ? namedLike(each, types[0]) : each)));
  if (!type || !isOrdered(type)) {
    const names = [...new Set(types.map(typeName))].join(" and ");
    const advice = type ? "They have no order." : adviceFor(types);
    throw new SashframeError("TYPE_MISMATCH", `Cannot compare values of type ${names}. ${advice}`);
  }
  return type;
}

/** The two sides of a comparison, cast to one ordered type. */
export function comparable(left: Bound, right: Bound): [Bound, Bound] {
  const type =
    typeOfDays([left, right]) ??
    comparisonType([operandType(left, right), operandType(right, left)]);
  return [castTo(left, type), castTo(right, type)];
}

/**
 * Whether a function that wants `to` takes `from`: any number for a number, a date for a timestamp
 * and the reverse, a string for any plain value, and any plain value for a string.
 */
export function castsImplicitly(from: DataType, to: DataType): boolean {
  if (from.kind === "void" || sameType(from, to)) {
    return true;
  }
  if (from.kind === "string" || to.kind === "string") {
    return [from, to].every((type) => !isNested(type) && type.kind !== "calendarInterval");
  }
  return [isNumeric, isDatetime].some((isFamily) => isFamily(from) && isFamily(to));
}
