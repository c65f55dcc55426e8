/** Files and Blobs that the caller hands over. */
import { messageOf } from "../../plan/errors.ts";
import { checkFileSize, type ReadRequest } from "../../protocol/files.ts";
import { checkIsPlainFolder, foldersIn, tablesAmong } from "../../protocol/paths.ts";
import {
  type FoundFile,
  type FoundFiles,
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

/** The path that a folder picker gives a File, or that a program gives it as its name. */
export function pathOf(source: unknown): string {
  const { webkitRelativePath = "", name = "" } =
    source instanceof Blob ? (source as Partial<File>) : {};
  return webkitRelativePath || name;
}

/** Files whose paths all start in a folder are read as that folder is in Node. */
export function foundInFolder(blobs: readonly Blob[], { format }: ReadRequest): FoundFiles {
  const byPath = new Map(blobs.map((blob) => [pathOf(blob), blob]));
  const [top] = pathOf(blobs[0]).split("/");
  const isOneFolder =
    !top.includes("=") && [...byPath.keys()].every((path) => path.startsWith(`${top}/`));
  const root = isOneFolder ? `${top}/` : "";
  const paths = [...byPath.keys()].map((path) => path.slice(root.length)).sort();
  checkIsPlainFolder(paths.flatMap((path) => path.split("/")));
  const { tables, passedOver } = tablesAmong(paths, format);
  const files = tables.map((path) => ({
    ...foundBlob(byPath.get(root + path) as Blob, path),
    folders: foldersIn(path),
  }));
  return { files, passedOver };
}
