/** Writes Parquet straight from vectors. hyparquet-writer supplies the Thrift, run-length and Snappy encoders. */
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import { writeRleBitPackedHybrid } from "hyparquet-writer/src/encoding.js";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import { snappyCompress } from "hyparquet-writer/src/snappy.js";
import { packedBits } from "../../columns/arrow/buffers.ts";
import { take } from "../../columns/select.ts";
import type { Dictionary, FixedVector, Table, Vector } from "../../columns/vector.ts";
import { checkFileSize, type WriteRequest } from "../../protocol/files.ts";
import type { Task } from "../../protocol/task.ts";
import { bytesOf } from "../byte-builder.ts";
import { crc32 } from "../compression/crc32.ts";
import { gzip } from "../compression/deflate.ts";
import { advance, checkDistinctNames } from "../file-content.ts";
import { schemaMetadata } from "./hints.ts";
import { type Entries, primitiveFor, rowEntries, schemaFor, shred } from "./shredding.ts";

// The writer has its own version of hyparquet, whose types are those that it takes.
type PageHeader = Parameters<typeof writePageHeader>[1];
type RowGroup = Parameters<typeof writeMetadata>[1]["row_groups"][number];
type ColumnMetaData = NonNullable<RowGroup["columns"][number]["meta_data"]>;
type Encoding = ColumnMetaData["encodings"][number];

const ROWS_PER_GROUP = 1 << 17;
const MAGIC = new TextEncoder().encode("PAR1");

interface Codec {
  readonly name: "UNCOMPRESSED" | "SNAPPY" | "GZIP";
  compress(bytes: Uint8Array): Uint8Array | Promise<Uint8Array>;
}

function codecFor({ compression = "snappy" }: WriteRequest, task: Task): Codec {
  if (compression === "gzip") {
    return { name: "GZIP", compress: (bytes) => gzip(bytes, task) };
  }
  return compression === "snappy"
    ? { name: "SNAPPY", compress: snappyCompress }
    : { name: "UNCOMPRESSED", compress: (bytes) => bytes };
}

function plainDecimals(values: BigInt64Array, physical: string | undefined): Uint8Array {
  if (physical === "FIXED_LEN_BYTE_ARRAY") {
    const bytes = bytesOf(values);
    return bytes.map((_, index) => bytes[index ^ 15]);
  }
  const lows = values.filter((_, slot) => slot % 2 === 0);
  return bytesOf(physical === "INT64" ? lows : Int32Array.from(lows, Number));
}

function plainValues({ type, values }: FixedVector): Uint8Array {
  switch (type.kind) {
    case "boolean":
      return packedBits(values);
    case "tinyint":
    case "smallint":
      return bytesOf(Int32Array.from(values as Int16Array));
    case "decimal":
      return plainDecimals(values as BigInt64Array, primitiveFor(type).type);
    default:
      return bytesOf(values);
  }
}

function plainTexts({ offsets, bytes }: Dictionary, codes: Iterable<number>): Uint8Array {
  const writer = new ByteWriter();
  for (const code of codes) {
    writer.appendUint32(offsets[code + 1] - offsets[code]);
    writer.appendBytes(bytes.subarray(offsets[code], offsets[code + 1]));
    checkFileSize(writer.offset);
  }
  return writer.getBytes();
}

function bitWidth(greatest: number): number {
  return 32 - Math.clz32(greatest);
}

interface Encoded {
  readonly values: Uint8Array;
  readonly dictionary?: { readonly bytes: Uint8Array; readonly count: number };
}

/** Text with repeats gets a dictionary page; everything else is plain. */
function encode(vector: Vector): Encoded {
  if (vector.layout !== "string") {
    return { values: plainValues(vector as FixedVector) };
  }
  const indices = new Map<number, number>();
  const coded = vector.codes.map(
    (code) => indices.get(code) ?? indices.set(code, indices.size).size - 1,
  );
  if (2 * indices.size > vector.length || vector.length === 0) {
    return { values: plainTexts(vector.dictionary, vector.codes) };
  }
  const writer = new ByteWriter();
  const width = Math.max(bitWidth(indices.size - 1), 1);
  writer.appendUint8(width);
  writeRleBitPackedHybrid(writer, coded, width);
  return {
    values: writer.getBytes(),
    dictionary: { bytes: plainTexts(vector.dictionary, indices.keys()), count: indices.size },
  };
}

