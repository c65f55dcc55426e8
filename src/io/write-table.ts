/** Writes a table in a format, and compresses the file if that is asked for. */
import type { Table } from "../columns/vector.ts";
import type { WriteRequest } from "../protocol/files.ts";
import type { Task } from "../protocol/task.ts";
import { FORMATS } from "./formats.ts";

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
