/** What a file's path says of it. Within a folder or an archive, `/` separates folders. */
import type { ReadFormat, ReadRequest } from "./files.ts";

const DELIMITED = ["csv", "tsv", "tab", "psv"];
export const EXTENSIONS: Readonly<Record<ReadFormat, readonly string[]>> = {
  csv: DELIMITED,
  tsv: DELIMITED,
  json: ["json", "jsonl", "ndjson", "geojson"],
  parquet: ["parquet", "parq", "pq"],
  arrow: ["arrow", "arrows", "feather", "ipc"],
  avro: ["avro"],
  xlsx: ["xlsx", "xlsm"],
};

export function lastSegment(path: string): string {
  return path.split(/[\\/]/).at(-1) ?? "";
}

export function foldersIn(path: string): string[] {
  return path.split("/").slice(0, -1);
}

/** In lower case and past that of any compression, or "" where there is none. */
export function extensionOf(path: string): string {
  const name = lastSegment(path).replace(/\.(gz|zst|lz4)$/i, "");
  return /\.([a-z][a-z\d]*)$/i.exec(name)?.[1].toLowerCase() ?? "";
}

export function mayBeParquet(path: string, { format }: ReadRequest): boolean {
  const isNamedSo = ["", ...EXTENSIONS.parquet].includes(extensionOf(path));
  return format === "parquet" || (format === "auto" && isNamedSo);
}
