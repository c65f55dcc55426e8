/** Readies a query's result to leave the worker, or to stay in it. */

import { withoutSpareTexts } from "../columns/dictionaries.ts";
import { share } from "../columns/select.ts";
import { type Origin, originOf } from "../columns/shared-rows.ts";
import type { Steps } from "../columns/steps.ts";
import type { Table, Vector } from "../columns/vector.ts";
import type { Field } from "../plan/types/data-type.ts";
import type { StoredTable } from "../protocol/stored-table.ts";

/** A few rows of a large column should not take its whole dictionary with them. */
function* trimmed(vector: Vector): Steps<Vector> {
  switch (vector.layout) {
    case "fixed":
      return vector;
    case "string":
      return yield* withoutSpareTexts(vector);
    case "list":
      return { ...vector, elements: yield* trimmed(vector.elements) };
    case "struct":
      return { ...vector, fields: yield* allTrimmed(vector.fields) };
  }
}

export function* allTrimmed(vectors: readonly Vector[]): Steps<Vector[]> {
  const results: Vector[] = [];
  for (const vector of vectors) {
    results.push(yield* trimmed(vector));
  }
  return results;
}

/** Repeated arrays stay shared. Each query gets them afresh, so no copy that it makes of them is kept. */
export function* storedResult({ fields, rowCount, vectors }: Table): Steps<StoredTable> {
  const columns: (Vector | Origin)[] = [];
  for (const vector of vectors) {
    columns.push(originOf(vector) ?? (yield* trimmed(vector)));
  }
  return storedColumns(fields, rowCount, columns);
}

/** A function of its own, so that the table's closure holds nothing but these. */
function storedColumns(
  fields: readonly Field[],
  rowCount: number,
  columns: readonly (Vector | Origin)[],
): StoredTable {
  const vector = async (index: number): Promise<Vector> => {
    const column = columns[index];
    return "source" in column ? share(column.source, column.rows) : column;
  };
  return { fields, rowCount, vector };
}

/** The vector whose buffers a result made from `vector` may borrow. */
export function buffersOwnerOf(vector: Vector): Vector {
  return originOf(vector)?.source ?? vector;
}
