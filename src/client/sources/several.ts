/** Makes one list of files out of an array of sources. */
import { SashframeError } from "../../plan/errors.ts";
import { checkIsPlainFolder, tablesAmong } from "../../protocol/choosing-files.ts";
import type { ReadRequest, Source } from "../../protocol/files.ts";
import { foldersIn } from "../../protocol/paths.ts";
import { foundBlob } from "./blobs.ts";
import type { FoundFile, FoundFiles } from "./found.ts";

/** The path that a folder picker gives a File, or that a program gives it as its name. */
function pathOf(source: unknown): string {
  const { webkitRelativePath = "", name = "" } =
    source instanceof Blob ? (source as Partial<File>) : {};
  return webkitRelativePath || name;
}

/** Files whose paths all start in a folder are read as that folder is in Node. */
function foundInFolder(blobs: readonly Blob[], { format }: ReadRequest): FoundFiles {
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
  return { files, several: { name: root.slice(0, -1), passedOver } };
}

/** Messages and the column of file names must tell the files apart. */
function withDistinctNames(files: readonly FoundFile[]): FoundFile[] {
  const names = new Set(files.map(({ name }) => name));
  const areDistinct = names.size === files.length;
  return files.map((file, index) => {
    const name = areDistinct ? file.name : (file.address ?? file.name);
    return { ...file, name: name || `file ${index + 1}` };
  });
}

/** `each` is what each of the sources stands for by itself. */
export function joinFound(
  sources: readonly Source[],
  each: readonly FoundFiles[],
  request: ReadRequest,
): FoundFiles {
  const paths = new Set(sources.map(pathOf));
  const isFolder =
    paths.size > 0 &&
    paths.size === sources.length &&
    [...paths].every((path) => path.includes("/"));
  const found = isFolder ? [foundInFolder(sources as Blob[], request)] : each;
  const files = withDistinctNames(found.flatMap((one) => one.files));
  if (files.length === 0) {
    throw new SashframeError("INVALID_ARGUMENT", "The array of sources has no table in it.");
  }
  const name = (found.length === 1 && found[0].several?.name) || "";
  return {
    files,
    several: { name, passedOver: found.flatMap(({ several }) => several?.passedOver ?? []) },
  };
}
