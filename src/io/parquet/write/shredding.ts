/** Describes columns in Parquet's schema, and takes nested ones apart into primitive ones (Dremel). */
import type { SchemaElement } from "hyparquet-writer";
import { isValid } from "../../../columns/validity.ts";
import type { Vector } from "../../../columns/vector.ts";
import { SashframeError } from "../../../plan/errors.ts";
import { type DataType, type DecimalType, typeName } from "../../../plan/types/data-type.ts";
import { checkDistinctNames } from "../../file-content.ts";

type Primitive = Omit<SchemaElement, "name">;

function decimal({ precision, scale }: DecimalType): Primitive {
  const annotation = {
    converted_type: "DECIMAL",
    precision,
    scale,
    logical_type: { type: "DECIMAL", precision, scale },
  } as const;
  if (precision <= 18) {
    return { ...annotation, type: precision <= 9 ? "INT32" : "INT64" };
  }
  return { ...annotation, type: "FIXED_LEN_BYTE_ARRAY", type_length: 16 };
}

export function primitiveFor(type: DataType): Primitive {
  switch (type.kind) {
    case "void":
      return { type: "INT32", logical_type: { type: "NULL" } };
    case "boolean":
      return { type: "BOOLEAN" };
    // Only the older annotation: the Thrift encoder gives the newer one's width a type that others refuse.
    case "tinyint":
      return { type: "INT32", converted_type: "INT_8" };
    case "smallint":
      return { type: "INT32", converted_type: "INT_16" };
    case "int":
    case "yearMonthInterval":
      return { type: "INT32" };
    case "bigint":
    case "dayTimeInterval":
      return { type: "INT64" };
    case "float":
      return { type: "FLOAT" };
    case "double":
      return { type: "DOUBLE" };
    case "decimal":
      return decimal(type);
    case "string":
      return { type: "BYTE_ARRAY", converted_type: "UTF8", logical_type: { type: "STRING" } };
    case "date":
      return { type: "INT32", converted_type: "DATE", logical_type: { type: "DATE" } };
    case "timestamp":
      return {
        type: "INT64",
        converted_type: "TIMESTAMP_MICROS",
        logical_type: { type: "TIMESTAMP", isAdjustedToUTC: true, unit: "MICROS" },
      };
    default:
      throw new SashframeError("UNSUPPORTED", `Parquet cannot hold the type ${typeName(type)}.`);
  }
}

/** A column's part of the schema, depth first. Everything is optional but a map's keys. */
export function schemaFor(name: string, type: DataType, isKey = false): SchemaElement[] {
  const head = { name, repetition_type: isKey ? "REQUIRED" : "OPTIONAL" } as const;
  const wrapped = (
    annotation: "LIST" | "MAP",
    inner: string,
    parts: SchemaElement[][],
  ): SchemaElement[] => [
    { ...head, num_children: 1, converted_type: annotation, logical_type: { type: annotation } },
    { name: inner, repetition_type: "REPEATED", num_children: parts.length },
    ...parts.flat(),
  ];
  if (type.kind === "array") {
    return wrapped("LIST", "list", [schemaFor("element", type.element)]);
  }
  if (type.kind === "map") {
    return wrapped("MAP", "key_value", [
      schemaFor("key", type.key, true),
      schemaFor("value", type.value),
    ]);
  }
  if (type.kind === "struct" && type.fields.length > 0) {
    checkDistinctNames("Parquet", type.fields);
    const parts = type.fields.flatMap((field) => schemaFor(field.name, field.type));
    return [{ ...head, num_children: type.fields.length }, ...parts];
  }
  return [{ ...head, ...primitiveFor(type) }];
}

/** An entry for each value, NULL or empty list at some depth of a column. */
export interface Entries {
  readonly path: readonly string[];
  /** Each entry's row at this depth, or -1 where something above it is NULL or empty. */
  readonly rows: Int32Array;
  readonly definition: Uint8Array;
  readonly repetition: Uint8Array;
  readonly maxDefinition: number;
  readonly maxRepetition: number;
}

export function rowEntries(start: number, end: number): Entries {
  const rows = new Int32Array(end - start);
  for (let index = 0; index < rows.length; index++) {
    rows[index] = start + index;
  }
  const zeros = new Uint8Array(rows.length);
  return {
    path: [],
    rows,
    definition: zeros,
    repetition: zeros,
    maxDefinition: 0,
    maxRepetition: 0,
  };
}

function intoOptional(entries: Entries, { validity, type }: Vector): Entries {
  const rows =
    type.kind === "void" ? new Int32Array(entries.rows.length).fill(-1) : entries.rows.slice();
  const definition = entries.definition.slice();
  for (let entry = 0; entry < rows.length; entry++) {
    if (rows[entry] >= 0 && isValid(validity, rows[entry])) {
      definition[entry]++;
    } else {
      rows[entry] = -1;
    }
  }
  return { ...entries, rows, definition, maxDefinition: entries.maxDefinition + 1 };
}

function intoElements(entries: Entries, offsets: Int32Array, name: string): Entries {
  const sizeOf = (row: number): number => (row < 0 ? 0 : offsets[row + 1] - offsets[row]);
  const count = entries.rows.reduce((sum, row) => sum + Math.max(sizeOf(row), 1), 0);
  const maxRepetition = entries.maxRepetition + 1;
  const maxDefinition = entries.maxDefinition + 1;
  const rows = new Int32Array(count).fill(-1);
  const definition = new Uint8Array(count);
  const repetition = new Uint8Array(count).fill(maxRepetition);
  let next = 0;
  entries.rows.forEach((row, entry) => {
    repetition[next] = entries.repetition[entry];
    definition[next] = entries.definition[entry];
    for (let index = 0; index < sizeOf(row); index++) {
      rows[next + index] = offsets[row] + index;
      definition[next + index] = maxDefinition;
    }
    next += Math.max(sizeOf(row), 1);
  });
  return {
    path: [...entries.path, name],
    rows,
    definition,
    repetition,
    maxDefinition,
    maxRepetition,
  };
}

/** The primitive columns under `vector`, in the schema's order. */
export function* shred(
  name: string,
  vector: Vector,
  above: Entries,
  isKey = false,
): Generator<[Vector, Entries]> {
  const entries = { ...(isKey ? above : intoOptional(above, vector)), path: [...above.path, name] };
  if (vector.layout === "struct" && vector.type.kind === "struct") {
    for (const [index, field] of vector.type.fields.entries()) {
      yield* shred(field.name, vector.fields[index], entries);
    }
  } else if (vector.layout !== "list") {
    yield [vector, entries];
  } else if (vector.type.kind === "map" && vector.elements.layout === "struct") {
    const pairs = intoElements(entries, vector.offsets, "key_value");
    yield* shred("key", vector.elements.fields[0], pairs, true);
    yield* shred("value", vector.elements.fields[1], pairs);
  } else {
    yield* shred("element", vector.elements, intoElements(entries, vector.offsets, "list"));
  }
}
