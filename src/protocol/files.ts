/** What is said about files between a session and its backend. */
import type { Field } from "../plan/types/data-type.ts";

/** A URL, a file, bytes or, in Node, a path. */
export type Source = string | URL | Blob | ArrayBuffer | ArrayBufferView;

export interface ReadRequest {
  readonly format: "auto" | "csv" | "tsv" | "json" | "parquet" | "arrow" | "avro" | "xlsx";
}

export interface ReadOutcome {
  /** The file's name, where it has one. */
  readonly name: string;
  readonly fields: readonly Field[];
  readonly rowCount: number;
}

export interface WriteRequest {
  readonly format: "csv" | "tsv" | "json" | "parquet" | "arrow" | "avro";
  readonly path?: string;
  readonly overwrite?: boolean;
}
