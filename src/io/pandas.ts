/** Heeds the metadata that pandas adds to Parquet and Arrow files. */
import { fixedVector, type Vector } from "../columns/vector.ts";
import { BIGINT } from "../plan/types/data-type.ts";
import type { ReadNote } from "../protocol/notes.ts";
import { rowsIn, type StoredTable, UNKNOWN_EXTENT } from "../protocol/stored-table.ts";
import type { FileContent } from "./file-content.ts";
import { foreignNote } from "./foreign-notes.ts";
import { partedTable, partsOf, vectorOfParts } from "./parts.ts";

/** An index of evenly spaced numbers, which pandas describes in place of storing it. */
interface RangeIndex {
  readonly name: string | number | null;
  readonly start: number;
  readonly stop: number;
  readonly step: number;
}

interface Metadata {
  /** At most one, as an index of several levels is always stored. */
  readonly range?: RangeIndex;
  readonly periods: readonly string[];
}

/** Metadata that makes no sense is passed over, since the file's own schema still describes it. */
function parseMetadata(text: string): Metadata {
  try {
    const { index_columns: levels = [], columns = [] } = JSON.parse(text) as {
      index_columns?: (RangeIndex & { kind?: string })[];
      columns?: { field_name: string; numpy_type?: string }[];
    };
    return {
      range: levels.find(
        ({ kind, start, stop, step }) =>
          kind === "range" && [start, stop, step].every(Number.isSafeInteger),
      ),
      periods: columns
        .filter((column) => column.numpy_type?.startsWith("period["))
        .map((column) => column.field_name),
    };
  } catch {
    return { periods: [] };
  }
}

/** The index comes last, where pandas puts those that it stores. */
function withRange(table: StoredTable, name: string, { start, step }: RangeIndex): StoredTable {
  const added = table.fields.length;
  let rowCount = 0;
  const parts = partsOf(table).map((part) => {
    const firstRow = rowCount;
    rowCount += part.rowCount;
    const extent = (index: number) => (index === added ? UNKNOWN_EXTENT : part.extent(index));
    return { rowCount: part.rowCount, firstRow, extent };
  });
  const numbers = (chosen: readonly number[]): Vector => {
    const values = new BigInt64Array(rowsIn(parts, chosen));
    let filled = 0;
    for (const { firstRow, rowCount } of chosen.map((position) => parts[position])) {
      for (let row = firstRow; row < firstRow + rowCount; row++) {
        values[filled++] = BigInt(start + row * step);
      }
    }
    return fixedVector(BIGINT, values);
  };
  return partedTable(
    [...table.fields, { name, type: BIGINT }],
    parts,
    async (index, task, chosen) =>
      index === added ? numbers(chosen) : vectorOfParts(table, index, task, chosen),
  );
}

/** Adds a named index that the file only describes, and notes the columns that hold periods. */
export function asPandasMeantIt(content: FileContent, metadata = ""): FileContent {
  const { table } = content;
  const { range, periods } = parseMetadata(metadata);
  const notes: ReadNote[] = [
    ...content.notes,
    ...periods.map((name) => foreignNote(name, "period")),
  ];
  // Tools that filter or join a table pass its metadata on unchanged.
  const fits = range && Math.ceil((range.stop - range.start) / range.step) === table.rowCount;
  if (!fits) {
    return { table, notes };
  }
  const name = String(range.name ?? "");
  if (
    name !== "" &&
    !table.fields.some((field) => field.name.toLowerCase() === name.toLowerCase())
  ) {
    return { table: withRange(table, name, range), notes };
  }
  if (name === "" && (range.start !== 0 || range.step !== 1)) {
    const text = `pandas' index, the numbers from ${range.start} in steps of ${range.step}, has no name and was left out.`;
    notes.push({ kind: "absentColumn", text });
  }
  return { table, notes };
}
