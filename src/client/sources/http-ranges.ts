/** A Parquet file on a server, fetched by ranges where the server can do that and the file is large. */
import { SashframeError } from "../../plan/errors.ts";
import type { ByteRange } from "../../protocol/sources.ts";
import type { ActionOptions } from "../../protocol/task.ts";
import { bodyOf, charsetOf, download, reasonFor, shown } from "./download.ts";
import { lostFile, type Opened, type RangeSource, startsAsParquet } from "./found.ts";

const PARTIAL_CONTENT = 206;
/** The server says that the file has become too short, or is another one. */
const CHANGED_STATUSES = [412, 416];
/** The first request asks for this much, so that a tiny file takes no second one. */
const FIRST_BYTES = 1 << 16;
/** A file up to this size is downloaded at once, and so needs its server no longer. */
const LARGEST_AT_ONCE = 1 << 23;
/** This much of the footer stands in for an ETag. */
const WATCHED_BYTES = 1 << 13;

/** Only this form of Range needs no CORS preflight. */
function fetchRange(
  url: string,
  { start, end }: ByteRange,
  signal?: AbortSignal,
): Promise<Response> {
  return fetch(url, { headers: { range: `bytes=${start}-${end - 1}` }, cache: "no-store", signal });
}

/** Both are NaN in a page of another origin, unless the server exposes the header. */
function placeOf({ headers }: Response): { start: number; size: number } {
  const [, start, size] = /^bytes (\d+)-\d+\/(\d+)$/.exec(headers.get("content-range") ?? "") ?? [];
  return { start: Number(start), size: Number(size) };
}

function versionOf({ headers }: Response): string {
  return `${headers.get("etag")} ${headers.get("last-modified")}`;
}

class ServedFile implements RangeSource {
  readonly size: number;
  readonly #url: string;
  readonly #version: string;
  readonly #hasStrongTag: boolean;
  #watched: Uint8Array | undefined;
  /** Set once the server has answered a range with the whole file, as a cache may on a miss. */
  #whole: Promise<Blob> | undefined;

  constructor(url: string, size: number, first: Response) {
    this.size = size;
    this.#url = url;
    this.#version = versionOf(first);
    this.#hasStrongTag = first.headers.get("etag")?.startsWith("W/") === false;
  }

  async read({ start, end }: ByteRange, signal?: AbortSignal): Promise<Uint8Array<ArrayBuffer>> {
    const bytes = new Uint8Array(end - start);
    try {
      // A server may send less than it is asked for.
      for (let filled = 0; filled < bytes.length; ) {
        const piece = await this.#readSome({ start: start + filled, end }, signal);
        this.#checkUnchanged(piece.length > 0 && piece.length <= bytes.length - filled);
        bytes.set(piece, filled);
        filled += piece.length;
      }
    } catch (thrown) {
      this.#whole = undefined;
      throw thrown instanceof SashframeError
        ? thrown
        : lostFile(shown(this.#url), `has gone out of reach (${reasonFor(this.#url, thrown)})`);
    }
    return bytes;
  }

  /** A date changes only by the second, and may be absent, so without an ETag the footer's end is compared. */
  async confirm(signal?: AbortSignal): Promise<void> {
    if (!this.#hasStrongTag) {
      const end = await this.read({ start: this.size - WATCHED_BYTES, end: this.size }, signal);
      this.#watched ??= end;
      this.#checkUnchanged(this.#watched.every((byte, index) => byte === end[index]));
    }
  }

  async #readSome(range: ByteRange, signal?: AbortSignal): Promise<Uint8Array> {
    if (!this.#whole) {
      const response = await fetchRange(this.#url, range, signal);
      try {
        this.#checkAnswer(response, range);
        if (response.status === PARTIAL_CONTENT) {
          return new Uint8Array(await response.arrayBuffer());
        }
        this.#whole ??= bodyOf(response, {});
      } finally {
        await (response.body?.locked ? undefined : response.body?.cancel());
      }
    }
    const whole = await this.#whole;
    this.#checkUnchanged(whole.size === this.size);
    return new Uint8Array(await whole.slice(range.start, range.end).arrayBuffer());
  }

  #checkAnswer(response: Response, range: ByteRange): void {
    this.#checkUnchanged(!CHANGED_STATUSES.includes(response.status));
    if (!response.ok) {
      throw new Error(`the server answered ${response.status}`);
    }
    const { start, size } = placeOf(response);
    this.#checkUnchanged(versionOf(response) === this.#version);
    this.#checkUnchanged(Number.isNaN(size) || (size === this.size && start === range.start));
  }

  #checkUnchanged(isUnchanged: boolean): void {
    if (!isUnchanged) {
      throw lostFile(shown(this.#url), "has changed");
    }
  }
}

/** What a request for the file's start leads to: all of the file, ranges of it, or nothing of use. */
async function probe(
  url: string,
  isLazy: boolean,
  signal?: AbortSignal,
): Promise<Opened | Response | undefined> {
  const first = await fetchRange(url, { start: 0, end: FIRST_BYTES }, signal);
  if (first.status !== PARTIAL_CONTENT || first.headers.has("content-encoding")) {
    return first.ok && first.status !== PARTIAL_CONTENT
      ? first
      : first.body?.cancel().then(() => undefined);
  }
  const head = new Uint8Array(await first.arrayBuffer());
  if (head.length === placeOf(first).size) {
    return { content: head, charset: charsetOf(first) };
  }
  if (head.length < FIRST_BYTES || !startsAsParquet(head)) {
    return undefined;
  }
  const size =
    placeOf(first).size ||
    Number(
      (await fetch(url, { method: "HEAD", cache: "no-store", signal })).headers.get(
        "content-length",
      ),
    );
  if (!(size > (isLazy ? FIRST_BYTES : LARGEST_AT_ONCE))) {
    return undefined;
  }
  const file = new ServedFile(url, size, first);
  await file.confirm(signal);
  return { content: file };
}

/** Whatever goes wrong with ranges, a plain download is tried, and tells why if it fails too. */
export async function openServedParquet(
  url: string,
  isLazy: boolean,
  options: ActionOptions,
): Promise<Opened> {
  const found = await probe(url, isLazy, options.signal).catch(() => undefined);
  return found && "content" in found ? found : download(url, options, found);
}
