/**
 * Checks an IPC file's FlatBuffers before apache-arrow decodes them. The library trusts the length of
 * every list, so one damaged byte would have it build billions of fields.
 */
import { SashframeError } from "../../plan/errors.ts";
import { checkRowCount } from "../../plan/limits.ts";
import { dataViewOf, hasMark } from "../byte-builder.ts";

export const FILE_MARK = "ARROW1";
const CONTINUATION = -1;
const [SCHEMA, DICTIONARY_BATCH, RECORD_BATCH] = [1, 2, 3];
const INT_TYPE = 2;
const BIG_ENDIAN = 1;
/** Types that the library lacks and would take for damage, by their numbers in Schema.fbs. */
const UNKNOWN_TYPES: Readonly<Record<number, string>> = {
  22: "a run-end-encoded column. Decode it",
  25: "a column of list views. Cast it to a list",
  26: "a column of list views. Cast it to a list",
};
const BLOCK_BYTES = 24;
const NODE_BYTES = 16;

function unsupported(what: string): SashframeError {
  return new SashframeError("UNSUPPORTED", `The Arrow file has ${what} and write it again.`);
}

/** Fields are known by their slots in Arrow's Message.fbs, Schema.fbs and File.fbs. */
class Metadata {
  readonly view: DataView;
  /** A sound buffer cannot hold more list items than bytes. */
  #allowance: number;

  constructor(bytes: Uint8Array) {
    this.view = dataViewOf(bytes);
    this.#allowance = bytes.length;
  }

  follow(position: number): number {
    return position + this.view.getUint32(position, true);
  }

  /** Where a table keeps a field, or 0 if it has the default. */
  slot(table: number, index: number): number {
    const layout = table - this.view.getInt32(table, true);
    const entry = 4 + 2 * index;
    const offset =
      entry < this.view.getUint16(layout, true) ? this.view.getUint16(layout + entry, true) : 0;
    return offset === 0 ? 0 : table + offset;
  }

  long(position: number): number {
    return position === 0 ? 0 : Number(this.view.getBigInt64(position, true));
  }

  /** The positions of a list's items. */
  items(table: number, index: number, itemBytes = 4): number[] {
    const slot = this.slot(table, index);
    const list = slot && this.follow(slot);
    const length = slot && this.view.getUint32(list, true);
    this.#allowance -= length;
    if (this.#allowance < 0 || list + length * itemBytes > this.view.byteLength) {
      throw new Error("a list in its metadata is too long");
    }
    return Array.from({ length }, (_, item) => list + 4 + item * itemBytes);
  }

  checkSchema(schema: number): void {
    const byteOrder = this.slot(schema, 0);
    if (byteOrder > 0 && this.view.getInt16(byteOrder, true) === BIG_ENDIAN) {
      throw unsupported("its numbers in big-endian order. Open it with pyarrow");
    }
    this.#checkFields(schema, 1);
  }

  #checkFields(table: number, fieldsSlot: number): void {
    this.items(table, fieldsSlot + 1);
    for (const field of this.items(table, fieldsSlot)) {
      this.#checkType(this.follow(field));
      this.#checkFields(this.follow(field), 5);
    }
  }

  #checkType(field: number): void {
    const kindAt = this.slot(field, 2);
    const kind = kindAt && this.view.getUint8(kindAt);
    if (kind in UNKNOWN_TYPES) {
      throw unsupported(UNKNOWN_TYPES[kind]);
    }
    // Polars writes integers wider than Arrow allows.
    const width = kind === INT_TYPE ? this.slot(this.follow(this.slot(field, 3)), 0) : 0;
    if (width > 0 && this.view.getInt32(width, true) === 128) {
      throw unsupported("a column of 128-bit integers. Cast it to a decimal");
    }
  }

  checkBatch(batch: number): void {
    const nodes = this.items(batch, 1, NODE_BYTES);
    for (const count of [this.slot(batch, 0), ...nodes]) {
      checkRowCount(this.long(count), "A batch of the file");
    }
    this.items(batch, 2, NODE_BYTES);
    this.items(batch, 4, 8);
  }
}

/** Checks the message at `start`, and gives the start of the next, or the file's end if there is none. */
function checkMessage(bytes: Uint8Array, start: number): number {
  const view = dataViewOf(bytes);
  const sizeAt = view.getInt32(start, true) === CONTINUATION ? start + 4 : start;
  const end = sizeAt + 4 + view.getUint32(sizeAt, true);
  if (end === sizeAt + 4) {
    return bytes.length;
  }
  const metadata = new Metadata(bytes.subarray(sizeAt + 4, end));
  const message = metadata.follow(0);
  const kind = metadata.view.getUint8(metadata.slot(message, 1));
  const header = metadata.follow(metadata.slot(message, 2));
  const next = end + metadata.long(metadata.slot(message, 3));
  if (
    next < end ||
    next > bytes.length ||
    ![SCHEMA, DICTIONARY_BATCH, RECORD_BATCH].includes(kind)
  ) {
    throw new Error("a batch is incomplete");
  }
  metadata.items(message, 4);
  if (kind === SCHEMA) {
    metadata.checkSchema(header);
  } else {
    metadata.checkBatch(kind === RECORD_BATCH ? header : metadata.follow(metadata.slot(header, 1)));
  }
  return next;
}

function checkFile(bytes: Uint8Array): void {
  const end = bytes.length - FILE_MARK.length - 4;
  if (!hasMark(bytes, FILE_MARK, end + 4)) {
    throw new Error("its footer is missing");
  }
  const size = dataViewOf(bytes).getUint32(end, true);
  const metadata = new Metadata(bytes.subarray(size > end ? end : end - size, end));
  const footer = metadata.follow(0);
  metadata.checkSchema(metadata.follow(metadata.slot(footer, 1)));
  metadata.items(footer, 4);
  for (const block of [2, 3].flatMap((slot) => metadata.items(footer, slot, BLOCK_BYTES))) {
    const start = metadata.long(block);
    if (checkMessage(bytes, start) === bytes.length) {
      throw new Error("a batch is not where its footer says");
    }
  }
}

export function checkMetadata(bytes: Uint8Array): void {
  if (hasMark(bytes, FILE_MARK)) {
    checkFile(bytes);
  } else {
    for (let position = 0; position < bytes.length; ) {
      position = checkMessage(bytes, position);
    }
  }
}
