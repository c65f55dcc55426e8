/** Folders and Parquet files made for a test. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { parquetWriteBuffer } from "hyparquet-writer";
import { onTestFinished } from "vitest";
import { session } from "../../support/session.ts";

/** A folder with the given contents by their paths, which lasts until the test ends. */
export function folderOf(files) {
  const folder = mkdtempSync(join(tmpdir(), "sashframe-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

export function parquetOf(query) {
  return session.sql(query).write.parquet({ compression: "none" });
}

export const GROUP_ROWS = 5000;

/** Twelve row groups from another writer, a month to each, with a wide column that no query should fetch. */
export function monthsFile(first = 0) {
  const ids = Array.from({ length: 12 * GROUP_ROWS }, (_, id) => id);
  const columnData = [
    { name: "id", type: "INT32", data: ids.map((id) => first + id) },
    { name: "month", type: "INT32", data: ids.map((id) => 1 + Math.floor(id / GROUP_ROWS)) },
    { name: "filler", type: "DOUBLE", data: ids.map(Math.sqrt) },
  ];
  const options = { rowGroupSize: GROUP_ROWS, codec: "UNCOMPRESSED" };
  return Buffer.from(parquetWriteBuffer({ columnData, ...options }));
}

/** The least and the greatest `id` of one month of that file. */
export async function idsOf(frame, month, options = {}) {
  const ends = frame.filter(`month = ${month}`).selectExpr("min(id) AS a", "max(id) AS b");
  return Object.values((await ends.collect(options))[0]);
}