function dataPage(
  { repetition, maxRepetition, definition, maxDefinition }: Entries,
  values: Uint8Array,
): Uint8Array {
  const page = new ByteWriter();
  for (const [levels, greatest] of [
    [repetition, maxRepetition],
    [definition, maxDefinition],
  ] as const) {
    if (greatest > 0) {
      const runs = new ByteWriter();
      page.appendUint32(writeRleBitPackedHybrid(runs, levels, bitWidth(greatest)));
      page.appendBytes(runs.getBytes());
    }
  }
  page.appendBytes(values);
  return page.getBytes();
}

/** Gives the size that the page would have had without compression. */
async function writePage(
  file: ByteWriter,
  codec: Codec,
  body: Uint8Array,
  header: Omit<PageHeader, "uncompressed_page_size" | "compressed_page_size">,
): Promise<number> {
  const start = file.offset;
  const compressed = await codec.compress(body);
  const sizes = { uncompressed_page_size: body.length, compressed_page_size: compressed.length };
  writePageHeader(file, { ...header, ...sizes, crc: crc32(compressed) | 0 });
  const headerSize = file.offset - start;
  checkFileSize(file.offset + compressed.length);
  file.appendBytes(compressed);
  return headerSize + body.length;
}

async function writeChunk(
  file: ByteWriter,
  codec: Codec,
  vector: Vector,
  entries: Entries,
): Promise<ColumnMetaData> {
  const start = file.offset;
  const { values, dictionary } = encode(
    take(
      vector,
      entries.rows.filter((row) => row >= 0),
    ),
  );
  const encoding: Encoding = dictionary ? "RLE_DICTIONARY" : "PLAIN";
  let size = 0;
  if (dictionary) {
    const header = { num_values: dictionary.count, encoding: "PLAIN" } as const;
    size += await writePage(file, codec, dictionary.bytes, {
      type: "DICTIONARY_PAGE",
      dictionary_page_header: header,
    });
  }
  const dataStart = file.offset;
  const levels = { definition_level_encoding: "RLE", repetition_level_encoding: "RLE" } as const;
  const header = { num_values: entries.rows.length, encoding, ...levels };
  size += await writePage(file, codec, dataPage(entries, values), {
    type: "DATA_PAGE",
    data_page_header: header,
  });
  return {
    type: primitiveFor(vector.type).type ?? "INT32",
    encodings: [...new Set<Encoding>(["PLAIN", "RLE", encoding])],
    path_in_schema: [...entries.path],
    codec: codec.name,
    num_values: BigInt(entries.rows.length),
    total_uncompressed_size: BigInt(size),
    total_compressed_size: BigInt(file.offset - start),
    data_page_offset: BigInt(dataStart),
    dictionary_page_offset: dictionary && BigInt(start),
  };
}

export async function writeParquet(
  table: Table,
  request: WriteRequest,
  task: Task,
): Promise<Uint8Array> {
  const { fields, vectors, rowCount } = table;
  checkDistinctNames("Parquet", fields);
  const root = { name: "schema", num_children: fields.length };
  const schema = [root, ...fields.flatMap(({ name, type }) => schemaFor(name, type))];
  const codec = codecFor(request, task);
  const file = new ByteWriter();
  file.appendBytes(MAGIC);
  const groups: RowGroup[] = [];
  for (let start = 0; start < rowCount; start += ROWS_PER_GROUP) {
    const rows = rowEntries(start, Math.min(start + ROWS_PER_GROUP, rowCount));
    const chunks: ColumnMetaData[] = [];
    for (const [index, { name }] of fields.entries()) {
      for (const [vector, entries] of shred(name, vectors[index], rows)) {
        chunks.push(await writeChunk(file, codec, vector, entries));
        await advance(task, "Writing columns", start / rowCount);
      }
    }
    groups.push({
      columns: chunks.map((chunk) => ({ file_offset: 0n, meta_data: chunk })),
      total_byte_size: chunks.reduce((sum, chunk) => sum + chunk.total_uncompressed_size, 0n),
      num_rows: BigInt(rows.rows.length),
    });
  }
  writeMetadata(file, {
    version: 1,
    schema,
    num_rows: BigInt(rowCount),
    row_groups: groups,
    key_value_metadata: [schemaMetadata(fields)],
    created_by: "sashframe",
    metadata_length: 0,
  });
  file.appendBytes(MAGIC);
  return file.getBytes();
}
