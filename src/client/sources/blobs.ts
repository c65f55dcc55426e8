/** Files and Blobs that the caller hands over. */
import { messageOf } from "../../plan/errors.ts";
import { checkFileSize } from "../../protocol/files.ts";
import {
  type FoundFile,
  lostFile,
  PARQUET_MARK,
  type RangeSource,
  startsAsParquet,
} from "./found.ts";

/** A browser refuses to read a File that has changed on disk. */
function rangesOf(blob: Blob, name: string): RangeSource {
  return {
    size: blob.size,
    async read({ start, end }) {
      try {
        return new Uint8Array(await blob.slice(start, end).arrayBuffer());
      } catch (thrown) {
        throw lostFile(name || "The file", `has changed or moved (${messageOf(thrown)})`);
      }
    },
  };
}

export function foundBlob(blob: Blob, name = (blob as Partial<File>).name ?? ""): FoundFile {
  return {
    name,
    localSize: blob.size,
    async open({ byRanges }) {
      const ranges = rangesOf(blob, name);
      const head = { start: 0, end: PARQUET_MARK.length };
      if (byRanges && startsAsParquet(await ranges.read(head))) {
        return { content: ranges };
      }
      checkFileSize(blob.size);
      return { content: blob };
    },
  };
}
