/** Turns an Avro schema into a type and a function that reads its values, mapping types as Spark does. */
import {
  bigEndianInteger,
  decimalForm,
  hexText,
  intervalNamed,
  type TimeUnit,
  timeOfDayText,
  toMicroseconds,
  uuidText,
} from "../../columns/arrow/foreign-values.ts";
import { MIXED_INTERVAL, packedInterval, WALL_CLOCK } from "../../columns/arrow/interim-types.ts";
import { SashframeError } from "../../plan/errors.ts";
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  FLOAT,
  INT,
  mapType,
  SMALLINT,
  STRING,
  structType,
  TIMESTAMP,
  TINYINT,
  VOID,
} from "../../plan/types/data-type.ts";
import type { Value } from "../../plan/types/value.ts";
import type { ForeignKind } from "../foreign-notes.ts";
import { type AvroReader, NARROW_TYPE, SPARK_TYPE, TRUE_NAME } from "./binary.ts";

export type Schema = string | readonly Schema[] | SchemaObject;

/** Each kind of schema has only the properties that concern it. */
export interface SchemaObject {
  readonly type: Schema;
  readonly name?: string;
  readonly namespace?: string;
  readonly logicalType?: string;
  readonly fields?: readonly SchemaObject[];
  readonly items?: Schema;
  readonly values?: Schema;
  readonly symbols?: readonly string[];
  readonly size?: number;
  readonly precision?: number;
  readonly scale?: number;
  readonly [SPARK_TYPE]?: string;
  readonly [NARROW_TYPE]?: string;
  readonly [TRUE_NAME]?: string;
}

export interface Decoder {
  readonly type: DataType;
  read(reader: AvroReader): Value;
}

/** Thrown by a binary column at its first value that is not UTF-8. Read again, it gives hexadecimal. */
export class NotText extends Error {}

const UNITS: Readonly<Record<string, TimeUnit>> = {
  millis: "millisecond",
  micros: "microsecond",
  nanos: "nanosecond",
};
const strictDecoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

function chosen<Item>(items: readonly Item[], reader: AvroReader): Item {
  const item = items[reader.number()];
  if (item === undefined) {
    throw new Error("a value is none of those that its schema allows");
  }
  return item;
}

/** Numbers of several widths become the widest; any other mixture, a struct with a field for each. */
function unionOf(branches: readonly Decoder[]): Decoder {
  const members = branches.filter(({ type }) => type !== VOID);
  const isAll = (...types: DataType[]): boolean =>
    members.every(({ type }) => types.includes(type));
  const read = (reader: AvroReader): Value => chosen(branches, reader).read(reader);
  if (members.length <= 1 || isAll(STRING)) {
    return { type: members[0]?.type ?? VOID, read };
  }
  if (isAll(INT, FLOAT, DOUBLE)) {
    return { type: DOUBLE, read };
  }
  if (isAll(INT, BIGINT)) {
    const widened = (value: Value): Value => (typeof value === "number" ? BigInt(value) : value);
    return { type: BIGINT, read: (reader) => widened(read(reader)) };
  }
  return {
    type: structType(members.map(({ type }, index) => ({ name: `member${index}`, type }))),
    read(reader) {
      const branch = chosen(branches, reader);
      return branch.type === VOID
        ? null
        : members.map((member) => (member === branch ? member.read(reader) : null));
    },
  };
}

export class SchemaCompiler {
  /** By the name of a top-level field. */
  readonly foreign = new Map<string, Set<ForeignKind>>();
  /** Undefined while a record's own fields are being compiled. */
  readonly #named = new Map<string, Decoder | undefined>();
  #column = "value";
  #depth = 0;

  compile(schema: Schema, namespace = ""): Decoder {
    if (Array.isArray(schema)) {
      return unionOf(schema.map((branch) => this.compile(branch, namespace)));
    }
    const object = typeof schema === "string" ? { type: schema } : (schema as SchemaObject);
    if (typeof object.type !== "string") {
      return this.compile(object.type, namespace);
    }
    if (!["record", "error", "enum", "fixed"].includes(object.type)) {
      return this.#logical(object) ?? this.#plain(object, namespace);
    }
    const { name = "" } = object;
    const fullName = name.includes(".") ? name : `${object.namespace ?? namespace}.${name}`;
    this.#named.set(fullName, undefined);
    const decoder = this.#logical(object) ?? this.#plain(object, fullName.replace(/\.[^.]*$/, ""));
    this.#named.set(fullName, decoder);
    return decoder;
  }

  #note(kind: ForeignKind): void {
    this.foreign.set(this.#column, (this.foreign.get(this.#column) ?? new Set()).add(kind));
  }

