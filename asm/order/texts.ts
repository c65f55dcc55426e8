/** Finds the repeats in a dictionary, and builds the words by which its texts sort. */
import { FETCHED_TOGETHER, get, keepRead, put } from "./elements";
import { mix } from "./groups";

/** The `length` bytes at `text`, up to eight of them, padded with zeros. */
function bytesAt(text: usize, length: i32): u64 {
  const bytes = load<u64>(text);
  return length >= 8 ? bytes : bytes & (((<u64>1) << (8 * length)) - 1);
}

function hashOf(text: usize, length: i32): u32 {
  let hash = <u64>length;
  for (let done = 0; done < length; done += 8) {
    hash = mix(rotl(hash, 29) ^ bytesAt(text + done, length - done));
  }
  return <u32>(hash >> 32);
}

function isText(offsets: usize, bytes: usize, code: i32, text: usize, length: i32): bool {
  const start = get<i32>(offsets, code);
  if (get<i32>(offsets, code + 1) - start != length) {
    return false;
  }
  for (let done = 0; done < length; done += 8) {
    if (bytesAt(bytes + start + done, length - done) != bytesAt(text + done, length - done)) {
      return false;
    }
  }
  return true;
}

/** Brings some hashes' slots into the cache. */
function fetchSlots(hashes: usize, start: i32, end: i32, table: usize, tableBits: i32): void {
  let sum = 0;
  for (let code = start; code < end; code++) {
    sum += get<i32>(table, 2 * <i32>(get<u32>(hashes, code) >> (32 - tableBits)));
  }
  keepRead(sum);
}

/** Writes the u32 hash of each text from `start` up to `end`. */
export function hashTexts(offsets: usize, bytes: usize, start: i32, end: i32, hashes: usize): void {
  for (let code = start; code < end; code++) {
    const first = get<i32>(offsets, code);
    put<u32>(
      hashes,
      code,
      inline.always(hashOf(bytes + first, get<i32>(offsets, code + 1) - first)),
    );
  }
}

/**
 * Replaces the hashes in `ids` from `start` up to `end` by their texts' numbers, and gives how many distinct
 * texts there are so far. A slot of `table` is two i32: a hash, and one more than a code.
 */
export function groupTexts(
  offsets: usize,
  bytes: usize,
  start: i32,
  end: i32,
  table: usize,
  tableBits: i32,
  groupCount: i32,
  ids: usize,
): i32 {
  for (let code = start; code < end; code++) {
    if (code % FETCHED_TOGETHER == 0) {
      fetchSlots(ids, code, min(end, code + FETCHED_TOGETHER), table, tableBits);
    }
    const text = bytes + get<i32>(offsets, code);
    const length = get<i32>(offsets, code + 1) - get<i32>(offsets, code);
    const hash = get<u32>(ids, code);
    let slot = <i32>(hash >> (32 - tableBits));
    let known = get<i32>(table, 2 * slot + 1) - 1;
    while (known >= 0) {
      if (get<u32>(table, 2 * slot) == hash && isText(offsets, bytes, known, text, length)) {
        break;
      }
      slot = (slot + 1) & ((1 << tableBits) - 1);
      known = get<i32>(table, 2 * slot + 1) - 1;
    }
    if (known >= 0) {
      put<i32>(ids, code, get<i32>(ids, known));
    } else {
      put<u32>(table, 2 * slot, hash);
      put<i32>(table, 2 * slot + 1, code + 1);
      put<i32>(ids, code, groupCount++);
    }
  }
  return groupCount;
}

/**
 * Sets to 1 the u16 in `letters` of each byte that the texts from `start` up to `end` use. Gives how many
 * bytes they all share with the start of the dictionary's first text, which is at most `shared`.
 */
export function surveyTexts(
  offsets: usize,
  bytes: usize,
  start: i32,
  end: i32,
  shared: i32,
  letters: usize,
): i32 {
  const last = bytes + get<i32>(offsets, end);
  for (let at = bytes + get<i32>(offsets, start); at < last; at++) {
    put<u16>(letters, load<u8>(at), 1);
  }
  const model = bytes + get<i32>(offsets, 0);
  for (let code = start; code < end && shared > 0; code++) {
    const text = bytes + get<i32>(offsets, code);
    const most = min(shared, get<i32>(offsets, code + 1) - get<i32>(offsets, code));
    for (shared = 0; shared < most; shared += 8) {
      const differing = load<u64>(text + shared) ^ load<u64>(model + shared);
      if (differing != 0) {
        shared += <i32>ctz(differing) >> 3;
        break;
      }
    }
    shared = min(shared, most);
  }
  return shared;
}

/**
 * Each word holds the number of a distinct text, whose code is in `codes` unless that is 0. Above its
 * `rowBits` go `width` bytes of the text from `depth` on, each as its number in `letters`, and 0 past the end.
 */
export function packTexts(
  offsets: usize,
  bytes: usize,
  codes: usize,
  count: i32,
  depth: i32,
  width: i32,
  letters: usize,
  letterBits: i32,
  rowBits: i32,
  words: usize,
): void {
  for (let index = 0; index < count; index++) {
    const word = get<u64>(words, index);
    const code = codes == 0 ? <i32>word : get<i32>(codes, <i32>word);
    const start = get<i32>(offsets, code) + depth;
    const length = min(width, get<i32>(offsets, code + 1) - start);
    let piece: u64 = 0;
    for (let done = 0; done < length; done++) {
      piece = (piece << letterBits) | get<u16>(letters, load<u8>(bytes + start + done));
    }
    put<u64>(words, index, word | (piece << (letterBits * (width - length) + rowBits)));
  }
}
