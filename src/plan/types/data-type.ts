/** Spark's data types as plain data. */

export type IntegerKind = "tinyint" | "smallint" | "int" | "bigint";
export type DayTimeUnit = "day" | "hour" | "minute" | "second";
export type YearMonthUnit = "year" | "month";

type SimpleKind =
  | "void"
  | "boolean"
  | IntegerKind
  | "float"
  | "double"
  | "string"
  | "date"
  | "timestamp"
  /** Months and microseconds together. Only a literal, used as an offset, has this type. */
  | "calendarInterval";

export interface DecimalType {
  readonly kind: "decimal";
  readonly precision: number;
  readonly scale: number;
}

export interface ArrayType {
  readonly kind: "array";
  readonly element: DataType;
}

export interface StructType {
  readonly kind: "struct";
  readonly fields: readonly Field[];
}

export interface MapType {
  readonly kind: "map";
  readonly key: DataType;
  readonly value: DataType;
}

/** The type of a column. Every column may hold NULL. */
export type DataType =
  | { [Kind in SimpleKind]: { readonly kind: Kind } }[SimpleKind]
  | DecimalType
  | { readonly kind: "dayTimeInterval"; readonly from: DayTimeUnit; readonly to: DayTimeUnit }
  | { readonly kind: "yearMonthInterval"; readonly from: YearMonthUnit; readonly to: YearMonthUnit }
  | ArrayType
  | StructType
  | MapType;

/** A named column of a table, or a named part of a struct. */
export interface Field {
  readonly name: string;
  readonly type: DataType;
}

export const VOID: DataType = Object.freeze({ kind: "void" });
export const BOOLEAN: DataType = Object.freeze({ kind: "boolean" });
export const TINYINT: DataType = Object.freeze({ kind: "tinyint" });
export const SMALLINT: DataType = Object.freeze({ kind: "smallint" });
export const INT: DataType = Object.freeze({ kind: "int" });
export const BIGINT: DataType = Object.freeze({ kind: "bigint" });
export const FLOAT: DataType = Object.freeze({ kind: "float" });
export const DOUBLE: DataType = Object.freeze({ kind: "double" });
export const STRING: DataType = Object.freeze({ kind: "string" });
export const DATE: DataType = Object.freeze({ kind: "date" });
export const TIMESTAMP: DataType = Object.freeze({ kind: "timestamp" });
export const CALENDAR_INTERVAL: DataType = Object.freeze({ kind: "calendarInterval" });

export const MAX_DECIMAL_PRECISION = 38;

export function decimalType(precision: number, scale: number): DecimalType {
  return { kind: "decimal", precision, scale };
}

export function arrayType(element: DataType): ArrayType {
  return { kind: "array", element };
}

export function structType(fields: readonly Field[]): StructType {
  return { kind: "struct", fields };
}

export function mapType(key: DataType, value: DataType): MapType {
  return { kind: "map", key, value };
}

/** The type of one element of an array, or of one entry of a map. */
export function elementType(type: ArrayType | MapType): DataType {
  if (type.kind === "array") {
    return type.element;
  }
  return structType([
    { name: "key", type: type.key },
    { name: "value", type: type.value },
  ]);
}

export function isInteger({ kind }: DataType): boolean {
  return kind === "tinyint" || kind === "smallint" || kind === "int" || kind === "bigint";
}

export function isFloating({ kind }: DataType): boolean {
  return kind === "float" || kind === "double";
}

export function isNumeric(type: DataType): boolean {
  return isInteger(type) || isFloating(type) || type.kind === "decimal";
}

export function isDatetime({ kind }: DataType): boolean {
  return kind === "date" || kind === "timestamp";
}

export function isInterval({ kind }: DataType): boolean {
  return kind === "dayTimeInterval" || kind === "yearMonthInterval" || kind === "calendarInterval";
}

/** Whether values of the type can be sorted, grouped and compared. */
export function isOrdered(type: DataType): boolean {
  switch (type.kind) {
    case "map":
    case "calendarInterval":
      return false;
    case "array":
      return isOrdered(type.element);
    case "struct":
      return type.fields.every((field) => isOrdered(field.type));
    default:
      return true;
  }
}

/** Spark's name for a type, such as `decimal(10,2)` or `array<int>`. */
export function typeName(type: DataType): string {
  switch (type.kind) {
    case "decimal":
      return `decimal(${type.precision},${type.scale})`;
    case "dayTimeInterval":
    case "yearMonthInterval":
      return type.from === type.to ? `interval ${type.to}` : `interval ${type.from} to ${type.to}`;
    case "calendarInterval":
      return "interval";
    case "array":
      return `array<${typeName(type.element)}>`;
    case "map":
      return `map<${typeName(type.key)},${typeName(type.value)}>`;
    case "struct":
      return `struct<${type.fields.map((field) => `${field.name}:${typeName(field.type)}`).join(",")}>`;
    default:
      return type.kind;
  }
}

export function sameType(left: DataType, right: DataType): boolean {
  return left === right || typeName(left) === typeName(right);
}
