/** Writes a JSON array of objects, or JSON Lines. */

import { valueReader } from "../../columns/values.ts";
import type { Table } from "../../columns/vector.ts";
import { structType } from "../../plan/types/data-type.ts";
import { requireZone } from "../../plan/types/time/zone.ts";
import type { WriteRequest } from "../../protocol/files.ts";
import type { Task } from "../../protocol/task.ts";
import { ByteBuilder } from "../byte-builder.ts";
import { advance, checkDistinctNames } from "../file-content.ts";
import { jsonWriter } from "./value-text.ts";

const CHARACTERS_PER_STEP = 1 << 16;

export async function writeJson(
  table: Table,
  request: WriteRequest,
  task: Task,
): Promise<Uint8Array> {
  const { fields, vectors, rowCount } = table;
  const { path = "", lines = /\.(jsonl|ndjson)(\.gz)?$/i.test(path) } = request;
  checkDistinctNames("JSON", fields);
  const readers = vectors.map(valueReader);
  const object = jsonWriter(structType(fields), requireZone(request.timeZone));
  const rowText = (row: number): string => {
    const comma = lines || row === rowCount - 1 ? "" : ",";
    return `${object(readers.map((read) => read(row)))}${comma}\n`;
  };
  const output = new ByteBuilder();
  output.appendText(lines ? "" : "[\n");
  for (let row = 0; row < rowCount; ) {
    let text = "";
    while (row < rowCount && text.length < CHARACTERS_PER_STEP) {
      text += rowText(row++);
    }
    output.appendText(text);
    await advance(task, "Writing rows", row / rowCount);
  }
  output.appendText(lines ? "" : "]\n");
  return output.bytes();
}
