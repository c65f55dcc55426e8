/** Writes an Arrow IPC file or stream. */
import { tableToIPC } from "apache-arrow";
import { arrowTableOf, toArrowBuffers } from "../../columns/arrow/index.ts";
import type { Table } from "../../columns/vector.ts";
import type { WriteRequest } from "../../protocol/files.ts";
import type { Task } from "../../protocol/task.ts";
import { advance } from "../file-content.ts";

export async function writeArrow(
  table: Table,
  { stream }: WriteRequest,
  task: Task,
): Promise<Uint8Array> {
  const arrowTable = await arrowTableOf(toArrowBuffers(table));
  await advance(task, "Writing batches", 0.5);
  return tableToIPC(arrowTable, stream ? "stream" : "file");
}
