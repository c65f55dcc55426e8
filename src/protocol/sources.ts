/** Sources as the worker receives them from the caller's thread. */

/** From `start` up to, but short of, `end`. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

/** A Parquet file that stays where it is. The caller's thread fetches ranges of it when it is asked. */
export interface HeldFile {
  readonly handle: number;
  readonly size: number;
}

export interface LoadedSource {
  /** The file's name, or "" where it has none. Within a folder, its path from there. */
  readonly name: string;
  /** Bytes are the reader's own, so their buffer may be transferred. */
  readonly content: Blob | Uint8Array<ArrayBuffer> | HeldFile;
  /** The folders between the one that was asked for and the file, whose names may be partitions. */
  readonly folders?: readonly string[];
  /** The encoding that a server gave for it. */
  readonly charset?: string;
}

/** The files of a folder, a glob or an array of sources. */
export interface LoadedFiles {
  readonly name: string;
  readonly files: readonly LoadedSource[];
  /** The names of the files beside them that do not look like tables. */
  readonly passedOver: readonly string[];
}
