/** Parquet has no type for intervals, so Spark and Arrow store integers and say so in the file's metadata. */

import type { KeyValue } from "hyparquet";
import { type ArrowField, TIME_UNITS, TypeId } from "../../columns/arrow/arrow-shapes.ts";
import { DAY_TO_SECOND, intervalNamed, type TimeUnit } from "../../columns/arrow/foreign-values.ts";
import { type DataType, type Field, structType, typeName } from "../../plan/types/data-type.ts";

import { checkMetadata } from "../arrow/check-metadata.ts";

/** What is known of a column and of its parts: a struct's fields, an array's element, or a map's key and value. */
export interface Hint {
  readonly interval?: DataType;
  readonly unit?: TimeUnit;
  readonly parts?: readonly Hint[];
}

const SPARK_KEY = "org.apache.spark.sql.parquet.row.metadata";
const ARROW_KEY = "ARROW:schema";

type SparkType =
  | string
  | {
      type: "struct";
      fields: { name: string; type: SparkType; nullable: true; metadata: object }[];
    }
  | { type: "array"; elementType: SparkType; containsNull: true }
  | { type: "map"; keyType: SparkType; valueType: SparkType; valueContainsNull: true };

const SPARK_NAMES: Readonly<Record<string, string>> = {
  tinyint: "byte",
  smallint: "short",
  int: "integer",
  bigint: "long",
};

function sparkType(type: DataType): SparkType {
  switch (type.kind) {
    case "struct":
      return {
        type: "struct",
        fields: type.fields.map((field) => ({
          name: field.name,
          type: sparkType(field.type),
          nullable: true,
          metadata: {},
        })),
      };
    case "array":
      return { type: "array", elementType: sparkType(type.element), containsNull: true };
    case "map":
      return {
        type: "map",
        keyType: sparkType(type.key),
        valueType: sparkType(type.value),
        valueContainsNull: true,
      };
    default:
      return SPARK_NAMES[type.kind] ?? typeName(type);
  }
}

/** The schema as Spark writes it. */
export function schemaMetadata(fields: readonly Field[]): KeyValue {
  return { key: SPARK_KEY, value: JSON.stringify(sparkType(structType(fields))) };
}

function sparkHint(type: SparkType): Hint {
  if (typeof type === "string") {
    return { interval: intervalNamed(type) };
  }
  switch (type.type) {
    case "struct":
      return { parts: type.fields.map((field) => sparkHint(field.type)) };
    case "array":
      return { parts: [sparkHint(type.elementType)] };
    case "map":
      return { parts: [sparkHint(type.keyType), sparkHint(type.valueType)] };
    default:
      return {};
  }
}

function arrowHint({ type }: ArrowField): Hint {
  if (type.typeId === TypeId.duration) {
    return { interval: DAY_TO_SECOND, unit: TIME_UNITS[type.unit] };
  }
  const parts = type.typeId === TypeId.map ? type.children[0].type.children : type.children;
  return { parts: parts?.map(arrowHint) };
}

async function arrowHints(base64: string): Promise<readonly Hint[]> {
  const { RecordBatchReader } = await import("apache-arrow");
  const message = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  try {
    checkMetadata(message);
    const fields = RecordBatchReader.from(message).open().schema.fields as readonly ArrowField[];
    return fields.map(arrowHint);
  } catch {
    // The schema names an Arrow type that the library lacks. Parquet's own types still describe the file.
    return [];
  }
}

/** A hint for each column, or none. Arrow's schema is decoded only if some plain integer could be an interval. */
export async function hintsIn(
  metadata: readonly KeyValue[],
  hasPlainLongs: boolean,
): Promise<readonly Hint[]> {
  const [spark, arrow] = [SPARK_KEY, ARROW_KEY].map(
    (wanted) => metadata.find(({ key }) => key === wanted)?.value,
  );
  if (arrow && hasPlainLongs) {
    return arrowHints(arrow);
  }
  return (spark && sparkHint(JSON.parse(spark)).parts) || [];
}
