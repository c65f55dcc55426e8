/** Fetches sources and saves results in the caller's thread: the worker touches neither network nor disk. */
import { messageOf, SashframeError } from "../plan/errors.ts";
import { MAX_BYTES } from "../plan/limits.ts";
import {
  checkFileSize,
  type LoadedSource,
  type SaveOptions,
  type Source,
} from "../protocol/files.ts";
import type { ActionOptions } from "../protocol/task.ts";

type FileSystem = typeof import("node:fs/promises");

const SYSTEM_REASONS = new Map([
  ["ENOENT", "there is no such file or folder"],
  ["EISDIR", "it is a folder"],
  ["EACCES", "permission is denied"],
  ["ENOSPC", "the disk is full"],
]);

function fileSystem(): FileSystem | undefined {
  return globalThis.process?.getBuiltinModule?.("node:fs/promises");
}

function systemCode(thrown: unknown): string {
  return String((thrown as { code?: unknown } | null)?.code);
}

function systemReason(thrown: unknown): string {
  return SYSTEM_REASONS.get(systemCode(thrown)) ?? messageOf(thrown);
}

function lastSegment(path: string): string {
  return path.split(/[\\/]/).at(-1) ?? "";
}

function nameInUrl(url: string): string {
  const segment = /^(data|blob):/i.test(url) ? "" : lastSegment(url.replace(/[?#].*/s, ""));
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

/** A URL as messages show it: queries and passwords often hold secrets. */
function shown(url: string): string {
  return url
    .replace(/[?#].*/s, "")
    .replace(/\/\/[^/]*@/, "//")
    .slice(0, 200);
}

async function readPath(
  files: FileSystem,
  path: string | URL,
  { signal }: ActionOptions,
): Promise<LoadedSource> {
  try {
    checkFileSize((await files.stat(path)).size);
    const bytes = await files.readFile(path, { signal });
    // Small buffers share a pool, which must not be transferred.
    const isWhole = bytes.byteLength === bytes.buffer.byteLength;
    const content = isWhole ? new Uint8Array(bytes.buffer) : new Uint8Array(bytes);
    return { name: path instanceof URL ? nameInUrl(path.href) : lastSegment(path), content };
  } catch (thrown) {
    if (thrown instanceof SashframeError) {
      throw thrown;
    }
    throw new SashframeError("SOURCE_UNAVAILABLE", `Cannot read ${path}: ${systemReason(thrown)}.`);
  }
}

async function bodyOf(response: Response, { onProgress }: ActionOptions): Promise<Blob> {
  const expected = Number(response.headers.get("content-length"));
  const parts: Uint8Array<ArrayBuffer>[] = [];
  const reader = response.body?.getReader();
  let size = 0;
  for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
    parts.push(part.value);
    size += part.value.length;
    if (Math.max(size, expected) > MAX_BYTES) {
      await reader?.cancel();
      checkFileSize(Math.max(size, expected));
    }
    // Reading reports from 0 again, and an action's fraction never falls.
    onProgress?.({ stage: `Downloading (${Math.round(size / 1e6)} MB)`, fraction: 0 });
  }
  return new Blob(parts);
}

async function download(url: string, options: ActionOptions): Promise<LoadedSource> {
  try {
    const response = await fetch(url, { signal: options.signal });
    if (!response.ok) {
      await response.body?.cancel();
      const status = `${response.status} ${response.statusText}`.trim();
      const message = `${shown(url)} answered ${status}. Check the address, and that the file is public.`;
      throw new SashframeError("SOURCE_UNAVAILABLE", message);
    }
    return { name: nameInUrl(url), content: await bodyOf(response, options) };
  } catch (thrown) {
    if (thrown instanceof SashframeError) {
      throw thrown;
    }
    const reason = messageOf(thrown).replaceAll(url, shown(url));
    throw new SashframeError(
      "SOURCE_UNAVAILABLE",
      `Cannot fetch ${shown(url)} (${reason}). Check the address and the connection; from a page, the server must allow it by CORS.`,
    );
  }
}

function loadAddress(address: string | URL, options: ActionOptions): Promise<LoadedSource> {
  const text = String(address);
  const files = fileSystem();
  if (files && /^file:/i.test(text)) {
    return readPath(files, new URL(text), options);
  }
  const isUrl = /^([a-z][a-z\d+.-]+:\/\/|data:|blob:)/i.test(text);
  if (!isUrl && (/[\n\r\t]/.test(text) || /^\s*(\{\s*"|\[\s*[{[\]])/.test(text))) {
    throw new SashframeError(
      "INVALID_ARGUMENT",
      "A string source is a URL or a path, and this one looks like a file's content. Pass text as `new Blob([text])`.",
    );
  }
  return files && !isUrl ? readPath(files, text, options) : download(text, options);
}

async function load(source: Source, options: ActionOptions): Promise<LoadedSource> {
  if ((typeof source === "string" && source !== "") || source instanceof URL) {
    return loadAddress(source, options);
  }
  if (source instanceof Blob) {
    checkFileSize(source.size);
    return { name: (source as Partial<File>).name ?? "", content: source };
  }
  if (ArrayBuffer.isView(source)) {
    checkFileSize(source.byteLength);
    const bytes = new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
    return { name: "", content: bytes.slice() };
  }
  if (Object.prototype.toString.call(source) === "[object ArrayBuffer]") {
    return load(new Uint8Array(source as ArrayBuffer), options);
  }
  throw new SashframeError(
    "INVALID_ARGUMENT",
    "A source is a URL, a File or Blob, bytes or, in Node, a path. For rows in memory, use `session.createDataFrame`.",
  );
}

/** The caller's own bytes are copied, never taken over. */
export async function loadSource(source: Source, options: ActionOptions): Promise<LoadedSource> {
  try {
    options.signal?.throwIfAborted();
    return await load(source, options);
  } catch (thrown) {
    throw options.signal?.aborted
      ? new SashframeError("ABORTED", "The read was cancelled.")
      : thrown;
  }
}

/** Gives a finished file its name. A link fails if the name is taken, so no race can replace a file. */
async function publishNew(files: FileSystem, draft: string, path: string): Promise<void> {
  try {
    await files.link(draft, path);
  } catch (thrown) {
    if (systemCode(thrown) === "EEXIST") {
      throw thrown;
    }
    // Some file systems have no links. This copy is exclusive too, and is removed if it fails.
    await files.copyFile(draft, path, files.constants.COPYFILE_EXCL);
  }
}

/** Saves to `path`, if there is one. The file appears whole or not at all. */
export async function saveFile(bytes: Uint8Array, { path, overwrite }: SaveOptions): Promise<void> {
  if (path === undefined) {
    return;
  }
  const files = fileSystem();
  if (!files) {
    const message = "Only Node can write to a path. In a browser, leave it out and use the bytes.";
    throw new SashframeError("UNSUPPORTED", message, { option: "path" });
  }
  const target = overwrite ? await files.realpath(path).catch(() => path) : path;
  const draft = `${target}.${crypto.randomUUID().slice(0, 8)}.partial`;
  try {
    const previous = await files.stat(target).catch(() => undefined);
    await files.writeFile(draft, bytes, { flag: "wx", mode: previous?.mode, flush: true });
    await (overwrite ? files.rename(draft, target) : publishNew(files, draft, target));
  } catch (thrown) {
    if (systemCode(thrown) === "EEXIST") {
      const message = `${path} already exists and was kept. Pass \`overwrite: true\` to replace it.`;
      throw new SashframeError("FILE_EXISTS", message, { option: "overwrite" });
    }
    throw new SashframeError("WRITE_FAILED", `Cannot write ${path}: ${systemReason(thrown)}.`);
  } finally {
    await files.unlink(draft).catch(() => undefined);
  }
}
