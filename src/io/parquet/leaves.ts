/** Decodes the pages of one primitive column. hyparquet undoes the encodings; the values never become objects. */
import type {
  ColumnMetaData,
  CompressionCodec,
  DecodedArray,
  PageHeader,
  SchemaTree,
} from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { readDataPage, readDataPageV2 } from "hyparquet/src/datapage.js";
import { readPlain } from "hyparquet/src/plain.js";
import { getMaxDefinitionLevel, getMaxRepetitionLevel } from "hyparquet/src/schema.js";
import { binaryAsText } from "../../columns/arrow/foreign-values.ts";
import { concat } from "../../columns/select.ts";
import { vectorOf } from "../../columns/values.ts";
import type { StringVector, Vector } from "../../columns/vector.ts";
import { SashframeError } from "../../plan/errors.ts";
import { checkRowCount } from "../../plan/limits.ts";
import { checkFileSize } from "../../protocol/files.ts";
import type { Task } from "../../protocol/task.ts";
import { dataViewOf } from "../byte-builder.ts";
import { checkChecksum, crc32 } from "../compression/crc32.ts";
import { unsnappy } from "../compression/snappy.ts";
import type { LeafType } from "./leaf-types.ts";

/** A column as Dremel shreds it: an entry for each value, NULL or empty list. */
export interface Leaf {
  /** How many of the optional and repeated levels above each entry are present. */
  readonly definition: Uint8Array;
  /** The level of list that each entry continues; 0 starts a row. Empty outside lists. */
  readonly repetition: Uint8Array;
  /** Each entry's row in `values`, or -1. */
  readonly slots: Int32Array;
  readonly values: Vector;
}

type Expand = (bytes: Uint8Array, size: number) => Uint8Array;
type PageDecoder = Parameters<typeof readDataPage>[2];

