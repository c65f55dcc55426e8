/**
 * Gives each text of a column a code, the same one for a repeat.
 *
 * Only short texts are remembered, and only so many: a column of unique texts gains nothing from the search.
 */
import {
  cellAt,
  cellLength,
  cellLengthAndQuote,
  cellStart,
  QUOTED,
  sameText,
  wordAt,
} from "./cells";
import { BACKSLASH_IN_TEXT, COMMA_IN_TEXT, sight } from "./sightings";

const MOST_REMEMBERED = 1 << 16;
const LONGEST_REMEMBERED: usize = 256;
const FIRST_CAPACITY = 16;
/** Once the table is full, searching stops for a while if fewer than one row in this many is a repeat. */
const RAREST_REPEAT = 4;
const WINDOWS_UNSEARCHED = 16;

const COMMA = 44;
const BACKSLASH = 92;

/** A slot is four u32s: the text's address (0 if the slot is free), its length and quote, hash, code. */
const SLOT_BYTES: usize = 16;

/** An open-addressed hash table, never more than half full. */
class Dictionary {
  slots: usize = freeSlots(FIRST_CAPACITY);
  capacity: u32 = FIRST_CAPACITY;
  remembered: i32 = 0;
  nextCode: i32 = 0;
  unsearchedWindows: i32 = 0;
}

let freshEntries = 0;

function freeSlots(capacity: u32): usize {
  const slots = heap.alloc(SLOT_BYTES * capacity);
  memory.fill(slots, 0, SLOT_BYTES * capacity);
  return slots;
}

export function createDictionary(): usize {
  return changetype<usize>(new Dictionary());
}

/** How many new codes the last `readTexts` gave out. */
export function freshEntryCount(): i32 {
  return freshEntries;
}

function hashOf(start: usize, length: usize): u32 {
  let hash = u64(length);
  let offset: usize = 0;
  for (; offset + 8 < length; offset += 8) {
    hash = (hash ^ (hash >> 29) ^ load<u64>(start + offset)) * 0x9e3779b97f4a7c15;
  }
  hash =
    (hash ^ (hash >> 29) ^ inline.always(wordAt(start + offset, length - offset))) *
    0x9e3779b97f4a7c15;
  return u32(((hash ^ (hash >> 32)) * 0x9e3779b97f4a7c15) >> 32);
}

/** The slot that holds the cell's text, or the free one where it belongs. A slot starts as a cell does. */
function slotFor(dictionary: Dictionary, cell: usize, hash: u32): usize {
  let index = hash;
  let slot: usize;
  do {
    slot = dictionary.slots + SLOT_BYTES * (index++ & (dictionary.capacity - 1));
  } while (
    cellStart(slot) != 0 &&
    (load<u32>(slot, 8) != hash ||
      cellLengthAndQuote(slot) != cellLengthAndQuote(cell) ||
      !inline.always(sameText(cellStart(slot), cellStart(cell), cellLength(cell))))
  );
  return slot;
}

function grow(dictionary: Dictionary): void {
  const start = dictionary.slots;
  const end = start + SLOT_BYTES * dictionary.capacity;
  dictionary.capacity *= 2;
  dictionary.slots = freeSlots(dictionary.capacity);
  for (let slot = start; slot < end; slot += SLOT_BYTES) {
    if (cellStart(slot) != 0) {
      copyText(slotFor(dictionary, slot, load<u32>(slot, 8)), slot, SLOT_BYTES);
    }
  }
}

function remember(dictionary: Dictionary, slot: usize, cell: usize, hash: u32): void {
  const copy = heap.alloc(cellLength(cell) + 16);
  copyText(copy, cellStart(cell), cellLength(cell));
  store<u32>(slot, copy);
  store<u32>(slot, cellLengthAndQuote(cell), 4);
  store<u32>(slot, hash, 8);
  store<i32>(slot, dictionary.nextCode, 12);
  if (u32(2 * ++dictionary.remembered) > dictionary.capacity) {
    grow(dictionary);
  }
}

