/**
 * A wavelet matrix (Claude, Navarro and Ordóñez, "The wavelet matrix", 2015) over a code for each
 * position. For any frame at all it finds the code at a place in sorted order, or counts the codes below
 * one, in one step for each bit of a code.
 *
 * A level has one bit of every code, the highest first. Between levels the codes whose bit was 0 move to
 * the front, so that those of a frame which agree so far are always one range.
 */
import { get, put } from "../../order/elements";
import { Piece } from "../bounds/piece";
import { recordAt } from "../memory";

/** A level is a word for every 32 codes: their bits, and above those the number of ones before them. */
function onesBefore(level: usize, index: i32): i32 {
  const word = get<u64>(level, index >> 5);
  return i32(word >> 32) + i32(popcnt(u32(word) & ((u32(1) << u32(index)) - 1)));
}

export class Wavelet {
  levels: usize;
  levelBytes: usize;
  levelCount: i32;
  /** The codes are those of `count` positions from `first`. */
  first: i32;
  count: i32;
  /** A table of pieces, whose `low` and `high` a search overwrites. */
  pieces: usize;
  pieceCount: i32;

  sizeOf(target: i32): i32 {
    let size = 0;
    for (let index = 0; index < this.pieceCount; index++) {
      const piece = recordAt<Piece>(this.pieces, index);
      size += piece.endOf(target) - piece.startOf(target);
    }
    return size;
  }

  /** How many of a frame's codes are less than `code`, which fits in the levels' bits. */
  countBelow(target: i32, code: i32): i32 {
    let below = 0;
    for (let index = 0; index < this.pieceCount; index++) {
      const piece = recordAt<Piece>(this.pieces, index);
      let low = piece.startOf(target) - this.first;
      let high = piece.endOf(target) - this.first;
      let level = this.levels;
      for (let bit = this.levelCount - 1; bit >= 0; bit--) {
        const zeros = get<i32>(level, -1);
        const lowOnes = onesBefore(level, low);
        const highOnes = onesBefore(level, high);
        const isOne = (code >> bit) & 1;
        below += (high - highOnes - (low - lowOnes)) & -isOne;
        low = select(zeros + lowOnes, low - lowOnes, isOne);
        high = select(zeros + highOnes, high - highOnes, isOne);
        level += this.levelBytes;
      }
    }
    return below;
  }

  /** The code at `place`, from 0, among a frame's in ascending order. The frame must be that long. */
  codeAt(target: i32, place: i32): i32 {
    if (this.pieceCount > 1) {
      return this.codeAmongPieces(target, place);
    }
    const piece = changetype<Piece>(this.pieces);
    let low = piece.startOf(target) - this.first;
    let high = piece.endOf(target) - this.first;
    let code = 0;
    let remaining = place;
    let level = this.levels;
    for (let bit = this.levelCount - 1; bit >= 0; bit--) {
      const lowOnes = onesBefore(level, low);
      const highOnes = onesBefore(level, high);
      const framedZeros = high - low - (highOnes - lowOnes);
      const isOne = i32(remaining >= framedZeros);
      const zeros = get<i32>(level, -1);
      low = select(zeros + lowOnes, low - lowOnes, isOne);
      high = select(zeros + highOnes, high - highOnes, isOne);
      remaining -= framedZeros & -isOne;
      code = 2 * code + isOne;
      level += this.levelBytes;
    }
    return code;
  }

  /** The same for several ranges at once, which must keep their places in memory. */
  codeAmongPieces(target: i32, place: i32): i32 {
    const pieces = this.pieces;
    for (let index = 0; index < this.pieceCount; index++) {
      const piece = recordAt<Piece>(pieces, index);
      piece.low = piece.startOf(target) - this.first;
      piece.high = piece.endOf(target) - this.first;
    }
    let code = 0;
    let remaining = place;
    let level = this.levels;
    for (let bit = this.levelCount - 1; bit >= 0; bit--) {
      let framedZeros = 0;
      for (let index = 0; index < this.pieceCount; index++) {
        const piece = recordAt<Piece>(pieces, index);
        const ones = onesBefore(level, piece.high) - onesBefore(level, piece.low);
        framedZeros += piece.high - piece.low - ones;
      }
      const isOne = i32(remaining >= framedZeros);
      const zeros = get<i32>(level, -1);
      for (let index = 0; index < this.pieceCount; index++) {
        const piece = recordAt<Piece>(pieces, index);
        const lowOnes = onesBefore(level, piece.low);
        const highOnes = onesBefore(level, piece.high);
        piece.low = select(zeros + lowOnes, piece.low - lowOnes, isOne);
        piece.high = select(zeros + highOnes, piece.high - highOnes, isOne);
      }
      remaining -= framedZeros & -isOne;
      code = 2 * code + isOne;
      level += this.levelBytes;
    }
    return code;
  }
}

/** Each level needs 8 bytes for every 32 codes, and 16 more. */
export function openWavelet(
  record: usize,
  levels: usize,
  levelBytes: usize,
  levelCount: i32,
  first: i32,
  count: i32,
  pieces: usize,
  pieceCount: i32,
): void {
  const wavelet = changetype<Wavelet>(record);
  // Before each level stands its number of zeros.
  wavelet.levels = levels + 8;
  wavelet.levelBytes = levelBytes;
  wavelet.levelCount = levelCount;
  wavelet.first = first;
  wavelet.count = count;
  wavelet.pieces = pieces;
  wavelet.pieceCount = pieceCount;
}

/** Fills a level from `codes`, and writes them to `moved` in the order of the next. */
export function addLevel(record: usize, depth: i32, codes: usize, moved: usize): void {
  const wavelet = changetype<Wavelet>(record);
  const level = wavelet.levels + usize(depth) * wavelet.levelBytes;
  const bit = wavelet.levelCount - 1 - depth;
  const count = wavelet.count;
  let ones = 0;
  for (let start = 0; start <= count; start += 32) {
    let bits: u32 = 0;
    for (let index = min(start + 32, count) - 1; index >= start; index--) {
      bits = (bits << 1) | ((get<u32>(codes, index) >> u32(bit)) & 1);
    }
    put<u64>(level, start >> 5, (u64(ones) << 32) | u64(bits));
    ones += i32(popcnt(bits));
  }
  put<i32>(level, -1, count - ones);
  let nextZero = 0;
  let nextOne = count - ones;
  for (let index = 0; index < count; index++) {
    const code = get<i32>(codes, index);
    const isOne = (code >> bit) & 1;
    put<i32>(moved, select(nextOne, nextZero, isOne), code);
    nextOne += isOne;
    nextZero += 1 - isOne;
  }
}