/** Imports what a codec needs. Done outside decoding, so that a failed download is not blamed on the file. */
export async function expanderFor(codec: CompressionCodec): Promise<Expand> {
  switch (codec) {
    case "UNCOMPRESSED":
      return (bytes) => bytes;
    case "SNAPPY":
      return unsnappy;
    case "ZSTD":
      return (await import("../compression/zstd.ts")).unzstdPage;
    case "GZIP":
      return (await import("../compression/deflate.ts")).gunzipPage;
    case "LZ4_RAW":
      return (await import("../compression/lz4.ts")).unlz4Block;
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

function* pagesOf(file: Uint8Array, chunk: ColumnMetaData): Generator<[PageHeader, Uint8Array]> {
  const starts = [chunk.dictionary_page_offset, chunk.data_page_offset]
    .map(Number)
    .filter((at) => at > 0);
  const reader = { view: dataViewOf(file), offset: Math.min(...starts) };
  for (let remaining = Number(chunk.num_values); remaining > 0; ) {
    const header = parquetHeader(reader);
    const body = file.subarray(reader.offset, reader.offset + header.compressed_page_size);
    const count = (header.data_page_header ?? header.data_page_header_v2)?.num_values ?? 0;
    if (body.length !== header.compressed_page_size || count < 0 || count > remaining) {
      throw new Error("a page's header is wrong");
    }
    if (header.crc !== undefined) {
      checkChecksum(crc32(body), header.crc);
    }
    checkFileSize(header.uncompressed_page_size);
    reader.offset += body.length;
    remaining -= count;
    yield [header, body];
  }
}

class LeafReader {
  readonly #path: SchemaTree[];
  readonly #type: LeafType;
  readonly #definition: Uint8Array;
  readonly #repetition: Uint8Array;
  readonly #slots: Int32Array;
  /** Dictionaries and plain pages, whose rows the slots count through. */
  readonly #parts: Vector[] = [];
  #valueCount = 0;
  #entryCount = 0;
  #dictionary = { start: 0, length: 0 };

  constructor(path: SchemaTree[], type: LeafType, entryCount: number) {
    this.#path = path;
    this.#type = type;
    this.#definition = new Uint8Array(entryCount);
    this.#repetition = new Uint8Array(getMaxRepetitionLevel(path.slice(1)) > 0 ? entryCount : 0);
    this.#slots = new Int32Array(entryCount);
  }

  #keep(values: DecodedArray): { start: number; length: number } {
    const part = this.#type.convert(values);
    this.#parts.push(part);
    this.#valueCount += part.length;
    return { start: this.#valueCount - part.length, length: part.length };
  }

  addPage(
    header: PageHeader,
    body: Uint8Array,
    { type, codec }: ColumnMetaData,
    expand: Expand,
  ): void {
    const { element } = this.#path[this.#path.length - 1];
    const decoder = {
      type,
      element,
      codec,
      schemaPath: this.#path,
      compressors: { [codec]: expand },
    } as PageDecoder;
    const {
      dictionary_page_header: dictionary,
      data_page_header: first,
      data_page_header_v2: second,
    } = header;
    const expanded = (): Uint8Array => expand(body, header.uncompressed_page_size);
    if (dictionary) {
      const reader = { view: dataViewOf(expanded()), offset: 0 };
      this.#dictionary = this.#keep(
        readPlain(reader, type, dictionary.num_values, element.type_length),
      );
    } else if (first) {
      this.#addEntries(first, readDataPage(expanded(), first, decoder));
    } else if (second) {
      this.#addEntries(second, readDataPageV2(body, header, decoder));
    }
  }

  #addEntries(
    { num_values: count, encoding }: { num_values: number; encoding: string },
    { definitionLevels = [], repetitionLevels, dataPage }: ReturnType<typeof readDataPage>,
  ): void {
    const present = getMaxDefinitionLevel(this.#path);
    const isCoded = encoding.endsWith("_DICTIONARY");
    const { start, length } = isCoded ? this.#dictionary : this.#keep(dataPage);
    const first = this.#entryCount;
    let next = 0;
    for (let entry = 0; entry < count; entry++) {
      const level = definitionLevels.length > 0 ? definitionLevels[entry] : present;
      this.#definition[first + entry] = level;
      this.#slots[first + entry] = -1;
      if (level === present) {
        const index = isCoded ? (dataPage[next++] as number) : next++;
        if (!(index >= 0 && index < length)) {
          throw new Error("a page refers to a value that it does not hold");
        }
        this.#slots[first + entry] = start + index;
      }
    }
    if (this.#repetition.length > 0) {
      this.#repetition.set(repetitionLevels.slice(0, count), first);
    }
    this.#entryCount += count;
  }

  finish(): Leaf {
    const { type, foreign } = this.#type;
    const stored = this.#valueCount === 0 ? vectorOf(type, []) : concat(type, this.#parts);
    const values = foreign === "binary" ? asText(stored as StringVector) : stored;
    return {
      definition: this.#definition,
      repetition: this.#repetition,
      slots: this.#slots,
      values,
    };
  }
}

function asText({ codes, dictionary: { offsets, bytes } }: StringVector): Vector {
  return binaryAsText(
    Array.from(codes, (code) => bytes.subarray(offsets[code], offsets[code + 1])),
  );
}

export interface Chunk {
  readonly metadata: ColumnMetaData;
  readonly expand: Expand;
}

/** `path` leads from the schema's root to the column, which has a chunk in each row group. */
export async function readLeaf(
  file: Uint8Array,
  path: SchemaTree[],
  type: LeafType,
  chunks: readonly Chunk[],
  task: Task,
): Promise<Leaf> {
  const entryCount = chunks.reduce((sum, { metadata }) => sum + Number(metadata.num_values), 0);
  checkRowCount(entryCount, "A column of the file");
  const reader = new LeafReader(path, type, entryCount);
  let size = 0;
  for (const { metadata, expand } of chunks) {
    for (const [header, body] of pagesOf(file, metadata)) {
      size += header.uncompressed_page_size;
      checkFileSize(size);
      reader.addPage(header, body, metadata, expand);
      await task.checkpoint();
    }
  }
  return reader.finish();
}