/** The cell's code, which is `nextCode` if its text is new. */
function codeFor(dictionary: Dictionary, cell: usize, hash: u32): i32 {
  if (cellLength(cell) > LONGEST_REMEMBERED) {
    return dictionary.nextCode;
  }
  const slot = inline.always(slotFor(dictionary, cell, hash));
  if (cellStart(slot) != 0) {
    return load<i32>(slot, 12);
  }
  if (dictionary.remembered < MOST_REMEMBERED) {
    remember(dictionary, slot, cell, hash);
  }
  return dictionary.nextCode;
}

function hashRows(rows: usize, count: i32, column: i32, hashes: usize): void {
  for (let row = 0; row < count; row++) {
    const cell = cellAt(rows, row, column);
    const length = min(cellLength(cell), LONGEST_REMEMBERED);
    store<u32>(hashes + 4 * row, inline.always(hashOf(cellStart(cell), length)));
  }
}

/** What `warm` read, kept so that the compiler keeps the reads. */
const WARMED: usize = memory.data(4, 4);

/**
 * Reads each row's slot and the text in it. These reads do not wait for each other, as those of the search
 * would, so a large table comes into the cache many lines at a time.
 */
function warm(dictionary: Dictionary, hashes: usize, count: i32): void {
  const slots = dictionary.slots;
  const mask = dictionary.capacity - 1;
  let bits = 0;
  for (let row = 0; row < count; row++) {
    bits |= load<u8>(cellStart(slots + SLOT_BYTES * (load<u32>(hashes + 4 * row) & mask)));
  }
  store<i32>(WARMED, bits);
}

/** May write up to 16 bytes more. For short texts this is several times as fast as `memory.copy`. */
function copyText(target: usize, source: usize, length: usize): void {
  if (ASC_FEATURE_SIMD) {
    for (let offset: usize = 0; offset < length; offset += 16) {
      v128.store(target + offset, v128.load(source + offset));
    }
  } else {
    memory.copy(target, source, length);
  }
}

function holdsByte(start: usize, end: usize, byte: i32): bool {
  let position = start;
  if (ASC_FEATURE_SIMD) {
    while (
      position + 16 <= end &&
      !v128.any_true(i8x16.eq(v128.load(position), i8x16.splat(i8(byte))))
    ) {
      position += 16;
    }
  }
  while (position < end && i32(load<u8>(position)) != byte) {
    position++;
  }
  return position < end;
}

/**
 * Writes a code for each row, and gives the size of the new texts. Those go end to end in `texts`; for
 * each, `ends` gets its end counted on from `textSize`, and `quoted` a byte that says if it was quoted.
 */
export function readTexts(
  rows: usize,
  count: i32,
  column: i32,
  handle: usize,
  codes: usize,
  texts: usize,
  textSize: usize,
  ends: usize,
  quoted: usize,
): usize {
  const dictionary = changetype<Dictionary>(handle);
  let size: usize = 0;
  const searches = dictionary.unsearchedWindows == 0;
  if (searches) {
    hashRows(rows, count, column, codes);
    warm(dictionary, codes, count);
  }
  freshEntries = 0;
  for (let row = 0; row < count; row++) {
    const cell = cellAt(rows, row, column);
    const code = searches
      ? inline.always(codeFor(dictionary, cell, load<u32>(codes + 4 * row)))
      : dictionary.nextCode;
    store<i32>(codes + 4 * row, code);
    if (code == dictionary.nextCode) {
      inline.always(copyText(texts + size, cellStart(cell), cellLength(cell)));
      size += cellLength(cell);
      store<u32>(ends + 4 * freshEntries, textSize + size);
      store<u8>(quoted + freshEntries++, u8((cellLengthAndQuote(cell) & QUOTED) != 0));
      dictionary.nextCode++;
    }
  }
  if (!searches) {
    dictionary.unsearchedWindows--;
  } else if (
    dictionary.remembered == MOST_REMEMBERED &&
    RAREST_REPEAT * (count - freshEntries) < count
  ) {
    dictionary.unsearchedWindows = WINDOWS_UNSEARCHED;
  }
  sight(holdsByte(texts, texts + size, COMMA) ? COMMA_IN_TEXT : 0);
  sight(holdsByte(texts, texts + size, BACKSLASH) ? BACKSLASH_IN_TEXT : 0);
  return size;
}
