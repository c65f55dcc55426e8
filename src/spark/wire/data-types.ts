/** Reads the schemas that Spark Connect sends. */
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  DATE,
  type DataType,
  type DayTimeUnit,
  DOUBLE,
  decimalType,
  FLOAT,
  INT,
  mapType,
  SMALLINT,
  STRING,
  structType,
  TIMESTAMP,
  TINYINT,
  VOID,
  type YearMonthUnit,
} from "../../plan/types/data-type.ts";
import { bytes, count, decode, nested, repeated, text } from "./protobuf.ts";

/** A column on the cluster. Its type is null where Sashframe has none like it, as for BINARY. */
export interface RemoteField {
  readonly name: string;
  readonly type: DataType | null;
  /** Whether it is or holds TIMESTAMP_NTZ, which must be cast before it acts as a timestamp. */
  readonly hasWallClock?: boolean;
}

const TIMESTAMP_NTZ = 16;

/** The types without parameters, by field number. */
const SIMPLE_TYPES: readonly (readonly [number, DataType])[] = [
  [1, VOID],
  [3, BOOLEAN],
  [4, TINYINT],
  [5, SMALLINT],
  [6, INT],
  [7, BIGINT],
  [8, FLOAT],
  [9, DOUBLE],
  [11, STRING],
  [12, STRING],
  [13, STRING],
  [14, DATE],
  [15, TIMESTAMP],
  [TIMESTAMP_NTZ, TIMESTAMP],
];

const SIMPLE_FIELDS = Object.fromEntries(
  SIMPLE_TYPES.map(([number], index) => [index, bytes(number)]),
);

const INTERVAL = { from: count(1), to: count(2) };

const COMPOUND_FIELDS = {
  decimal: nested(10, { scale: count(1), precision: count(2) }),
  yearMonth: nested(18, INTERVAL),
  dayTime: nested(19, INTERVAL),
  array: nested(20, { element: bytes(1) }),
  struct: nested(21, { fields: repeated(nested(1, { name: text(1), type: bytes(2) })) }),
  map: nested(22, { key: bytes(1), value: bytes(2) }),
};

const YEAR_MONTH_UNITS: readonly YearMonthUnit[] = ["year", "month"];
const DAY_TIME_UNITS: readonly DayTimeUnit[] = ["day", "hour", "minute", "second"];

function typeOf(encoded: Uint8Array = new Uint8Array()): DataType | null {
  const { decimal, yearMonth, dayTime, array, struct, map } = decode(COMPOUND_FIELDS, encoded);
  if (decimal) {
    return decimalType(decimal.precision ?? 10, decimal.scale ?? 0);
  }
  if (yearMonth) {
    const [from, to] = [yearMonth.from ?? 0, yearMonth.to ?? 1];
    return { kind: "yearMonthInterval", from: YEAR_MONTH_UNITS[from], to: YEAR_MONTH_UNITS[to] };
  }
  if (dayTime) {
    const [from, to] = [dayTime.from ?? 0, dayTime.to ?? 3];
    return { kind: "dayTimeInterval", from: DAY_TIME_UNITS[from], to: DAY_TIME_UNITS[to] };
  }
  if (array) {
    const element = typeOf(array.element);
    return element && arrayType(element);
  }
  if (map) {
    const [key, value] = [typeOf(map.key), typeOf(map.value)];
    return key && value && mapType(key, value);
  }
  if (struct) {
    const fields = remoteFields(encoded);
    const known = fields.flatMap(({ name, type }) => (type ? [{ name, type }] : []));
    return known.length === fields.length ? structType(known) : null;
  }
  const [index] = Object.keys(decode(SIMPLE_FIELDS, encoded));
  return index === undefined ? null : SIMPLE_TYPES[Number(index)][1];
}

function hasWallClock(encoded: Uint8Array = new Uint8Array()): boolean {
  const { array, map, struct } = decode(COMPOUND_FIELDS, encoded);
  const parts = [
    array?.element,
    map?.key,
    map?.value,
    ...(struct?.fields ?? []).map(({ type }) => type),
  ];
  const { itself } = decode({ itself: bytes(TIMESTAMP_NTZ) }, encoded);
  return itself !== undefined || parts.some((part) => part && hasWallClock(part));
}

/** The fields of an encoded struct type, which is how a relation's schema comes. */
export function remoteFields(encoded: Uint8Array): RemoteField[] {
  const fields = decode(COMPOUND_FIELDS, encoded).struct?.fields ?? [];
  return fields.map(({ name = "", type }) => ({
    name,
    type: typeOf(type),
    hasWallClock: hasWallClock(type),
  }));
}
