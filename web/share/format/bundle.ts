/** What links and workspace files hold: a line of JSON, then each table's file, all gzipped. */
import { SashframeError } from "sashframe";
import { byteSize } from "../../components/wording.ts";
import type { TableRecord } from "../../store/records.ts";
import { deflate, inflate } from "./gzip.ts";
import { checkedHeader, type Header, type SharedProgram } from "./header.ts";

export interface Bundle extends SharedProgram {
  readonly tables: readonly TableRecord[];
}

export type Carrier = "link" | "workspace file";

/** The most that each may unpack to. A file's header must end within a link's limit. */
export const MAX_UNPACKED: Record<Carrier, number> = { link: 8e6, "workspace file": 1e9 };

const NEWLINE = 10;

export function damaged(carrier: Carrier, reason?: string): SashframeError {
  const fault = reason ? `is damaged: ${reason}` : "is cut off or damaged";
  const advice = carrier === "link" ? "Check that all of it was copied, or ask" : "Ask";
  const message = `This ${carrier} ${fault}. ${advice} for it to be sent again.`;
  return new SashframeError("INVALID_ARGUMENT", message);
}

export function tooNew(carrier: Carrier): SashframeError {
  const message = `This ${carrier} was made by a newer Sashframe. Reload the page while online, or open it on the site where it was made.`;
  return new SashframeError("UNSUPPORTED", message);
}

function tooLarge(carrier: Carrier, limit = MAX_UNPACKED[carrier]): SashframeError {
  const message = `This ${carrier} unpacks to more than the limit of ${byteSize(limit)}, so it was refused. Ask for the program and its tables as separate files.`;
  return new SashframeError("LIMIT_EXCEEDED", message);
}

/** Gives nothing if the bundle is more than its carrier may unpack to. */
export async function pack(bundle: Bundle, carrier: Carrier): Promise<Blob | undefined> {
  const { title, language, code, form, settings, result, view } = bundle;
  const tables = bundle.tables.map(({ name, fileName, options, content }) => ({
    name,
    fileName,
    options,
    size: content.size,
  }));
  const omitted = bundle.omitted?.length ? bundle.omitted : undefined;
  const header: Header = { title, language, code, form, settings, result, view, omitted, tables };
  const line = new Blob([JSON.stringify(header), "\n"]);
  const whole = new Blob([line, ...bundle.tables.map(({ content }) => content)]);
  const fits = line.size <= MAX_UNPACKED.link && whole.size <= MAX_UNPACKED[carrier];
  return fits ? deflate(whole) : undefined;
}

function parseHeader(line: Uint8Array, carrier: Carrier): Header {
  try {
    return checkedHeader(JSON.parse(new TextDecoder().decode(line)));
  } catch (thrown) {
    throw damaged(carrier, thrown instanceof TypeError ? thrown.message : undefined);
  }
}

/** Reads the header first, and then inflates no more than the sizes that it declares. */
export async function unpack(packed: Uint8Array<ArrayBuffer>, carrier: Carrier): Promise<Bundle> {
  const inflateUpTo = (limit: number) =>
    inflate(packed, limit).catch(() => Promise.reject(damaged(carrier)));

  const opening = await inflateUpTo(MAX_UNPACKED.link);
  const hasMore = opening.size > MAX_UNPACKED.link;
  const bytes = new Uint8Array(await opening.slice(0, MAX_UNPACKED.link).arrayBuffer());
  const lineLength = bytes.indexOf(NEWLINE) + 1;
  if (hasMore && (carrier === "link" || lineLength === 0)) {
    throw tooLarge(carrier, MAX_UNPACKED.link);
  }
  const header = parseHeader(bytes.subarray(0, lineLength), carrier);
  const declared = header.tables.reduce((sum, { size }) => sum + size, lineLength);
  if (declared > MAX_UNPACKED[carrier]) {
    throw tooLarge(carrier);
  }
  const whole = hasMore ? await inflateUpTo(declared) : opening;
  if (whole.size !== declared) {
    throw damaged(carrier);
  }

  let end = lineLength;
  const tables = header.tables.map(({ size, ...table }): TableRecord => {
    end += size;
    return { version: 1, kind: "table", ...table, content: whole.slice(end - size, end) };
  });
  return { ...header, tables };
}
