/** Fetches a Parquet file's footer, and finds each column's chunks by it. */
import type { ColumnChunk, FileMetaData } from "hyparquet";
import { SashframeError } from "../../../plan/errors.ts";
import { dataViewOf, hasMark } from "../../byte-builder.ts";
import { damagedFile } from "../../file-content.ts";
import type { RangedFile } from "../../ranged-file.ts";
import type { Chunk } from "./leaves.ts";
import { type Expand, expanderFor } from "./pages.ts";

/** The footer's length, and the signature. */
const TRAILER_BYTES = 8;
/** Most footers are shorter, and so take one request. */
const LIKELY_FOOTER_BYTES = 1 << 16;
/** Old writers left the header of a dictionary page out of a chunk's size. */
const UNCOUNTED_BYTES = 100;

/** The footer, up to the end of the file. */
export async function footerOf(file: RangedFile): Promise<Uint8Array> {
  const lastBytes = async (count: number): Promise<Uint8Array> =>
    (await file.read([{ start: Math.max(file.size - count, 0), end: file.size }]))[0];
  const tail = await lastBytes(LIKELY_FOOTER_BYTES);
  const length = hasMark(tail, "PAR1", tail.length - 4)
    ? dataViewOf(tail).getUint32(tail.length - TRAILER_BYTES, true) + TRAILER_BYTES
    : Infinity;
  if (length > file.size) {
    throw new Error("its footer is missing");
  }
  return length <= tail.length ? tail.slice(-length) : lastBytes(length);
}

function checkReadable(column: ColumnChunk | undefined, hasPages: boolean): void {
  if (column?.crypto_metadata) {
    const message = "The Parquet file has encrypted columns. Write it again without encryption.";
    throw new SashframeError("UNSUPPORTED", message);
  }
  if (column?.file_path && !hasPages) {
    const message = "The file only lists other Parquet files. Read the folder that holds them.";
    throw new SashframeError("UNSUPPORTED", message);
  }
}

/** For each primitive column, its chunk in each row group. */
export async function chunksOf(
  { size }: RangedFile,
  { row_groups: groups, metadata_length: footerLength }: FileMetaData,
  leafCount: number,
): Promise<Chunk[][]> {
  const chunks = Array.from({ length: leafCount }, (): Chunk[] => []);
  const hasPages = size > "PAR1".length + footerLength + TRAILER_BYTES;
  const expanders = new Map<string, Expand>();
  for (const group of groups) {
    for (let column = 0; column < leafCount; column++) {
      checkReadable(group.columns[column], hasPages);
      const metadata = group.columns[column]?.meta_data;
      if (!metadata || metadata.data_page_offset > size) {
        throw damagedFile("Parquet", "a column is missing");
      }
      const expand = expanders.get(metadata.codec) ?? (await expanderFor(metadata.codec));
      expanders.set(metadata.codec, expand);
      const offsets = [metadata.dictionary_page_offset, metadata.data_page_offset].map(Number);
      const start = Math.min(size, ...offsets.filter((offset) => offset > 0));
      const length = Math.max(Number(metadata.total_compressed_size) || 0, 0) + UNCOUNTED_BYTES;
      chunks[column].push({ metadata, expand, start, end: Math.min(start + length, size) });
    }
  }
  return chunks;
}
