/** Reads a Parquet file's footer now, and of each column the row groups that a query asks for. */
import type { FileMetaData } from "hyparquet";
import { parquetMetadata, parquetSchema } from "hyparquet/src/metadata.js";
import { holds, MIXED_INTERVAL, withOwnTypes } from "../../../columns/arrow/interim-types.ts";
import type { Vector } from "../../../columns/vector.ts";
import { requireZone, type TimeZone } from "../../../plan/types/time/zone.ts";
import type { ReadSettings } from "../../../protocol/files.ts";
import type { ReadNote } from "../../../protocol/notes.ts";
import { rowsIn, type TablePart, UNKNOWN_EXTENT } from "../../../protocol/stored-table.ts";
import type { Task } from "../../../protocol/task.ts";
import { decoding, type FileContent } from "../../file-content.ts";
import { foreignNote, mixedIntervalNotes } from "../../foreign-notes.ts";
import { asPandasMeantIt } from "../../pandas.ts";
import { type PartsReader, partedTable, rowsOfParts } from "../../parts.ts";
import { fileInMemory, type RangedFile } from "../../ranged-file.ts";
import { placeInZone } from "../../wall-clocks.ts";
import { hintsIn } from "../hints.ts";
import { chunksOf, footerOf } from "./footer.ts";
import { type Leaf, readLeaf } from "./leaves.ts";
import { assemble, type LeafNode, leavesOf, type Node, nodeOf } from "./nesting.ts";
import { statisticsIn } from "./statistics.ts";

interface Description {
  readonly metadata: FileMetaData;
  readonly names: readonly string[];
  readonly nodes: readonly Node[];
  /** The position of each primitive column among a row group's chunks. */
  readonly positions: ReadonlyMap<Node, number>;
  readonly parts: readonly TablePart[];
}

function notesOn(name: string, node: Node): ReadNote[] {
  const kinds = new Set(leavesOf(node).flatMap(({ leafType }) => leafType.foreign ?? []));
  return [...kinds].map((kind) => foreignNote(name, kind));
}

function calendarNotes({ key_value_metadata: entries = [] }: FileMetaData): ReadNote[] {
  const isLegacy = entries.some(({ key }) =>
    /^org\.apache\.spark\.legacy(DateTime|INT96)$/.test(key),
  );
  const text =
    "Spark wrote the file in its legacy calendar, so dates before 1582 and timestamps before 1900 may be shifted.";
  return isLegacy ? [{ kind: "foreignType", text }] : [];
}

async function describe(file: RangedFile, zone: TimeZone): Promise<Description> {
  const footer = await footerOf(file);
  const metadata = parquetMetadata(footer, { geoparquet: false });
  if (metadata.schema.slice(1).some(({ name }) => typeof name !== "string")) {
    throw new Error("a column has no name");
  }
  if (!metadata.row_groups.every((group) => group.num_rows >= 0n)) {
    throw new Error("its count of rows is wrong");
  }
  const root = parquetSchema(metadata);
  const hasPlainLongs = metadata.schema.some(
    ({ type, logical_type }) => type === "INT64" && !logical_type,
  );
  const hints = await hintsIn(metadata.key_value_metadata ?? [], hasPlainLongs);
  const nodes = root.children.map((child, index) => nodeOf([root, child], hints[index]));
  const positions = new Map<Node, number>(nodes.flatMap(leavesOf).map((leaf, at) => [leaf, at]));
  const extentOf = statisticsIn(footer, zone);
  const parts = metadata.row_groups.map(({ num_rows }, group) => ({
    rowCount: Number(num_rows),
    extent(index: number) {
      const node = nodes[index];
      const position = positions.get(node) as number;
      return node.kind === "leaf" ? extentOf(group, position, node) : UNKNOWN_EXTENT;
    },
  }));
  const names = root.children.map(({ element }) => element.name);
  return { metadata, names, nodes, positions, parts };
}

async function columnReader(
  file: RangedFile,
  description: Description,
  zone: TimeZone,
): Promise<PartsReader> {
  const { metadata, names, nodes, positions, parts } = description;
  const chunks = await chunksOf(file, metadata, positions.size);
  return (index, task, groups) =>
    decoding("Parquet", async () => {
      const leaves = new Map<LeafNode, Leaf>();
      for (const leaf of leavesOf(nodes[index])) {
        const wanted = groups.map((group) => chunks[positions.get(leaf) as number][group]);
        leaves.set(leaf, await readLeaf(file, leaf, wanted, task));
      }
      const vector = assemble(nodes[index], leaves);
      const rowCount = rowsIn(parts, groups);
      if (vector.length !== rowCount) {
        throw new Error(
          `the column \`${names[index]}\` has ${vector.length} of its ${rowCount} rows`,
        );
      }
      return withOwnTypes(vector, (times) => placeInZone(times, zone));
    });
}

/** Whether all of a column's values decide how each is read, so that it cannot be read in part. */
function isReadWhole(node: Node): boolean {
  const isBinary = leavesOf(node).some(({ leafType }) => leafType.foreign === "binary");
  return isBinary || holds(node.type, MIXED_INTERVAL);
}

export async function readRangedParquet(
  file: RangedFile,
  { timeZone }: ReadSettings,
  task: Task,
): Promise<FileContent> {
  const zone = requireZone(timeZone);
  const description = await decoding("Parquet", () => describe(file, zone));
  const { metadata, names, nodes, parts } = description;
  const readColumn = await columnReader(file, description, zone);
  const all = [...parts.keys()];
  const wholeColumns: Vector[] = [];
  const read: PartsReader = async (index, task, groups) => {
    if (!isReadWhole(nodes[index])) {
      return readColumn(index, task, groups);
    }
    wholeColumns[index] ??= await readColumn(index, task, all);
    return rowsOfParts(parts, [{ chosen: all, vector: wholeColumns[index] }], groups, task);
  };
  const fields = [];
  for (const [index, node] of nodes.entries()) {
    const { type } = holds(node.type, MIXED_INTERVAL) ? await read(index, task, all) : node;
    fields.push({ name: names[index], type });
  }
  const notes = [
    ...nodes.flatMap((node, index) => notesOn(names[index], node)),
    ...mixedIntervalNotes(fields),
    ...calendarNotes(metadata),
  ];
  const pandas = metadata.key_value_metadata?.find(({ key }) => key === "pandas")?.value;
  return asPandasMeantIt({ table: partedTable(fields, parts, read), notes }, pandas);
}

export function readParquet(
  bytes: Uint8Array,
  settings: ReadSettings,
  task: Task,
): Promise<FileContent> {
  return readRangedParquet(fileInMemory(bytes), settings, task);
}
