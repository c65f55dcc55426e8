/** Gets the bytes that a table is kept as, from a file, a URL or several files. */
import type { Progress } from "sashframe";
import type { HeldContent, ImportContent } from "../import-content.ts";

/** Keeping a table means copying it, which for more than this takes long and may fill the browser's storage. */
const MOST_BYTES_KEPT = 500_000_000;

interface Fetching {
  readonly signal: AbortSignal;
  onProgress(progress: Progress): void;
}

function inPlace(content: ImportContent): HeldContent {
  return { content: new Blob(), inPlace: content };
}

async function download(url: URL, { signal, onProgress }: Fetching): Promise<HeldContent> {
  const response = await fetch(url, { signal, credentials: "omit" }).catch(() => {
    throw new Error(
      `${url.host} could not be reached. Check the address, and that the server lets other sites read it (CORS); or save the file and drop it here.`,
    );
  });
  if (!response.ok) {
    throw new Error(
      `${url.host} answered ${response.status}. Check the address, and that the file is public.`,
    );
  }
  const total = Number(response.headers.get("content-length"));
  if (total > MOST_BYTES_KEPT) {
    await response.body?.cancel();
    return inPlace(url);
  }
  let received = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      received += chunk.length;
      onProgress({ stage: "Downloading", fraction: total ? Math.min(received / total, 1) : 0 });
      controller.enqueue(chunk);
    },
  });
  return { content: await new Response(response.body?.pipeThrough(counter)).blob() };
}

/** A `File` is only a way to the disk, where the file may change or go. */
function copyOf(file: File, signal: AbortSignal): Promise<Blob> {
  return new Response(file.stream().pipeThrough(new TransformStream(), { signal }))
    .blob()
    .catch(() => {
      throw new Error(`${file.name} could not be read. It may have been changed or moved.`);
    });
}

/** Several files are kept as one zip, so that storage, links and workspace files need know nothing of them. */
async function zipOf(files: readonly File[], { signal, onProgress }: Fetching): Promise<Blob> {
  const { Zip, ZipPassThrough } = await import("./zip-writer.ts");
  const pieces: Blob[] = [];
  const zip = new Zip((error, piece) => {
    if (error) {
      throw error;
    }
    pieces.push(new Blob([piece as Uint8Array<ArrayBuffer>]));
  });
  for (const [index, file] of files.entries()) {
    onProgress({ stage: "Copying", fraction: index / files.length });
    const entry = new ZipPassThrough(file.name);
    zip.add(entry);
    const reader = (await copyOf(file, signal)).stream().getReader();
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      entry.push(piece.value);
    }
    entry.push(new Uint8Array(), true);
  }
  zip.end();
  return new Blob(pieces);
}

export async function holdContent(
  content: ImportContent,
  fetching: Fetching,
): Promise<HeldContent> {
  if (content instanceof URL) {
    return download(content, fetching);
  }
  const size = [content].flat().reduce((sum, file) => sum + file.size, 0);
  if (size > MOST_BYTES_KEPT) {
    return inPlace(content);
  }
  if (content instanceof Blob) {
    return { content: content instanceof File ? await copyOf(content, fetching.signal) : content };
  }
  return { content: await zipOf(content, fetching) };
}
