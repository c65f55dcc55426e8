/** Files on a server, fetched whole. */
import { messageOf, SashframeError } from "../../plan/errors.ts";
import { MAX_BYTES } from "../../plan/limits.ts";
import { checkFileSize } from "../../protocol/files.ts";
import type { ActionOptions } from "../../protocol/task.ts";
import type { Opened } from "./found.ts";

/** A URL as messages show it: queries and passwords often hold secrets. */
export function shown(url: string): string {
  return url
    .replace(/[?#].*/s, "")
    .replace(/\/\/[^/]*@/, "//")
    .slice(0, 200);
}

export function reasonFor(url: string, thrown: unknown): string {
  return messageOf(thrown).replaceAll(url, shown(url));
}

export async function bodyOf(response: Response, { onProgress }: ActionOptions): Promise<Blob> {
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

export function charsetOf({ headers }: Response): string | undefined {
  return /;\s*charset\s*=\s*"?([\w.:-]+)/i.exec(headers.get("content-type") ?? "")?.[1];
}

/** `answered` is a response with the whole file that is already at hand. */
export async function download(
  url: string,
  options: ActionOptions,
  answered?: Response,
): Promise<Opened> {
  try {
    const response = answered ?? (await fetch(url, { signal: options.signal }));
    if (!response.ok) {
      await response.body?.cancel();
      const status = `${response.status} ${response.statusText}`.trim();
      const message = `${shown(url)} answered ${status}. Check the address, and that the file is public.`;
      throw new SashframeError("SOURCE_UNAVAILABLE", message);
    }
    return { content: await bodyOf(response, options), charset: charsetOf(response) };
  } catch (thrown) {
    if (thrown instanceof SashframeError) {
      throw thrown;
    }
    throw new SashframeError(
      "SOURCE_UNAVAILABLE",
      `Cannot fetch ${shown(url)} (${reasonFor(url, thrown)}). Check the address and the connection; from a page, the server must allow it by CORS.`,
    );
  }
}
