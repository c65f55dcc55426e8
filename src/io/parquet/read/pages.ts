/** Takes a column chunk apart into pages, checked and expanded. */
import type { ColumnMetaData, CompressionCodec, Encoding, PageHeader } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { SashframeError } from "../../../plan/errors.ts";
import { checkFileSize } from "../../../protocol/files.ts";
import { dataViewOf } from "../../byte-builder.ts";
import { checkChecksum, crc32 } from "../../compression/crc32.ts";

/** Gives a page's content in a buffer of its own. */
export type Expand = (bytes: Uint8Array, size: number) => Uint8Array;

export interface DictionaryPage {
  readonly kind: "dictionary";
  readonly count: number;
  readonly values: Uint8Array;
}

/** `count` entries. The levels are still encoded, and `values` has none for a NULL. */
export interface DataPage {
  readonly kind: "data";
  readonly count: number;
  readonly encoding: Encoding;
  readonly repetition: Uint8Array;
  readonly definition: Uint8Array;
  readonly values: Uint8Array;
}

/** How deep an entry lies: in optional and repeated nodes together, and in repeated ones alone. */
export interface Levels {
  readonly definition: number;
  readonly repetition: number;
}

/** Imports what a codec needs. Done outside decoding, so that a failed download is not blamed on the file. */
export async function expanderFor(codec: CompressionCodec): Promise<Expand> {
  switch (codec) {
    case "UNCOMPRESSED":
      return (bytes) => new Uint8Array(bytes);
    case "SNAPPY":
      return (await import("../../compression/snappy.ts")).unsnappy;
    case "ZSTD":
      return (await import("../../compression/zstd-pages.ts")).zstdPageExpander();
    case "GZIP":
      return (await import("../../compression/deflate.ts")).gunzipPage;
    case "LZ4_RAW":
      return (await import("../../compression/lz4.ts")).unlz4Block;
    case "BROTLI":
    case "LZ4":
      return (await import("hyparquet-compressors")).compressors[codec] as Expand;
    default:
      throw new SashframeError(
        "UNSUPPORTED",
        `The file is compressed with ${codec}. Write it again with Snappy, gzip or zstd.`,
      );
  }
}

/** In the first version of data pages, each kind of level comes after its length. */
function splitLevels(page: Uint8Array, isPresent: boolean): [levels: Uint8Array, rest: Uint8Array] {
  const end = isPresent ? 4 + dataViewOf(page).getUint32(0, true) : 0;
  return [page.subarray(4, end), page.subarray(end)];
}

function pageOf(
  header: PageHeader,
  body: Uint8Array,
  levels: Levels,
  expand: Expand,
): DictionaryPage | DataPage | undefined {
  const {
    uncompressed_page_size: size,
    dictionary_page_header: dictionary,
    data_page_header: first,
    data_page_header_v2: second,
  } = header;
  if (dictionary) {
    return { kind: "dictionary", count: dictionary.num_values, values: expand(body, size) };
  }
  if (first) {
    const [repetition, rest] = splitLevels(expand(body, size), levels.repetition > 0);
    const [definition, values] = splitLevels(rest, levels.definition > 0);
    const { num_values: count, encoding } = first;
    return { kind: "data", count, encoding, repetition, definition, values };
  }
  if (!second) {
    return undefined;
  }
  const repetitionEnd = second.repetition_levels_byte_length;
  const levelsEnd = repetitionEnd + second.definition_levels_byte_length;
  // Arrow before version 3 compressed these pages, and said that it had not.
  const isCompressed = second.is_compressed !== false || size !== body.length;
  const stored = body.subarray(levelsEnd);
  return {
    kind: "data",
    count: second.num_values,
    encoding: second.encoding,
    repetition: body.subarray(0, repetitionEnd),
    definition: body.subarray(repetitionEnd, levelsEnd),
    values:
      isCompressed && size > levelsEnd ? expand(stored, size - levelsEnd) : new Uint8Array(stored),
  };
}

/** `levels` are the greatest that the column can have. A page leaves out those that are always 0. */
export function* pagesOf(
  chunk: Uint8Array,
  metadata: ColumnMetaData,
  levels: Levels,
  expand: Expand,
): Generator<DictionaryPage | DataPage> {
  const reader = { view: dataViewOf(chunk), offset: 0 };
  let size = 0;
  for (let remaining = Number(metadata.num_values); remaining > 0; ) {
    const header = parquetHeader(reader);
    const body = chunk.subarray(reader.offset, reader.offset + header.compressed_page_size);
    const count = (header.data_page_header ?? header.data_page_header_v2)?.num_values ?? 0;
    if (body.length !== header.compressed_page_size || count < 0 || count > remaining) {
      throw new Error("a page's header is wrong");
    }
    if (header.crc !== undefined) {
      checkChecksum(crc32(body), header.crc);
    }
    size += header.uncompressed_page_size;
    checkFileSize(size);
    reader.offset += body.length;
    remaining -= count;
    const page = pageOf(header, body, levels, expand);
    if (page) {
      yield page;
    }
  }
}
