/** What each kind of source becomes before it is loaded. */
import { SashframeError } from "../../plan/errors.ts";
import type { ByteRange, LoadedFiles, LoadedSource } from "../../protocol/sources.ts";

/** A file that is read by ranges. Every method fails if the file is no longer as it was when opened. */
export interface RangeSource {
  readonly size: number;
  read(range: ByteRange, signal?: AbortSignal): Promise<Uint8Array<ArrayBuffer>>;
  /** Called after a set of reads, where those cannot each tell a change. */
  confirm?(signal: AbortSignal): Promise<void>;
  close?(): Promise<void>;
}

export interface Opened extends Pick<LoadedSource, "charset"> {
  readonly content: Blob | Uint8Array<ArrayBuffer> | RangeSource;
}

/** How files on this machine are to be opened. Those on a server each decide by their own size. */
export interface Opening {
  /** Whether a Parquet file is left where it is. */
  readonly byRanges: boolean;
  /** Whether it is the only file of its table, and so may take up a file descriptor. */
  readonly isAlone: boolean;
}

export interface FoundFile extends Pick<LoadedSource, "name" | "folders"> {
  /** Tells it from another file of the same name. */
  readonly address?: string;
  /** 0 for a file that is on a server or already in memory. */
  readonly localSize: number;
  open(opening: Opening): Promise<Opened>;
}

export interface FoundFiles {
  readonly files: readonly FoundFile[];
  /** Set for a folder, a glob or an array. */
  readonly several?: Omit<LoadedFiles, "files">;
}

export const PARQUET_MARK = "PAR1";

export function startsAsParquet(head: Uint8Array): boolean {
  return String.fromCharCode(...head.subarray(0, PARQUET_MARK.length)) === PARQUET_MARK;
}

/** The error for a file that a query went back to, and found otherwise than it was. */
export function lostFile(name: string, what: string): SashframeError {
  return new SashframeError(
    "SOURCE_UNAVAILABLE",
    `${name} ${what} since it was opened. A large Parquet file is read as queries need it: read it again, or pass \`lazy: false\` to load it at once.`,
    { option: "lazy" },
  );
}

/** Requests in flight at once: a browser's limit for one server, and enough to keep a disk busy. */
const MOST_AT_ONCE = 6;

/** `work` on each item, a few at a time. A failure starts no more, and is thrown once the rest have settled. */
export async function mapInTurns<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const failures: unknown[] = [];
  let next = 0;
  const takeTurns = async (): Promise<void> => {
    while (next < items.length && failures.length === 0) {
      const index = next++;
      try {
        results[index] = await work(items[index]);
      } catch (thrown) {
        failures.push(thrown);
      }
    }
  };
  await Promise.all(Array.from({ length: MOST_AT_ONCE }, takeTurns));
  if (failures.length > 0) {
    throw failures[0];
  }
  return results;
}
