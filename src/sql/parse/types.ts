/** Parses type names: Spark's, and the usual ones of Hive, Trino, PostgreSQL and MySQL. */

import { didYouMean } from "../../plan/suggest.ts";
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  CALENDAR_INTERVAL,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  type Field,
  FLOAT,
  INT,
  MAX_DECIMAL_PRECISION,
  mapType,
  SMALLINT,
  STRING,
  structType,
  TIMESTAMP,
  TINYINT,
  VOID,
} from "../../plan/types/data-type.ts";
import type { Cursor } from "../text/cursor.ts";
import { excerpt, syntaxError, unsupported } from "../text/faults.ts";
import { wordSet } from "../text/keywords.ts";
import type { Token } from "../text/lexer.ts";
import { parseIntervalQualifier } from "./expression/intervals.ts";

/** PostgreSQL's bare NUMERIC keeps fractions, which Spark's decimal(10,0) would silently round away. */
export const NUMERIC = decimalType(28, 10);

const SPELLINGS: readonly (readonly [DataType, string])[] = [
  [BOOLEAN, "BOOLEAN BOOL BIT"],
  [TINYINT, "TINYINT BYTE"],
  [SMALLINT, "SMALLINT SHORT INT2 SMALLSERIAL"],
  [INT, "INT INTEGER INT4 MEDIUMINT SERIAL"],
  [BIGINT, "BIGINT LONG INT8 INT64 BIGSERIAL"],
  [FLOAT, "FLOAT REAL FLOAT4"],
  [DOUBLE, "DOUBLE FLOAT8 FLOAT64"],
  [decimalType(10, 0), "DECIMAL DEC"],
  [NUMERIC, "NUMERIC NUMBER"],
  [decimalType(19, 2), "MONEY"],
  [STRING, "STRING TEXT VARCHAR CHAR CHARACTER NVARCHAR NCHAR VARCHAR2 BPCHAR UUID ENUM"],
  [DATE, "DATE"],
  [TIMESTAMP, "TIMESTAMP TIMESTAMP_NTZ TIMESTAMP_LTZ TIMESTAMPTZ DATETIME DATETIME2"],
  [VOID, "VOID"],
];

const NAMED_TYPES: ReadonlyMap<string, DataType> = new Map(
  SPELLINGS.flatMap(([type, names]) => names.split(" ").map((name) => [name, type] as const)),
);

const ABSENT_TYPES = wordSet("BINARY BLOB BYTEA JSON JSONB TIME TIMETZ VARBINARY VARIANT XML");

/** PostgreSQL's FLOAT(p) is a double past this many bits. */
const FLOAT_BITS = 24;

/** The type that a single word in upper case names. */
export function namedType(key: string): DataType | undefined {
  return NAMED_TYPES.get(key);
}

export function parseDataType(cursor: Cursor, use: "column" | "cast" = "cast"): DataType {
  checkIgnoredSize(cursor, use);
  return cursor.nested(() => withArraySuffixes(cursor, parseElementType(cursor)));
}

/** A cast to a text at least this long is taken to mean "any text". */
const AMPLE_LENGTH = 100;

/** The first number in the parentheses of the type that comes next; NaN if they start with another thing. */
export function sizeAhead(cursor: Cursor): number | undefined {
  const opening = cursor.peek(1).key === "VARYING" ? 2 : 1;
  return cursor.peek(opening).key === "(" ? Number(cursor.peek(opening + 1).text) : undefined;
}

/** Warns where the parentheses of the type that comes next would change its values in another engine. */
function checkIgnoredSize(cursor: Cursor, use: "column" | "cast"): void {
  const { key, span } = cursor.peek();
  const size = sizeAhead(cursor);
  if (size === undefined) {
    return;
  }
  const isPadded =
    /^(N?CHAR|CHARACTER|BPCHAR)$/.test(key) && cursor.peek(1).key === "(" && size > 1;
  const isUncut = use === "cast" && cursor.dialect.name === "spark" && size < AMPLE_LENGTH;
  if (key === "ENUM") {
    cursor.warn("An enum is a string here, and sorts as text, not in the order of its list.", span);
  } else if (key === "BIT" && size > 1) {
    cursor.warn("A bit is a boolean here, whatever its length. Use an int.", span);
  } else if (namedType(key) === TIMESTAMP && size < 6) {
    cursor.warn("A timestamp keeps its microseconds. To drop them, use date_trunc.", span);
  } else if (namedType(key) === STRING && isUncut) {
    cursor.warn(
      `As in Spark, a cast does not cut a text. To cut it, use left(text, ${size}).`,
      span,
    );
  } else if (isPadded && use === "column") {
    cursor.warn("A text is kept as it is given, and not padded with spaces to this length.", span);
  }
}

