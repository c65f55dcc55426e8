/** Readies a query's result to leave the worker, or to stay in it. */
import { share } from "../columns/select.ts";
import { originOf } from "../columns/shared-rows.ts";
import { withoutSpareTexts } from "../columns/strings.ts";
import type { Table, Vector } from "../columns/vector.ts";
import type { StoredTable } from "../protocol/stored-table.ts";

/** A few rows of a large column should not take its whole dictionary with them. */
export function trimmed(vector: Vector): Vector {
  switch (vector.layout) {
    case "fixed":
      return vector;
    case "string":
      return withoutSpareTexts(vector);
    case "list":
      return { ...vector, elements: trimmed(vector.elements) };
    case "struct":
      return { ...vector, fields: vector.fields.map(trimmed) };
  }
}

/** Repeated arrays stay shared. Each query gets them afresh, so no copy that it makes of them is kept. */
export function storedResult({ fields, rowCount, vectors }: Table): StoredTable {
  const columns = vectors.map((vector): (() => Vector) => {
    const origin = originOf(vector);
    if (origin) {
      return () => share(origin.source, origin.rows);
    }
    const kept = trimmed(vector);
    return () => kept;
  });
  return { fields, rowCount, vector: async (index) => columns[index]() };
}

/** The vector whose buffers a result made from `vector` may borrow. */
export function buffersOwnerOf(vector: Vector): Vector {
  return originOf(vector)?.source ?? vector;
}
