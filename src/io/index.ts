/** Reads and writes files. The code for each format is loaded when it is first needed. */

import { vectorOf } from "../columns/values.ts";
import type { Table } from "../columns/vector.ts";
import { messageOf, SashframeError } from "../plan/errors.ts";
import {
  BAD_ROW_FIELDS,
  type LoadedSource,
  type ReadChoices,
  type ReadFormat,
  type ReadOutcome,
  type ReadRequest,
  type WriteFormat,
  type WriteRequest,
} from "../protocol/files.ts";
import { type ReadNote, reportedNotes } from "../protocol/notes.ts";
import { type StoredTable, storedTable } from "../protocol/stored-table.ts";
import type { Task } from "../protocol/task.ts";
import { advance, type BadRow, type FileContent, type FormatReader } from "./file-content.ts";

type FormatWriter = (table: Table, request: WriteRequest, task: Task) => Promise<Uint8Array>;

const READERS: Readonly<Record<ReadFormat, () => Promise<FormatReader>>> = {
  csv: async () => (await import("./csv/read.ts")).readCsv,
  tsv: async () => (await import("./csv/read.ts")).readTsv,
  json: async () => (await import("./json/read.ts")).readJson,
  parquet: async () => (await import("./parquet/read.ts")).readParquet,
  arrow: async () => (await import("./arrow/read.ts")).readArrow,
  avro: async () => (await import("./avro/read.ts")).readAvro,
  xlsx: async () => (await import("./xlsx/read.ts")).readXlsx,
};

const WRITERS: Readonly<Record<WriteFormat, () => Promise<FormatWriter>>> = {
  csv: async () => (await import("./csv/write.ts")).writeCsv,
  tsv: async () => (await import("./csv/write.ts")).writeCsv,
  json: async () => (await import("./json/write.ts")).writeJson,
  parquet: async () => (await import("./parquet/write.ts")).writeParquet,
  arrow: async () => (await import("./arrow/write.ts")).writeArrow,
  avro: async () => (await import("./avro/write.ts")).writeAvro,
};

async function bytesOf({ content }: LoadedSource): Promise<Uint8Array> {
  try {
    return content instanceof Blob ? new Uint8Array(await content.arrayBuffer()) : content;
  } catch (thrown) {
    const message = `The file cannot be read (${messageOf(thrown)}). If it has changed or moved, choose it again.`;
    throw new SashframeError("SOURCE_UNAVAILABLE", message);
  }
}

function badRowsTable(rows: readonly BadRow[]): StoredTable | null {
  const vectors = BAD_ROW_FIELDS.map(({ name, type }) =>
    vectorOf(
      type,
      rows.map((row) => row[name as "line" | "reason" | "raw"]),
    ),
  );
  return rows.length === 0
    ? null
    : storedTable({ fields: BAD_ROW_FIELDS, vectors, rowCount: rows.length });
}

/** A reader reports every option that it knows, so those of `read.auto` that it does not were of no use. */
function unusedOptionNotes(
  request: ReadRequest,
  format: ReadFormat,
  { options = {} }: FileContent,
): ReadNote[] {
  return Object.entries(request)
    .filter(([name, value]) => value !== undefined && !(name in options))
    .filter(([name]) => !["format", "badRows", "timeZone"].includes(name))
    .map(([name]) => ({
      kind: "unusedOption",
      text: `The option \`${name}\` does not apply to the format ${format} and was not used.`,
    }));
}

export async function readTable(
  source: LoadedSource,
  request: ReadRequest,
  task: Task,
): Promise<{ table: StoredTable; badRows: StoredTable | null; outcome: ReadOutcome }> {
  await advance(task, "Opening the file", 0);
  const { formatOf, unpack } = await import("./detect-format.ts");
  const bytes = await unpack(await bytesOf(source), task);
  const format = await formatOf(bytes, request);
  const content = await (await READERS[format]())(bytes, request, task);
  const { table, badRows = [], sheets } = content;
  const chosen = Object.entries(content.options ?? {}).filter(([, value]) => value !== undefined);
  const options: ReadChoices = Object.fromEntries(chosen);
  const { name } = source;
  const { fields, rowCount } = table;
  const report = {
    name,
    format: options.sep === "\t" ? "tsv" : format,
    options,
    ...reportedNotes([...content.notes, ...unusedOptionNotes(request, format, content)]),
    rowCount,
    badRowCount: badRows.length,
    ...(sheets && { sheets }),
  };
  await advance(task, "Done", 1);
  return { table, badRows: badRowsTable(badRows), outcome: { name, fields, rowCount, report } };
}

export async function writeTable(
  table: Table,
  request: WriteRequest,
  task: Task,
): Promise<Uint8Array> {
  const { format, compression, path = "" } = request;
  const bytes = await (await WRITERS[format]())(table, request, task);
  const isText = format === "csv" || format === "tsv" || format === "json";
  const isGzipped = isText && (compression ? compression === "gzip" : /\.gz$/i.test(path));
  const file = isGzipped
    ? await (await import("./compression/deflate.ts")).gzip(bytes, task)
    : bytes;
  // Callers hand `buffer` to other APIs, so it must hold the file and nothing else.
  return file.byteLength === file.buffer.byteLength ? file : file.slice();
}
