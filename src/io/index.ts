/** Reads and writes files. The code for either is loaded when it is first needed. */
import type { Table } from "../columns/vector.ts";
import type { ReadRequest, WriteRequest } from "../protocol/files.ts";
import type { LoadedFiles, LoadedSource } from "../protocol/sources.ts";
import type { Task } from "../protocol/task.ts";
import { FORMATS } from "./formats.ts";
import type { Reading } from "./opening/read-sources.ts";
import type { FetchRanges } from "./ranged-file.ts";

/** `fetchRanges` is needed only for files that the caller's thread holds. */
export async function readTable(
  sources: LoadedSource | LoadedFiles,
  request: ReadRequest,
  task: Task,
  fetchRanges?: FetchRanges,
): Promise<Reading> {
  const { readSources } = await import("./opening/read-sources.ts");
  return readSources(sources, request, task, fetchRanges);
}

export async function writeTable(
  table: Table,
  request: WriteRequest,
  task: Task,
): Promise<Uint8Array> {
  const { format, compression, path = "" } = request;
  const bytes = await (await FORMATS[format].writer())(table, request, task);
  const isText = format === "csv" || format === "tsv" || format === "json";
  const isGzipped = isText && (compression ? compression === "gzip" : /\.gz$/i.test(path));
  const file = isGzipped
    ? await (await import("./compression/deflate.ts")).gzip(bytes, task)
    : bytes;
  // Callers hand `buffer` to other APIs, so it must hold the file and nothing else.
  return file.byteLength === file.buffer.byteLength ? file : file.slice();
}
