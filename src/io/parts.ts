/** Tables that are read a part at a time, and what is kept of their columns between queries. */
import { concatenating, slice } from "../columns/select.ts";
import { vectorOf } from "../columns/values.ts";
import type { Vector } from "../columns/vector.ts";
import type { DataType, Field } from "../plan/types/data-type.ts";
import {
  rowsIn,
  type StoredTable,
  type TablePart,
  UNKNOWN_EXTENT,
} from "../protocol/stored-table.ts";
import { stepwise, type Task } from "../protocol/task.ts";

export type PartsReader = (index: number, task: Task, chosen: readonly number[]) => Promise<Vector>;

/** One column of some of a table's parts, end to end. */
export interface ColumnOfParts {
  readonly chosen: readonly number[];
  readonly vector: Vector;
}

export function partedTable(
  fields: readonly Field[],
  parts: readonly TablePart[],
  read: PartsReader,
): StoredTable {
  return {
    fields,
    parts,
    rowCount: rowsIn(parts),
    vector: (index, task, chosen = [...parts.keys()]) => read(index, task, chosen),
  };
}

/** A table that has no parts counts as one. */
export function partsOf({ parts, rowCount }: StoredTable): readonly TablePart[] {
  return parts ?? [{ rowCount, extent: () => UNKNOWN_EXTENT }];
}

/** A column of some of the parts that `partsOf` gives. */
export async function vectorOfParts(
  table: StoredTable,
  index: number,
  task: Task,
  chosen: readonly number[],
): Promise<Vector> {
  return chosen.length > 0
    ? table.vector(index, task, chosen)
    : vectorOf(table.fields[index].type, []);
}

/** Vectors end to end, with pauses, since a column of a large file may take seconds to copy. */
export function joined(type: DataType, pieces: readonly Vector[], task: Task): Promise<Vector> {
  return stepwise(concatenating(type, pieces), task);
}

/** The rows of the `wanted` parts, each of which is in one of the `known` columns. A single run is not copied. */
export function rowsOfParts(
  parts: readonly TablePart[],
  known: readonly ColumnOfParts[],
  wanted: readonly number[],
  task: Task,
): Promise<Vector> {
  const places = new Map<number, { vector: Vector; start: number; end: number }>();
  for (const { chosen, vector } of known) {
    let end = 0;
    for (const position of chosen) {
      const start = end;
      end += parts[position].rowCount;
      places.set(position, { vector, start, end });
    }
  }
  const runs: { vector: Vector; start: number; end: number }[] = [];
  for (const place of wanted.flatMap((position) => places.get(position) ?? [])) {
    const last = runs.at(-1);
    if (last?.vector === place.vector && last.end === place.start) {
      last.end = place.end;
    } else {
      runs.push(place);
    }
  }
  const pieces = runs.map(({ vector, start, end }) => slice(vector, start, end));
  return joined(known[0].vector.type, pieces, task);
}

/**
 * Keeps of each column the parts that were last read. A query for some of those reads nothing, and one for
 * others takes their place, so memory follows the latest queries and not all that ever ran.
 */
export function remembering(table: StoredTable): StoredTable {
  const { fields, parts } = table;
  if (!parts) {
    return table;
  }
  const remembered: (ColumnOfParts | undefined)[] = [];
  return partedTable(fields, parts, async (index, task, chosen) => {
    const before = remembered[index];
    const held = new Set(before?.chosen);
    const missing = chosen.filter((position) => !held.has(position));
    if (before && missing.length === 0) {
      return rowsOfParts(parts, [before], chosen, task);
    }
    const added = { chosen: missing, vector: await table.vector(index, task, missing) };
    const vector = await rowsOfParts(parts, before ? [before, added] : [added], chosen, task);
    remembered[index] = { chosen, vector };
    return vector;
  });
}
