/** Where kernels write: a value for each row, or texts end to end, and the rows left to the host. */

export let values: usize = 0;
let misses: usize = 0;
let missed = 0;

let bytes: usize = 0;
let bytesEnd: usize = 0;
/** Where the next byte of text goes. */
export let cursor: usize = 0;

/** An i32 offset into the bytes for the end of each text, after a zero. */
let offsets: usize = 0;
let entries = 0;
let mostEntries = 0;

let isFull = false;

/** `textBytes` and `textOffsets` each have `room` bytes. */
export function beginOutput(
  rowValues: usize,
  missedRows: usize,
  textBytes: usize,
  textOffsets: usize,
  room: i32,
): void {
  values = rowValues;
  misses = missedRows;
  missed = 0;
  bytes = textBytes;
  bytesEnd = textBytes + room;
  cursor = textBytes;
  offsets = textOffsets;
  entries = 0;
  mostEntries = room / 4;
  isFull = false;
  store<i32>(offsets, 0);
}

/** Once the room has run out the output is worthless, and a kernel may stop. */
export function overflowed(): bool {
  return isFull;
}

export function entryCount(): i32 {
  return entries;
}

export function missCount(): i32 {
  return missed;
}

export function miss(row: i32): void {
  store<i32>(misses + 4 * missed++, row);
}

export function setInt(row: i32, value: i32): void {
  store<i32>(values + 4 * row, value);
}

export function setFlag(row: i32, value: bool): void {
  store<u8>(values + row, value);
}

/** Whether `length` more bytes can be written at the cursor. */
export function hasRoom(length: usize): bool {
  if (length > bytesEnd - cursor) {
    isFull = true;
    bytesEnd = cursor;
    return false;
  }
  return true;
}

/** Keeps bytes that were written at the cursor. */
export function advance(length: usize): void {
  cursor += length;
}

const LONGEST_COPIED_BY_VECTOR: usize = 256;

/** Adds bytes to the text being written. */
export function put(start: usize, end: usize): void {
  const length = end - start;
  if (!inline.always(hasRoom(length))) {
    return;
  }
  const target = cursor;
  cursor = target + length;
  v128.store(target, v128.load(start));
  if (length > LONGEST_COPIED_BY_VECTOR) {
    memory.copy(target, start, length);
    return;
  }
  for (let copied: usize = 16; copied < length; copied += 16) {
    v128.store(target + copied, v128.load(start + copied));
  }
}

/** Ends the text being written. */
export function close(): void {
  if (entries == mostEntries) {
    isFull = true;
    return;
  }
  store<u32>(offsets + 4 * ++entries, cursor - bytes);
}

/** Writes a whole text. */
export function putText(start: usize, end: usize): void {
  inline.always(put(start, end));
  inline.always(close());
}
