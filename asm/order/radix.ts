/**
 * Radix sorting of words. A word's low `rowBits` are its row number, and words arrive in row order, so
 * stable passes over the key bits alone leave them wholly sorted.
 */
import { addressOf, bump, get, put } from "./elements";

const MOST_INSERTED = 20;
const MOST_DIGIT_BITS = 11;

/** How many low bits it takes to cover every bit in which some word differs from `sample`. */
export function varyingBitsOfWords(words: usize, count: i32, sample: usize): i32 {
  const first = load<u64>(sample);
  let varying: u64 = 0;
  let index = 0;
  if (ASC_FEATURE_SIMD) {
    const firsts = i64x2.splat(first);
    let lanes = i64x2.splat(0);
    for (; index + 4 <= count; index += 4) {
      const at = addressOf<u64>(words, index);
      const four = v128.or(v128.xor(v128.load(at), firsts), v128.xor(v128.load(at, 16), firsts));
      lanes = v128.or(lanes, four);
    }
    varying = i64x2.extract_lane(lanes, 0) | i64x2.extract_lane(lanes, 1);
  }
  for (; index < count; index++) {
    varying |= get<u64>(words, index) ^ first;
  }
  return 64 - <i32>clz(varying);
}

/** The counter, four bytes wide, of the digit of `word` that `shift` and `mask` pick. */
function counterOf(counters: usize, word: u64, shift: u64, mask: u32): usize {
  return counters + ((<u32>(word >> shift) & mask) << 2);
}

/** Adds to the i32 counter of each word's digit. */
export function countDigits(
  words: usize,
  count: i32,
  shift: i32,
  mask: u32,
  counters: usize,
): void {
  const end = addressOf<u64>(words, count);
  for (let at = words; at < end; at += 8) {
    bump<i32>(counterOf(counters, load<u64>(at), shift, mask));
  }
}

/** Turns i32 counts into the sum of those before each. */
export function startsFromCounts(counters: usize, count: i32): void {
  let total = 0;
  for (let index = 0; index < count; index++) {
    const size = get<i32>(counters, index);
    put<i32>(counters, index, total);
    total += size;
  }
}

function distribute<Counter>(
  words: usize,
  count: i32,
  shift: u64,
  mask: u32,
  cursors: usize,
  target: usize,
): void {
  const end = addressOf<u64>(words, count);
  for (let at = words; at < end; at += 8) {
    const word = load<u64>(at);
    put<u64>(target, bump<Counter>(counterOf(cursors, word, shift, mask)), word);
  }
}

/** Moves each word to the place in `target` that its digit's cursor names, and advances the cursor. */
export function distributeWords(
  words: usize,
  count: i32,
  shift: i32,
  mask: u32,
  cursors: usize,
  target: usize,
): void {
  distribute<i32>(words, count, shift, mask, cursors, target);
}

function insertionSort(words: usize, count: i32): void {
  const end = addressOf<u64>(words, count);
  for (let next = words + 8; next < end; next += 8) {
    const word = load<u64>(next);
    let hole = next;
    for (; hole > words && load<u64>(hole - 8) > word; hole -= 8) {
      store<u64>(hole, load<u64>(hole - 8));
    }
    store<u64>(hole, word);
  }
}

/** The first index from `start` on whose word is below the one before it, or `count`. */
function nextDescent(words: usize, start: i32, count: i32): i32 {
  let previous = get<u64>(words, start - 1);
  for (let index = start; index < count; index++) {
    const word = get<u64>(words, index);
    if (word < previous) {
      return index;
    }
    previous = word;
  }
  return count;
}

/**
 * Sorts by the two digits of `bits` each above `shift`, the low one first. The two digits' counts are the
 * halves of one i32, so that one running sum serves both.
 */
function sortByTwoDigits(
  words: usize,
  count: i32,
  shift: i32,
  bits: i32,
  spare: usize,
  counters: usize,
): void {
  const mask: u32 = (1 << bits) - 1;
  memory.fill(counters, 0, 4 << bits);
  const end = addressOf<u64>(words, count);
  for (let at = words; at < end; at += 8) {
    const digits = <u32>(load<u64>(at) >> shift);
    bump<u16>(addressOf<i32>(counters, digits & mask));
    bump<u16>(addressOf<i32>(counters, (digits >> bits) & mask) + 2);
  }
  startsFromCounts(counters, 1 << bits);
  distribute<u16>(words, count, shift, mask, counters, spare);
  distribute<u16>(spare, count, shift + bits, mask, counters + 2, words);
}

/**
 * Sorts fewer than 65,536 words in place: by their top two varying digits, and then each run that those
 * leave out of order in the same way. `spare` holds as many words, and `counters` 2,048 i32.
 */
export function sortWords(
  words: usize,
  count: i32,
  rowBits: i32,
  spare: usize,
  counters: usize,
): void {
  if (count <= MOST_INSERTED) {
    insertionSort(words, count);
    return;
  }
  if (nextDescent(words, 1, count) == count) {
    return;
  }
  const keyBits = varyingBitsOfWords(words, count, words) - rowBits;
  const bits = min(min(MOST_DIGIT_BITS, 32 - clz(count)), (keyBits + 1) >> 1);
  const shift = rowBits + max(0, keyBits - 2 * bits);
  sortByTwoDigits(words, count, shift, bits, spare, counters);
  if (shift == rowBits) {
    return;
  }
  let end = nextDescent(words, 1, count);
  while (end < count) {
    const prefix = get<u64>(words, end) >> shift;
    let start = end - 1;
    while (start > 0 && get<u64>(words, start - 1) >> shift == prefix) {
      start--;
    }
    while (end < count && get<u64>(words, end) >> shift == prefix) {
      end++;
    }
    sortWords(addressOf<u64>(words, start), end - start, rowBits, spare, counters);
    end = nextDescent(words, end, count);
  }
}
