/** Reads an Avro container file. */
import { MIXED_INTERVAL, withOwnTypes } from "../../columns/arrow/interim-types.ts";
import { concat } from "../../columns/select.ts";
import { vectorOf } from "../../columns/values.ts";
import type { Table, Vector } from "../../columns/vector.ts";
import { SashframeError } from "../../plan/errors.ts";
import { checkRowCount } from "../../plan/limits.ts";
import { requireZone, type TimeZone } from "../../plan/types/time/zone.ts";
import type { Value } from "../../plan/types/value.ts";
import { checkFileSize, type ReadSettings } from "../../protocol/files.ts";
import { storedTable } from "../../protocol/stored-table.ts";
import type { Task } from "../../protocol/task.ts";
import { dataViewOf } from "../byte-builder.ts";
import { checkChecksum, crc32 } from "../compression/crc32.ts";
import { inflate } from "../compression/deflate.ts";
import { unsnappy } from "../compression/snappy.ts";
import { unzstd } from "../compression/zstd.ts";
import { advance, decoding, type FileContent } from "../file-content.ts";
import { foreignNote, mixedIntervalNotes } from "../foreign-notes.ts";
import { placeInZone } from "../wall-clocks.ts";
import { AvroReader, MAGIC, SYNC_BYTES } from "./binary.ts";
import { type Decoder, NotText, SchemaCompiler } from "./decoders.ts";

const ROWS_PER_PART = 1 << 14;

async function expand(codec: string, block: Uint8Array, task: Task): Promise<Uint8Array> {
  switch (codec) {
    case "null":
      return block;
    case "deflate":
      return inflate(block, task);
    case "zstandard":
      return unzstd(block, task);
    case "snappy": {
      const content = unsnappy(block.subarray(0, -4));
      checkChecksum(crc32(content), dataViewOf(block).getUint32(block.length - 4));
      return content;
    }
    default:
      throw new SashframeError(
        "UNSUPPORTED",
        `The file is compressed with ${codec}. Write it again with deflate, snappy or zstandard.`,
      );
  }
}

/** The rows, some thousands at a time. `body` starts with the marker that also ends each block. */
async function* partsOf(
  body: Uint8Array,
  codec: string,
  row: Decoder,
  task: Task,
): AsyncGenerator<Value[]> {
  const file = new AvroReader(body);
  const marker = file.fixed(SYNC_BYTES);
  let part: Value[] = [];
  let rowCount = 0;
  let size = 0;
  while (file.remaining > 0) {
    const count = file.number();
    const stored = file.bytes();
    if (!file.fixed(SYNC_BYTES).every((byte, index) => byte === marker[index]) || count < 0) {
      throw new Error("a block does not end where it should");
    }
    const block = new AvroReader(await expand(codec, stored, task));
    rowCount += count;
    size += block.remaining;
    checkRowCount(rowCount, "The file");
    checkFileSize(size);
    for (let index = 0; index < count; index++) {
      if (part.push(row.read(block)) === ROWS_PER_PART) {
        yield part;
        part = [];
        await advance(task, "Reading rows", 0.9 * (file.position / body.length));
      }
    }
    if (block.remaining > 0) {
      throw new Error("a block holds more than its rows");
    }
  }
  yield part;
}

/** A file of records has a column for each field, and any other one column, `value`. */
async function readRows(
  body: Uint8Array,
  codec: string,
  row: Decoder,
  zone: TimeZone,
  task: Task,
): Promise<Table> {
  const rowType = row.type;
  const isRecord = rowType.kind === "struct" && rowType !== MIXED_INTERVAL;
  const fields = isRecord ? rowType.fields : [{ name: "value", type: rowType }];
  const columns = fields.map((): Vector[] => []);
  let rowCount = 0;
  for await (const rows of partsOf(body, codec, row, task)) {
    fields.forEach(({ type }, index) => {
      const values = isRecord
        ? rows.map((record) => (record as Value[] | null)?.[index] ?? null)
        : rows;
      columns[index].push(vectorOf(type, values));
    });
    rowCount += rows.length;
  }
  const vectors = fields.map(({ type }, index) =>
    withOwnTypes(concat(type, columns[index]), (times) => placeInZone(times, zone)),
  );
  const read = fields.map(({ name }, index) => ({ name, type: vectors[index].type }));
  return { fields: read, rowCount, vectors };
}

export function readAvro(
  bytes: Uint8Array,
  { timeZone }: ReadSettings,
  task: Task,
): Promise<FileContent> {
  return decoding("Avro", async () => {
    const header = new AvroReader(bytes.subarray(MAGIC.length));
    const metadata = new Map(header.items(() => [header.string(), header.string()] as const));
    const body = header.fixed(header.remaining);
    const codec = metadata.get("avro.codec") ?? "null";
    const compiler = new SchemaCompiler();
    const row = compiler.compile(JSON.parse(metadata.get("avro.schema") ?? ""));
    const notes = [...compiler.foreign].flatMap(([name, kinds]) =>
      [...kinds].map((kind) => foreignNote(name, kind)),
    );
    for (;;) {
      try {
        const table = await readRows(body, codec, row, requireZone(timeZone), task);
        return {
          table: storedTable(table),
          notes: [...notes, ...mixedIntervalNotes(table.fields)],
        };
      } catch (thrown) {
        if (!(thrown instanceof NotText)) {
          throw thrown;
        }
      }
    }
  });
}
