/** Reads a Parquet file's schema now, and each column when a query first uses it. */

import type { FileMetaData } from "hyparquet";
import { parquetMetadata, parquetSchema } from "hyparquet/src/metadata.js";
import type { Vector } from "../../columns/vector.ts";
import { checkRowCount } from "../../plan/limits.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import type { Task } from "../../protocol/task.ts";
import { hasMark } from "../byte-builder.ts";
import { damagedFile, decoding, type FileContent } from "../file-content.ts";
import { foreignNote, periodNotes } from "../foreign-notes.ts";
import { hintsIn } from "./hints.ts";
import { type Chunk, expanderFor, type Leaf, readLeaf } from "./leaves.ts";
import { assemble, type LeafNode, leavesOf, type Node, nodeOf } from "./nesting.ts";

/** For each primitive column, its chunk in each row group. */
async function chunksOf(
  bytes: Uint8Array,
  { row_groups: groups }: FileMetaData,
  leafCount: number,
): Promise<Chunk[][]> {
  const chunks = Array.from({ length: leafCount }, (): Chunk[] => []);
  for (const group of groups) {
    for (let column = 0; column < leafCount; column++) {
      const metadata = group.columns[column]?.meta_data;
      if (!metadata || metadata.data_page_offset > bytes.length) {
        throw damagedFile("Parquet", "a column is missing");
      }
      chunks[column].push({ metadata, expand: await expanderFor(metadata.codec) });
    }
  }
  return chunks;
}

function notesOn(name: string, node: Node): ReadNote[] {
  const kinds = new Set(leavesOf(node).flatMap(({ leafType }) => leafType.foreign ?? []));
  return [...kinds].map((kind) => foreignNote(name, kind));
}

/** What the program that wrote the file says of its values. */
function writerNotes({ key_value_metadata: entries = [] }: FileMetaData): ReadNote[] {
  const notes = periodNotes(entries.find(({ key }) => key === "pandas")?.value);
  if (entries.some(({ key }) => /^org\.apache\.spark\.legacy(DateTime|INT96)$/.test(key))) {
    notes.push({
      kind: "foreignType",
      text: "Spark wrote the file in its legacy calendar, so dates before 1582 and timestamps before 1900 may be shifted.",
    });
  }
  return notes;
}

async function describe(
  bytes: Uint8Array,
): Promise<{ metadata: FileMetaData; names: string[]; nodes: Node[] }> {
  if (!hasMark(bytes, "PAR1", bytes.length - 4)) {
    throw new Error("its footer is missing");
  }
  const metadata = parquetMetadata(bytes, { geoparquet: false });
  if (metadata.schema.slice(1).some(({ name }) => typeof name !== "string")) {
    throw new Error("a column has no name");
  }
  const root = parquetSchema(metadata);
  const hasPlainLongs = metadata.schema.some(
    ({ type, logical_type }) => type === "INT64" && !logical_type,
  );
  const hints = await hintsIn(metadata.key_value_metadata ?? [], hasPlainLongs);
  const nodes = root.children.map((child, index) => nodeOf([root, child], hints[index]));
  return { metadata, names: root.children.map(({ element }) => element.name), nodes };
}

export async function readParquet(bytes: Uint8Array): Promise<FileContent> {
  const { metadata, names, nodes } = await decoding("Parquet", () => describe(bytes));
  const rowCount = metadata.row_groups.reduce((sum, group) => sum + Number(group.num_rows), 0);
  if (!(rowCount >= 0)) {
    throw damagedFile("Parquet", "its count of rows is wrong");
  }
  checkRowCount(rowCount, "The file");
  const allLeaves = nodes.flatMap(leavesOf);
  const chunks = await chunksOf(bytes, metadata, allLeaves.length);
  const decode = async (index: number, task: Task): Promise<Vector> => {
    const leaves = new Map<LeafNode, Leaf>();
    for (const leaf of leavesOf(nodes[index])) {
      leaves.set(
        leaf,
        await readLeaf(bytes, leaf.path, leaf.leafType, chunks[allLeaves.indexOf(leaf)], task),
      );
    }
    const vector = assemble(nodes[index], leaves);
    if (vector.length !== rowCount) {
      throw new Error(
        `the column \`${names[index]}\` has ${vector.length} of its ${rowCount} rows`,
      );
    }
    return vector;
  };
  const decoded: Vector[] = [];
  const vector = async (index: number, task: Task): Promise<Vector> => {
    decoded[index] ??= await decoding("Parquet", () => decode(index, task));
    return decoded[index];
  };
  const fields = nodes.map(({ type }, index) => ({ name: names[index], type }));
  return {
    table: { fields, rowCount, vector },
    notes: [
      ...nodes.flatMap((node, index) => notesOn(names[index], node)),
      ...writerNotes(metadata),
    ],
  };
}
