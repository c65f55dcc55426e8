/** Lists a zip archive and extracts from it, checking each entry's size and checksum. */
import { SashframeError } from "../../plan/errors.ts";
import { checkFileSize } from "../../protocol/files.ts";
import type { Task } from "../../protocol/task.ts";
import { dataViewOf } from "../byte-builder.ts";
import { checkChecksum, checkIntact, crc32 } from "./crc32.ts";
import { inflate } from "./deflate.ts";

export type Archive = ReadonlyMap<string, (task: Task) => Promise<Uint8Array>>;

const END_RECORD = 0x06054b50;
const END_RECORD_BYTES = 22;
const DIRECTORY_ENTRY = 0x02014b50;
const LONGEST_COMMENT = 0xffff;
/** Stands in a 32-bit field whose value is in a Zip64 record. */
const ELSEWHERE = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;

function directoryStart(view: DataView): number {
  const last = view.byteLength - END_RECORD_BYTES;
  for (let position = last; position >= Math.max(0, last - LONGEST_COMMENT); position--) {
    if (view.getUint32(position, true) === END_RECORD) {
      const start = view.getUint32(position + 16, true);
      const zip64Record = (): number => Number(view.getBigUint64(position - 12, true));
      return start === ELSEWHERE ? Number(view.getBigUint64(zip64Record() + 48, true)) : start;
    }
  }
  throw new Error("its list of contents is missing");
}

/** An entry's size, compressed size and position. `extras` is where its extra fields start. */
function extentOf(view: DataView, entry: number, extras: number): number[] {
  const end = extras + view.getUint16(entry + 30, true);
  let field = extras;
  while (field < end && view.getUint16(field, true) !== 1) {
    field += 4 + view.getUint16(field + 2, true);
  }
  let widened = 0;
  return [24, 20, 42]
    .map((offset) => view.getUint32(entry + offset, true))
    .map((value) =>
      value === ELSEWHERE ? Number(view.getBigUint64(field + 4 + 8 * widened++, true)) : value,
    );
}

async function extract(
  bytes: Uint8Array,
  entry: number,
  extras: number,
  task: Task,
): Promise<Uint8Array> {
  const view = dataViewOf(bytes);
  const method = view.getUint16(entry + 10, true);
  if (view.getUint16(entry + 8, true) & 1 || (method !== STORED && method !== DEFLATED)) {
    const message =
      "The archive has a password, or is compressed in an unusual way. Unpack it first.";
    throw new SashframeError("UNSUPPORTED", message);
  }
  const [size, compressedSize, header] = extentOf(view, entry, extras);
  checkFileSize(size);
  const start = header + 30 + view.getUint16(header + 26, true) + view.getUint16(header + 28, true);
  const stored = bytes.subarray(start, start + compressedSize);
  const content = method === STORED ? stored : await inflate(stored, task);
  checkIntact(content.length === size);
  checkChecksum(crc32(content), view.getUint32(entry + 16, true));
  return content;
}

/** The archive's files by their paths. */
export function openArchive(bytes: Uint8Array): Archive {
  const view = dataViewOf(bytes);
  const files = new Map<string, (task: Task) => Promise<Uint8Array>>();
  for (let position = directoryStart(view); view.getUint32(position, true) === DIRECTORY_ENTRY; ) {
    const entry = position;
    const extras = entry + 46 + view.getUint16(entry + 28, true);
    const path = new TextDecoder().decode(bytes.subarray(entry + 46, extras)).replaceAll("\\", "/");
    if (!path.endsWith("/")) {
      files.set(path, (task) => extract(bytes, entry, extras, task));
    }
    position = extras + view.getUint16(entry + 30, true) + view.getUint16(entry + 32, true);
  }
  return files;
}
