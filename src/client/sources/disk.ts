/** Files on disk, in Node. */
import type { BigIntStats } from "node:fs";
import type { FileHandle } from "node:fs/promises";
import { SashframeError } from "../../plan/errors.ts";
import { checkFileSize } from "../../protocol/files.ts";
import type { ByteRange } from "../../protocol/sources.ts";
import {
  lostFile,
  type Opened,
  type Opening,
  PARQUET_MARK,
  type RangeSource,
  startsAsParquet,
} from "./found.ts";
import { type FileSystem, systemReason } from "./node.ts";

/** Runs `work` on the file system, and says in plain words why it failed. */
export async function reading<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (thrown) {
    if (thrown instanceof SashframeError) {
      throw thrown;
    }
    throw new SashframeError("SOURCE_UNAVAILABLE", `Cannot read ${path}: ${systemReason(thrown)}.`);
  }
}

function isSameFile(before: BigIntStats, after: BigIntStats): boolean {
  return before.ino === after.ino && before.size === after.size && before.mtimeNs === after.mtimeNs;
}

/** Zeros stand for whatever lies past the file's end. */
async function readRange(
  file: FileHandle,
  { start, end }: ByteRange,
): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = new Uint8Array(end - start);
  for (let filled = 0, count = -1; filled < bytes.length && count !== 0; filled += count) {
    count = (await file.read(bytes, filled, bytes.length - filled, start + filled)).bytesRead;
  }
  return bytes;
}

/**
 * A file that is `kept` open can still be read after it is deleted, or replaced by another. Those of a
 * folder are opened for each read, as they could outnumber the descriptors that a process may have.
 */
function rangesOf(
  files: FileSystem,
  path: string,
  opened: BigIntStats,
  kept: FileHandle | undefined,
): RangeSource {
  return {
    size: Number(opened.size),
    async read(range) {
      const file =
        kept ??
        (await files.open(path).catch((thrown) => {
          throw lostFile(path, `has become unreadable (${systemReason(thrown)})`);
        }));
      try {
        const bytes = await reading(path, () => readRange(file, range));
        if (!isSameFile(opened, await file.stat({ bigint: true }))) {
          throw lostFile(path, "has changed");
        }
        return bytes;
      } finally {
        await (kept ? undefined : file.close());
      }
    },
    close: async () => kept?.close(),
  };
}

async function readWhole(
  path: string,
  file: FileHandle,
  opened: BigIntStats,
  signal: AbortSignal | undefined,
): Promise<Uint8Array<ArrayBuffer>> {
  checkFileSize(Number(opened.size));
  const bytes = await file.readFile({ signal });
  // A log that only grew is whole as far as it was read.
  const after = await file.stat({ bigint: true });
  if (opened.isFile() && !isSameFile(opened, after) && after.size <= opened.size) {
    throw new SashframeError(
      "SOURCE_UNAVAILABLE",
      `${path} changed while it was read. Read it again.`,
    );
  }
  // Small buffers share a pool, which must not be transferred.
  const isWhole = bytes.byteLength === bytes.buffer.byteLength;
  return isWhole ? new Uint8Array(bytes.buffer) : new Uint8Array(bytes);
}

export function openPath(
  files: FileSystem,
  path: string,
  { byRanges, isAlone }: Opening,
  signal: AbortSignal | undefined,
): Promise<Opened> {
  return reading(path, async () => {
    const file = await files.open(path);
    let kept: FileHandle | undefined;
    try {
      const opened = await file.stat({ bigint: true });
      const head = { start: 0, end: PARQUET_MARK.length };
      if (!(byRanges && opened.isFile() && startsAsParquet(await readRange(file, head)))) {
        return { content: await readWhole(path, file, opened, signal) };
      }
      // The working directory may change before the file is opened again.
      const whereItIs = isAlone ? path : await files.realpath(path);
      kept = isAlone ? file : undefined;
      return { content: rangesOf(files, whereItIs, opened, kept) };
    } finally {
      await (kept ? undefined : file.close());
    }
  });
}