/** PostgreSQL's `int[]`. */
function withArraySuffixes(cursor: Cursor, type: DataType): DataType {
  const isArray = cursor.accept("[", "]");
  return isArray ? cursor.nested(() => withArraySuffixes(cursor, arrayType(type))) : type;
}

function parseElementType(cursor: Cursor): DataType {
  if (cursor.peek().kind !== "word") {
    throw cursor.expected("a type, such as int, string or date");
  }
  const word = cursor.next();
  switch (word.key) {
    case "ARRAY":
      return inBrackets(cursor, () => arrayType(parseDataType(cursor)));
    case "MAP":
      return inBrackets(cursor, () => {
        const key = parseDataType(cursor);
        cursor.expect(",");
        return mapType(key, parseDataType(cursor));
      });
    case "STRUCT":
    case "ROW":
      return structType(cursor.accept("<>") ? [] : inBrackets(cursor, () => parseFields(cursor)));
    case "INTERVAL":
      return parseIntervalQualifier(cursor) ?? CALENDAR_INTERVAL;
    default:
      return parseSimpleType(cursor, word);
  }
}

/** Spark's `<…>`, or Trino's `(…)`. */
function inBrackets<T>(cursor: Cursor, inside: () => T): T {
  if (cursor.at("(")) {
    return cursor.parenthesized(inside);
  }
  cursor.expect("<");
  const result = inside();
  cursor.expect(">");
  return result;
}

/** `a int, b: string`. */
export function parseFields(cursor: Cursor): Field[] {
  return cursor.list(() => {
    const name = cursor.name("a column name");
    cursor.accept(":");
    const type = parseDataType(cursor, "column");
    cursor.accept("NOT", "NULL");
    if (cursor.accept("COMMENT")) {
      cursor.next();
    }
    return { name, type };
  });
}

function parseSimpleType(cursor: Cursor, word: Token): DataType {
  if (ABSENT_TYPES.has(word.key)) {
    throw unsupported(`The type ${word.key}`, "Keep such values in a string column.", word.span);
  }
  const type = namedType(word.key);
  if (!type) {
    const known = [...NAMED_TYPES.keys(), "ARRAY", "MAP", "STRUCT", "INTERVAL"];
    const suggestion = didYouMean(word.text, known);
    throw syntaxError(`There is no type \`${excerpt(word.text)}\`.${suggestion}`, word.span);
  }
  cursor.acceptAny("PRECISION", "VARYING");
  const sized = cursor.at("(")
    ? parseSize(cursor, type)
    : (cursor.dialect.types.get(word.key) ?? type);
  if (type === TIMESTAMP && !cursor.accept("WITH", "TIME", "ZONE")) {
    cursor.accept("WITHOUT", "TIME", "ZONE");
  }
  return sized;
}

/** What follows a type's name in parentheses. A length or a display width changes nothing. */
function parseSize(cursor: Cursor, type: DataType): DataType {
  const opening = cursor.peek();
  if (type === STRING) {
    cursor.skip();
    return type;
  }
  const [precision, scale = 0] = cursor.parenthesized(() => cursor.list(() => parseWhole(cursor)));
  if (type.kind !== "decimal") {
    return type === FLOAT && precision > FLOAT_BITS ? DOUBLE : type;
  }
  if (precision < 1 || precision > MAX_DECIMAL_PRECISION || scale > precision) {
    const message = `A decimal has from 1 to ${MAX_DECIMAL_PRECISION} digits, and no more after the point than in all.`;
    throw syntaxError(message, cursor.since(opening));
  }
  return decimalType(precision, scale);
}

export function parseWhole(cursor: Cursor): number {
  if (!/^\d{1,15}$/.test(cursor.peek().text)) {
    throw cursor.expected("a whole number");
  }
  return Number(cursor.next().text);
}
