/** Turns the Arrow batches that Spark sends into a table of the types that the plan promised. */
import { tableFromArrow } from "../columns/arrow/index.ts";
import { concat } from "../columns/select.ts";
import { vectorOf } from "../columns/values.ts";
import type { Table, Vector } from "../columns/vector.ts";
import { messageOf, SashframeError } from "../plan/errors.ts";
import { checkRowCount } from "../plan/limits.ts";
import { type DataType, elementType, type Field, typeName } from "../plan/types/data-type.ts";
import type { Outcome } from "./wire/cluster.ts";
import { incomplete } from "./wire/failures.ts";

/** The vector as `type`, or null if it is not. Arrow keeps neither an interval's units nor repeated names. */
function retyped(vector: Vector, type: DataType): Vector | null {
  if (vector.type.kind !== type.kind) {
    return null;
  }
  if (vector.layout === "list" && (type.kind === "array" || type.kind === "map")) {
    const elements = retyped(vector.elements, elementType(type));
    return elements && { ...vector, type, elements };
  }
  if (vector.layout === "struct" && type.kind === "struct") {
    const { length } = type.fields;
    const parts = vector.fields.length === length ? vector.fields : [];
    const fields = parts.flatMap((part, index) => retyped(part, type.fields[index].type) ?? []);
    return fields.length === length ? { ...vector, type, fields } : null;
  }
  const differs = type.kind === "decimal" && typeName(vector.type) !== typeName(type);
  return differs ? null : { ...vector, type };
}

function vectorsOf(batch: Table, fields: readonly Field[]): Vector[] {
  if (batch.vectors.length !== fields.length) {
    throw incomplete(`it has ${batch.vectors.length} columns of ${fields.length}`);
  }
  return fields.map(({ name, type }, index) => {
    const vector = retyped(batch.vectors[index], type);
    if (!vector) {
      throw new SashframeError(
        "SPARK_ERROR",
        `Spark gave the column \`${name}\` as ${typeName(batch.fields[index].type)}, not ${typeName(type)}. ` +
          "If a table has changed on the cluster, load it again with `session.loadTable`.",
        { column: name },
      );
    }
    return vector;
  });
}

export async function tableOf(outcome: Outcome, fields: readonly Field[]): Promise<Table> {
  const { batches, rowCount } = outcome;
  checkRowCount(rowCount, "Spark's result");
  const { tableFromIPC } = await import("apache-arrow");
  const tables = batches.map((bytes) => {
    try {
      // The copy starts on a word boundary, as Arrow's buffers must.
      return tableFromArrow(tableFromIPC(new Uint8Array(bytes)));
    } catch (thrown) {
      throw incomplete(`a batch of rows is damaged (${messageOf(thrown)})`);
    }
  });
  const received = tables.reduce((sum, table) => sum + table.rowCount, 0);
  if (received !== rowCount) {
    throw incomplete(`it holds ${received} rows of ${rowCount}`);
  }
  const parts = tables.map((table) => vectorsOf(table, fields));
  const vectors = fields.map(({ type }, index) => {
    const pieces = parts.map((part) => part[index]);
    return pieces.length > 1 ? concat(type, pieces) : (pieces[0] ?? vectorOf(type, []));
  });
  return { fields, vectors, rowCount };
}
