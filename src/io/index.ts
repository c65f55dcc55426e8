/** Reads and writes files. The code for either is loaded when it is first needed. */
import type { Table } from "../columns/vector.ts";
import type { ReadRequest, WriteRequest } from "../protocol/files.ts";
import type { LoadedFiles, LoadedSource } from "../protocol/sources.ts";
import type { Task } from "../protocol/task.ts";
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
  return (await import("./write-table.ts")).writeTable(table, request, task);
}
