/**
 * Folds frames of a fixed number of rows in three operations a row, whatever their width: the
 * algorithm of van Herk ("A fast algorithm for local minimum and maximum filters on rectangular and
 * octagonal kernels", 1992) and of Gil and Werman ("Computing 2-D min, median, and max filters", 1993).
 *
 * The rows are cut into blocks as long as a frame, so that each frame is a suffix of one block and a
 * prefix of the next. Values and results are 64-bit words, and no other memory is needed.
 */

import { addressOf, get, put } from "../../order/elements";
import { Word } from "./word";

function loadLanes(address: usize, gap: usize): v128 {
  return v128.load_lane<u64>(address + gap, v128.load_zero<u64>(address), 1);
}

function storeLanes(address: usize, gap: usize, lanes: v128): void {
  v128.store_lane<u64>(address, lanes, 0);
  v128.store_lane<u64>(address + gap, lanes, 1);
}

/** Folds the frames that end in two whole blocks, one in each lane. The second lies `gap` bytes on. */
function scanBlockPair<T, Operator>(values: usize, width: i32, gap: usize, out: usize): void {
  const operator = changetype<Operator>(0);
  const bytes = addressOf<T>(0, width);
  const identity = v128.splat<T>(operator.identity());
  // The forward pass goes first, since memory is fetched faster that way. The other finds it in the cache.
  let prefix = identity;
  for (let offset: usize = 0; offset < bytes; offset += 8) {
    prefix = operator.applyLanes(prefix, loadLanes(values + offset, gap));
    storeLanes(out + offset, gap, prefix);
  }
  let suffix = identity;
  for (let offset = bytes - 8; offset > 0; offset -= 8) {
    suffix = operator.applyLanes(loadLanes(values - bytes + offset, gap), suffix);
    storeLanes(
      out + offset - 8,
      gap,
      operator.applyLanes(suffix, loadLanes(out + offset - 8, gap)),
    );
  }
}

/** Folds the frames that end in one block, of which only `size` rows may exist. */
function scanBlock<T, Operator>(values: usize, width: i32, size: i32, out: usize): void {
  const operator = changetype<Operator>(0);
  let prefix = operator.identity();
  for (let index = 0; index < size; index++) {
    prefix = operator.apply(prefix, get<T>(values, index));
    put<T>(out, index, prefix);
  }
  let suffix = operator.identity();
  for (let index = width - 1; index > 0; index--) {
    suffix = operator.apply(get<T>(values, index - width), suffix);
    if (index <= size) {
      put<T>(out, index - 1, operator.apply(suffix, get<T>(out, index - 1)));
    }
  }
}

/** Folds each row with the `width - 1` before it, or with as many as there are. */
function scanTrailing<T, Operator>(values: usize, length: i32, width: i32, out: usize): void {
  const operator = changetype<Operator>(0);
  let prefix = operator.identity();
  const firstSize = min(width, length);
  for (let index = 0; index < firstSize; index++) {
    prefix = operator.apply(prefix, get<T>(values, index));
    put<T>(out, index, prefix);
  }
  let block = width;
  if (ASC_FEATURE_SIMD) {
    // Each lane has one half of the blocks, so that each reads and writes memory straight through.
    const half = ((max(length - width, 0) / width) >> 1) * width;
    for (; block < width + half; block += width) {
      const gap = addressOf<T>(0, half);
      scanBlockPair<T, Operator>(addressOf<T>(values, block), width, gap, addressOf<T>(out, block));
    }
    block += half;
  }
  for (; block < length; block += width) {
    const size = min(width, length - block);
    scanBlock<T, Operator>(addressOf<T>(values, block), width, size, addressOf<T>(out, block));
  }
}

/** A row's frame is the trailing frame of the row `upper` places on, where there is such a row. */
function scanPartition<T, Operator>(
  values: usize,
  length: i32,
  lower: i32,
  upper: i32,
  out: usize,
): void {
  const operator = changetype<Operator>(0);
  const shift = min(abs(upper), length);
  const shifted = length - shift;
  if (upper <= 0) {
    for (let index = 0; index < shift; index++) {
      put<T>(out, index, operator.identity());
    }
    scanTrailing<T, Operator>(values, shifted, upper - lower + 1, addressOf<T>(out, shift));
    return;
  }
  if (shifted > 0) {
    scanTrailing<T, Operator>(values, length, upper - lower + 1, out);
    memory.copy(out, addressOf<T>(out, shift), addressOf<T>(0, shifted));
  }
  // The remaining frames reach the partition's end.
  let suffix = operator.identity();
  let next = length - 1;
  for (let index = length - 1; index >= shifted; index--) {
    for (const start = max(index + lower, 0); next >= start; next--) {
      suffix = operator.apply(get<T>(values, next), suffix);
    }
    put<T>(out, index, suffix);
  }
}

/** Choosing between integers needs no branch, which choosing between floats does. */
function bitsOf<T>(value: T): i64 {
  return isFloat<T>() ? reinterpret<i64>(value as f64) : (value as i64);
}

export class BlockScan {
  values: usize;
  present: usize;
  lower: i32;
  upper: i32;
  partitions: usize;
  out: usize;

  /** `from` and `to` count partitions. */
  run<State>(from: i32, to: i32): i32 {
    const kind = changetype<State>(0);
    if (kind instanceof Word) {
      scanPartitions(kind, this, from, to);
    } else {
      unreachable();
    }
    return to;
  }
}

function scanPartitions<T, Operator>(
  _kind: Word<T, Operator>,
  scan: BlockScan,
  from: i32,
  to: i32,
): void {
  const blank = bitsOf<T>(changetype<Operator>(0).identity());
  for (let partition = from; partition < to; partition++) {
    const first = get<i32>(scan.partitions, partition);
    const length = get<i32>(scan.partitions, partition + 1) - first;
    const values = addressOf<T>(scan.values, first);
    if (scan.present != 0) {
      blankAbsent(values, scan.present + first, length, blank);
    }
    scanPartition<T, Operator>(
      values,
      length,
      scan.lower,
      scan.upper,
      addressOf<T>(scan.out, first),
    );
  }
}

function blankAbsent(values: usize, present: usize, count: i32, blank: i64): void {
  for (let index = 0; index < count; index++) {
    put<i64>(values, index, select(get<i64>(values, index), blank, get<u8>(present, index)));
  }
}

/**
 * For the rows from `lower` to `upper` places after each row; `lower` is not the greater. Values
 * whose byte in `present` is 0 are overwritten with the identity, unless `present` is null.
 */
export function openBlockScan(
  record: usize,
  values: usize,
  present: usize,
  lower: i32,
  upper: i32,
  partitions: usize,
  out: usize,
): void {
  const scan = changetype<BlockScan>(record);
  scan.values = values;
  scan.present = present;
  scan.lower = lower;
  scan.upper = upper;
  scan.partitions = partitions;
  scan.out = out;
}
