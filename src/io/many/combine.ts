/** Several files' rows end to end. Each row group, or each file that has none, is a part of the table. */

import { constantVector, take } from "../../columns/select.ts";
import { vectorOf } from "../../columns/values.ts";
import type { Vector } from "../../columns/vector.ts";
import { sameType } from "../../plan/types/data-type.ts";
import type { TimeZone } from "../../plan/types/time/zone.ts";
import type { Value } from "../../plan/types/value.ts";
import {
  type Extent,
  rowsIn,
  type StoredTable,
  type TablePart,
  UNKNOWN_EXTENT,
} from "../../protocol/stored-table.ts";
import type { Task } from "../../protocol/task.ts";
import { inFile } from "../opening/members.ts";
import { joined, partedTable, partsOf, rowsOfParts } from "../parts.ts";
import type { MatchedColumn } from "./columns.ts";
import type { ConstantColumn } from "./partitions.ts";
import type { ReadFile } from "./read-files.ts";
import { widened, widener } from "./widen.ts";

/** A part of the whole table, which is part `position` of file `file`. */
interface FilePart extends TablePart {
  readonly file: number;
  readonly position: number;
}

/** Files end to end, with only their own columns. */
export interface CombinedFiles {
  readonly table: StoredTable;
  readonly parts: readonly FilePart[];
}

function extentOfConstant(value: Value): Extent {
  return {
    least: value,
    greatest: value,
    mayHaveNulls: value === null,
    mayHaveValues: value !== null,
  };
}

function extentIn(
  part: TablePart,
  file: number,
  { type, occurrences }: MatchedColumn,
  zone: TimeZone,
): Extent {
  const own = occurrences[file];
  if (!own || own.type.kind === "void") {
    return extentOfConstant(null);
  }
  const extent = part.extent(own.index);
  if (sameType(own.type, type)) {
    return extent;
  }
  const widen = widener(own.type, type, zone);
  return {
    ...extent,
    least: widen(extent.least) ?? null,
    greatest: widen(extent.greatest) ?? null,
  };
}

export function combineFiles(
  files: readonly ReadFile[],
  columns: readonly MatchedColumn[],
  zone: TimeZone,
): CombinedFiles {
  const parts = files.flatMap(({ content }, file) =>
    partsOf(content.table).map((part, position) => ({
      file,
      position,
      rowCount: part.rowCount,
      extent: (index: number) => extentIn(part, file, columns[index], zone),
    })),
  );
  // Only these are kept of the files, so that their bytes can go.
  const sources = files.map(({ member, content }) => ({ name: member.name, table: content.table }));
  const fields = columns.map(({ name, type }) => ({ name, type }));
  const table = partedTable(fields, parts, async (index, task, chosen) => {
    const { name: column, type, occurrences } = columns[index];
    const byFile = new Map<number, number[]>();
    for (const { file, position } of chosen.map((at) => parts[at])) {
      byFile
        .set(file, byFile.get(file) ?? [])
        .get(file)
        ?.push(position);
    }
    const pieces: Vector[] = [];
    for (const [file, positions] of byFile) {
      const [{ name, table: source }, own] = [sources[file], occurrences[file]];
      const read = async (): Promise<Vector> =>
        own && own.type.kind !== "void"
          ? widened(await source.vector(own.index, task, positions), type, { column, zone, task })
          : constantVector(type, null, rowsIn(partsOf(source), positions));
      pieces.push(await inFile(name, read));
      await task.checkpoint();
    }
    return joined(type, pieces, task);
  });
  return { table, parts };
}

/** The same rows with each column joined now, so that the files' own copies need not be kept beside them. */
export async function joinedAtOnce(
  { table, parts: original }: CombinedFiles,
  task: Task,
): Promise<CombinedFiles> {
  const vectors: Vector[] = [];
  for (const index of table.fields.keys()) {
    vectors.push(await table.vector(index, task));
  }
  const parts = original.map((part) => ({ ...part, extent: unknownExtent }));
  return { parts, table: tableOfVectors(table.fields, parts, vectors) };
}

function unknownExtent(): Extent {
  return UNKNOWN_EXTENT;
}

function tableOfVectors(
  fields: StoredTable["fields"],
  parts: readonly TablePart[],
  vectors: readonly Vector[],
): StoredTable {
  const all = [...parts.keys()];
  return partedTable(fields, parts, async (index, task, chosen) =>
    rowsOfParts(parts, [{ chosen: all, vector: vectors[index] }], chosen, task),
  );
}

/** Adds columns after the files' own. One that the files have too takes the place of theirs, as in Spark. */
export function withConstants(
  { table, parts }: CombinedFiles,
  constants: readonly ConstantColumn[],
): StoredTable {
  const byName = new Map(constants.map((column) => [column.name.toLowerCase(), column]));
  const inPlace = table.fields.map(({ name }) => byName.get(name.toLowerCase()));
  const columns = [...inPlace, ...constants.filter((column) => !inPlace.includes(column))];
  const fields = columns.map((constant, index) => {
    const { name, type } = constant ?? table.fields[index];
    return { name, type };
  });
  const withExtents = parts.map(({ file, rowCount, extent }) => ({
    rowCount,
    extent: (index: number) =>
      columns[index] ? extentOfConstant(columns[index].values[file]) : extent(index),
  }));
  return partedTable(fields, withExtents, async (index, task, chosen) => {
    const constant = columns[index];
    if (!constant) {
      return table.vector(index, task, chosen);
    }
    const fileOfRow = new Int32Array(rowsIn(parts, chosen));
    let filled = 0;
    for (const { file, rowCount } of chosen.map((at) => parts[at])) {
      fileOfRow.fill(file, filled, filled + rowCount);
      filled += rowCount;
    }
    return take(vectorOf(constant.type, constant.values), fileOfRow);
  });
}