  #logical(schema: SchemaObject): Decoder | undefined {
    const { type, logicalType = "", precision = 0, scale = 0 } = schema;
    const interval = intervalNamed(schema[SPARK_TYPE]);
    const [, kind, unitName] =
      /^(?:local-)?(timestamp|time)-(millis|micros|nanos)$/.exec(logicalType) ?? [];
    const micros = (reader: AvroReader): bigint => toMicroseconds(reader.long(), UNITS[unitName]);
    // A logical type on the wrong primitive, or with wrong attributes, is ignored, as the specification says.
    if (kind && type === (logicalType === "time-millis" ? "int" : "long")) {
      if (kind === "time" || unitName === "nanos") {
        this.#note(kind === "time" ? "time" : "nanoseconds");
      }
      return kind === "time"
        ? { type: STRING, read: (reader) => timeOfDayText(micros(reader)) }
        : { type: logicalType.startsWith("local-") ? WALL_CLOCK : TIMESTAMP, read: micros };
    }
    if (logicalType === "decimal" && isValidDecimal(schema)) {
      const form = decimalForm(precision, scale);
      if (form.type === STRING) {
        this.#note("wideDecimal");
      }
      return {
        type: form.type,
        read: (reader) => form.fromDigits(bigEndianInteger(binary(schema, reader))),
      };
    }
    if (logicalType === "duration" && type === "fixed" && schema.size === 12) {
      return { type: MIXED_INTERVAL, read: (reader) => packedInterval(binary(schema, reader)) };
    }
    if (logicalType === "uuid" && type === "fixed" && schema.size === 16) {
      return { type: STRING, read: (reader) => uuidText(binary(schema, reader)) };
    }
    if (type === "long" && interval?.kind === "dayTimeInterval") {
      return { type: interval, read: (reader) => reader.long() };
    }
    const narrow = [TINYINT, SMALLINT].find((narrower) => narrower.kind === schema[NARROW_TYPE]);
    const months = interval?.kind === "yearMonthInterval" ? interval : undefined;
    const whole = logicalType === "date" ? DATE : (narrow ?? months);
    return type === "int" && whole ? { type: whole, read: (reader) => reader.number() } : undefined;
  }

  #plain(schema: SchemaObject, namespace: string): Decoder {
    switch (schema.type) {
      case "null":
        return { type: VOID, read: () => null };
      case "boolean":
        return { type: BOOLEAN, read: (reader) => reader.byte() !== 0 };
      case "int":
        return { type: INT, read: (reader) => reader.number() };
      case "long":
        return { type: BIGINT, read: (reader) => reader.long() };
      case "float":
        return { type: FLOAT, read: (reader) => reader.float() };
      case "double":
        return { type: DOUBLE, read: (reader) => reader.double() };
      case "string":
        return { type: STRING, read: (reader) => reader.string() };
      case "enum":
        return { type: STRING, read: (reader) => chosen(schema.symbols ?? [], reader) };
      case "bytes":
      case "fixed":
        this.#note("binary");
        return binaryDecoder(schema);
      case "array":
        return arrayDecoder(schema, this.compile(schema.items ?? "", namespace));
      case "map": {
        const value = this.compile(schema.values ?? "", namespace);
        return {
          type: mapType(STRING, value.type),
          read: (reader) => reader.items(() => [reader.string(), value.read(reader)]),
        };
      }
      case "record":
      case "error":
        return this.#record(schema.fields ?? [], namespace);
      default:
        return this.#reference(String(schema.type), namespace);
    }
  }

  #record(fields: readonly SchemaObject[], namespace: string): Decoder {
    const names = fields.map((field) => String(field[TRUE_NAME] ?? field.name));
    this.#depth++;
    const parts = fields.map((field, index) => {
      this.#column = this.#depth === 1 ? names[index] : this.#column;
      return this.compile(field.type, namespace);
    });
    this.#depth--;
    const type = structType(parts.map((part, index) => ({ name: names[index], type: part.type })));
    return { type, read: (reader) => parts.map((part) => part.read(reader)) };
  }

  #reference(name: string, namespace: string): Decoder {
    const fullName = [`${namespace}.${name}`, name, `.${name}`].find((known) =>
      this.#named.has(known),
    );
    if (fullName === undefined) {
      throw new Error(`its schema names an unknown type, ${name}`);
    }
    const decoder = this.#named.get(fullName);
    if (!decoder) {
      const message = `The column \`${this.#column}\` holds the record ${name} within itself, which no column type can. Flatten it first.`;
      throw new SashframeError("UNSUPPORTED", message, { column: this.#column });
    }
    // A copy, because a union tells its branches apart by identity.
    return { ...decoder };
  }
}

function isValidDecimal({ type, size = 0, precision = 0, scale = 0 }: SchemaObject): boolean {
  const fits =
    type === "bytes" || (type === "fixed" && precision <= (8 * size - 1) * Math.log10(2));
  return (
    fits &&
    [precision - 1, scale, precision - scale].every((each) => Number.isInteger(each) && each >= 0)
  );
}

function binary({ type, size = 0 }: SchemaObject, reader: AvroReader): Uint8Array {
  return type === "fixed" ? reader.fixed(size) : reader.bytes();
}

function binaryDecoder(schema: SchemaObject): Decoder {
  let isText = true;
  const read = (reader: AvroReader): Value => {
    const bytes = binary(schema, reader);
    try {
      return isText ? strictDecoder.decode(bytes) : hexText(bytes);
    } catch {
      isText = false;
      throw new NotText();
    }
  };
  return { type: STRING, read };
}

/** Avro's maps have only string keys, so Iceberg and we write other maps as arrays of pairs. */
function arrayDecoder({ logicalType }: SchemaObject, item: Decoder): Decoder {
  const pair = logicalType === "map" && item.type.kind === "struct" ? item.type.fields : [];
  const type = pair.length === 2 ? mapType(pair[0].type, pair[1].type) : arrayType(item.type);
  return { type, read: (reader) => reader.items(() => item.read(reader)) };
}
