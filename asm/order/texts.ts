/** Finds the repeats in a dictionary, and builds the words by which its texts sort. */
import { get, put } from "./elements";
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

/**
 * Numbers the distinct texts among the codes from `start` up to `end`, notes each one's first code, and
 * gives how many there are so far. A slot of `table` is two i32: a hash, and one more than a code.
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
  firstCodes: usize,
): i32 {
  for (let code = start; code < end; code++) {
    const text = bytes + get<i32>(offsets, code);
    const length = get<i32>(offsets, code + 1) - get<i32>(offsets, code);
    const hash = hashOf(text, length);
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
      put<i32>(firstCodes, groupCount, code);
      put<i32>(ids, code, groupCount++);
    }
  }
  return groupCount;
}

/**
 * Each word holds the number of a distinct text. Above its `rowBits` go `width` bytes of the text from
 * `depth` on, padded with zeros, and below those, in three bits, how many of them are real.
 */
export function packTexts(
  offsets: usize,
  bytes: usize,
  firstCodes: usize,
  count: i32,
  depth: i32,
  width: i32,
  rowBits: i32,
  words: usize,
): void {
  for (let index = 0; index < count; index++) {
    const word = get<u64>(words, index);
    const code = get<i32>(firstCodes, <i32>word);
    const start = get<i32>(offsets, code) + depth;
    const length = min(width, get<i32>(offsets, code + 1) - start);
    const piece = bswap<u64>(bytesAt(bytes + start, length)) >> (64 - 8 * width);
    put<u64>(words, index, word | (((piece << 3) | length) << rowBits));
  }
}
