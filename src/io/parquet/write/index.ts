/** Writes Parquet straight from vectors. hyparquet-writer supplies the Thrift encoders. */
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import { slice, take } from "../../../columns/select.ts";
import type { Table, Vector } from "../../../columns/vector.ts";
import { checkFileSize, type WriteRequest } from "../../../protocol/files.ts";
import type { Task } from "../../../protocol/task.ts";
import { ByteBuilder } from "../../byte-builder.ts";
import { crc32 } from "../../compression/crc32.ts";
import { gzip } from "../../compression/deflate.ts";
import { snappy } from "../../compression/snappy.ts";
import { advance, checkDistinctNames } from "../../file-content.ts";
import { schemaMetadata } from "../hints.ts";
import { bitWidth, writeHybrid } from "../hybrid.ts";
import { type Entries, primitiveFor, rowEntries, schemaFor, shred } from "./shredding.ts";
import { statisticsOf } from "./statistics.ts";
import { encode } from "./values.ts";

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
    ? { name: "SNAPPY", compress: snappy }
    : { name: "UNCOMPRESSED", compress: (bytes) => bytes };
}

/** The file so far, in pieces that are joined only once, at the end. */
class FilePieces {
  readonly #pieces: Uint8Array[] = [];
  offset = 0;

  append(piece: Uint8Array): void {
    this.offset += piece.length;
    checkFileSize(this.offset);
    this.#pieces.push(piece);
  }

  appendThrift(write: (writer: ByteWriter) => void): void {
    const writer = new ByteWriter();
    write(writer);
    this.append(writer.getBytes());
  }

  joined(): Uint8Array {
    const file = new ByteBuilder(this.offset);
    for (const piece of this.#pieces) {
      file.append(piece);
    }
    return file.bytes();
  }
}

/** The entries' values, without those that are NULL. A run of rows is not copied. */
function presentValues(vector: Vector, { rows }: Entries): Vector {
  const present = new Int32Array(rows.length);
  let count = 0;
  for (let entry = 0; entry < rows.length; entry++) {
    present[count] = rows[entry];
    count += +(rows[entry] >= 0);
  }
  // Rows ascend.
  const isRun = count > 0 && present[count - 1] - present[0] === count - 1;
  return isRun
    ? slice(vector, present[0], present[0] + count)
    : take(vector, present.subarray(0, count));
}

function dataPage(
  { repetition, maxRepetition, definition, maxDefinition }: Entries,
  values: Uint8Array,
): Uint8Array {
  const page = new ByteBuilder();
  for (const [levels, greatest] of [
    [repetition, maxRepetition],
    [definition, maxDefinition],
  ] as const) {
    if (greatest > 0) {
      const runs = new ByteBuilder();
      writeHybrid(runs, levels, bitWidth(greatest));
      page.appendWord(runs.length);
      page.append(runs.bytes());
    }
  }
  page.append(values);
  return page.bytes();
}

/** Gives the size that the page would have had without compression. */
async function writePage(
  file: FilePieces,
  codec: Codec,
  body: Uint8Array,
  header: Omit<PageHeader, "uncompressed_page_size" | "compressed_page_size">,
): Promise<number> {
  const start = file.offset;
  const compressed = await codec.compress(body);
  const sizes = { uncompressed_page_size: body.length, compressed_page_size: compressed.length };
  file.appendThrift((writer) =>
    writePageHeader(writer, { ...header, ...sizes, crc: crc32(compressed) | 0 }),
  );
  const headerSize = file.offset - start;
  file.append(compressed);
  return headerSize + body.length;
}

async function writeChunk(
  file: FilePieces,
  codec: Codec,
  vector: Vector,
  entries: Entries,
): Promise<ColumnMetaData> {
  const start = file.offset;
  const present = presentValues(vector, entries);
  const { values, dictionary } = encode(present);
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
    statistics: entries.path.length === 1 ? statisticsOf(present, entries.rows.length) : undefined,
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
  const file = new FilePieces();
  file.append(MAGIC);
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
  const metadata = {
    version: 1,
    schema,
    num_rows: BigInt(rowCount),
    row_groups: groups,
    key_value_metadata: [schemaMetadata(fields)],
    created_by: "sashframe",
    metadata_length: 0,
  };
  file.appendThrift((writer) => writeMetadata(writer, metadata));
  file.append(MAGIC);
  return file.joined();
}
