/**
 * Gives each text of a column a code, the same one for a repeat.
 *
 * Only short texts are remembered, and only so many: a column of unique texts gains nothing from the search.
 */
import { cellAt, cellLength, cellLengthAndQuote, cellStart, QUOTED, wordAt } from "./cells";

const MOST_REMEMBERED = 1 << 16;
const LONGEST_REMEMBERED: usize = 256;
const FIRST_CAPACITY = 16;

/** A slot is four u32s: the text's address (0 if the slot is free), its length and quote, hash, code. */
const SLOT_BYTES: usize = 16;

/** An open-addressed hash table, never more than half full. */
class Dictionary {
  slots: usize = freeSlots(FIRST_CAPACITY);
  capacity: u32 = FIRST_CAPACITY;
  remembered: i32 = 0;
  nextCode: i32 = 0;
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
  for (let offset: usize = 0; offset < length; offset += 8) {
    hash = (hash ^ (hash >> 29) ^ wordAt(start + offset, length - offset)) * 0x9e3779b97f4a7c15;
  }
  return u32(((hash ^ (hash >> 32)) * 0x9e3779b97f4a7c15) >> 32);
}

function sameText(left: usize, right: usize, length: usize): bool {
  for (let offset: usize = 0; offset < length; offset += 8) {
    if (wordAt(left + offset, length - offset) != wordAt(right + offset, length - offset)) {
      return false;
    }
  }
  return true;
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
      !sameText(cellStart(slot), cellStart(cell), cellLength(cell)))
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
      memory.copy(slotFor(dictionary, slot, load<u32>(slot, 8)), slot, SLOT_BYTES);
    }
  }
}

function remember(dictionary: Dictionary, slot: usize, cell: usize, hash: u32): void {
  const copy = heap.alloc(cellLength(cell) + 8);
  memory.copy(copy, cellStart(cell), cellLength(cell));
  store<u32>(slot, copy);
  store<u32>(slot, cellLengthAndQuote(cell), 4);
  store<u32>(slot, hash, 8);
  store<i32>(slot, dictionary.nextCode, 12);
  if (u32(2 * ++dictionary.remembered) > dictionary.capacity) {
    grow(dictionary);
  }
}

/** The cell's code, which is `nextCode` if its text is new. */
function codeFor(dictionary: Dictionary, cell: usize): i32 {
  if (cellLength(cell) > LONGEST_REMEMBERED) {
    return dictionary.nextCode;
  }
  const hash = hashOf(cellStart(cell), cellLength(cell));
  const slot = slotFor(dictionary, cell, hash);
  if (cellStart(slot) != 0) {
    return load<i32>(slot, 12);
  }
  if (dictionary.remembered < MOST_REMEMBERED) {
    remember(dictionary, slot, cell, hash);
  }
  return dictionary.nextCode;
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
  freshEntries = 0;
  for (let row = 0; row < count; row++) {
    const cell = cellAt(rows, row, column);
    const code = codeFor(dictionary, cell);
    store<i32>(codes + 4 * row, code);
    if (code == dictionary.nextCode) {
      memory.copy(texts + size, cellStart(cell), cellLength(cell));
      size += cellLength(cell);
      store<u32>(ends + 4 * freshEntries, textSize + size);
      store<u8>(quoted + freshEntries++, u8((cellLengthAndQuote(cell) & QUOTED) != 0));
      dictionary.nextCode++;
    }
  }
  return size;
}
