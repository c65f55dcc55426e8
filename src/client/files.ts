/** Loads sources in the caller's thread: the worker touches neither network nor disk. */
import { SashframeError } from "../plan/errors.ts";
import {
  checkFileSize,
  isSeveral,
  type ReadRequest,
  type Source,
  type Sources,
} from "../protocol/files.ts";
import { lastSegment, mayBeParquet } from "../protocol/paths.ts";
import type { HeldFile, LoadedFiles, LoadedSource } from "../protocol/sources.ts";
import type { ActionOptions } from "../protocol/task.ts";
import { foundBlob } from "./sources/blobs.ts";
import { download, shown } from "./sources/download.ts";
import { type FoundFile, type FoundFiles, mapInTurns, type RangeSource } from "./sources/found.ts";
import { fileSystem } from "./sources/node.ts";

/** Files on this machine that come to no more than this are loaded at once, and may then change or go. */
const LARGEST_AT_ONCE = 1 << 25;

export interface Loading extends ActionOptions {
  readonly request: ReadRequest;
  /** Keeps a file that is to be read by ranges. Without it, everything is loaded at once. */
  readonly hold?: (source: RangeSource) => HeldFile;
}

function nameInUrl(url: string): string {
  const segment = /^(data|blob):/i.test(url) ? "" : lastSegment(url.replace(/[?#].*/s, ""));
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

function foundUrl(url: string, loading: Loading): FoundFile {
  const { request, hold } = loading;
  const name = nameInUrl(url);
  const isInMemory = /^(data|blob):/i.test(url);
  const mayUseRanges = hold && request.lazy !== false && !isInMemory && mayBeParquet(name, request);
  const open = async () =>
    mayUseRanges
      ? (await import("./sources/http-ranges.ts")).openServedParquet(url, !!request.lazy, loading)
      : download(url, loading);
  return { name, address: isInMemory ? undefined : shown(url), localSize: 0, open };
}

async function findAddress(address: string, loading: Loading): Promise<FoundFiles> {
  const isUrl = /^([a-z][a-z\d+.-]+:\/\/|data:|blob:|file:)/i.test(address);
  if (!isUrl && (/[\n\r\t]/.test(address) || /^\s*(\{\s*"|\[\s*[{[\]])/.test(address))) {
    throw new SashframeError(
      "INVALID_ARGUMENT",
      "A string source is a URL or a path, and this one looks like a file's content. Pass text as `new Blob([text])`.",
    );
  }
  const files = fileSystem();
  if (!files || (isUrl && !/^file:/i.test(address))) {
    return { files: [foundUrl(address, loading)] };
  }
  const { findOnDisk } = await import("./sources/folders.ts");
  return findOnDisk(files, isUrl ? new URL(address) : address, loading.request, loading.signal);
}

/** Bytes are copied before anything is awaited, so the caller may change its own at once. */
async function find(source: Source, loading: Loading): Promise<FoundFiles> {
  if ((typeof source === "string" && source !== "") || source instanceof URL) {
    return findAddress(String(source), loading);
  }
  if (source instanceof Blob) {
    return { files: [foundBlob(source)] };
  }
  if (ArrayBuffer.isView(source)) {
    checkFileSize(source.byteLength);
    const content = new Uint8Array(source.buffer, source.byteOffset, source.byteLength).slice();
    return { files: [{ name: "", localSize: 0, open: async () => ({ content }) }] };
  }
  if (Object.prototype.toString.call(source) === "[object ArrayBuffer]") {
    return find(new Uint8Array(source as ArrayBuffer), loading);
  }
  throw new SashframeError(
    "INVALID_ARGUMENT",
    "A source is a URL, a File or Blob, bytes or, in Node, a path; or an array of those. For rows in memory, use `session.createDataFrame`.",
  );
}

async function findAll(sources: Sources, loading: Loading): Promise<FoundFiles> {
  if (!isSeveral(sources)) {
    return find(sources, loading);
  }
  const found = await Promise.all(sources.map((source) => find(source, loading)));
  return (await import("./sources/several.ts")).joinFound(sources, found, loading.request);
}

function openAll(files: readonly FoundFile[], loading: Loading): Promise<LoadedSource[]> {
  const { request, hold, signal } = loading;
  const isLarge = files.reduce((sum, { localSize }) => sum + localSize, 0) > LARGEST_AT_ONCE;
  const opening = { byRanges: !!hold && (request.lazy ?? isLarge), isAlone: files.length === 1 };
  return mapInTurns(files, async ({ name, folders, open }) => {
    signal?.throwIfAborted();
    const { content, charset } = await open(opening);
    const loaded = "read" in content ? (hold?.(content) as HeldFile) : content;
    return { name, folders, charset, content: loaded };
  });
}

/** The caller's own bytes are copied, never taken over. */
export async function loadSources(
  sources: Sources,
  loading: Loading,
): Promise<LoadedSource | LoadedFiles> {
  try {
    loading.signal?.throwIfAborted();
    const { files: found, several } = await findAll(sources, loading);
    const files = await openAll(found, loading);
    return several ? { ...several, files } : files[0];
  } catch (thrown) {
    throw loading.signal?.aborted
      ? new SashframeError("ABORTED", "The read was cancelled.")
      : thrown;
  }
}
