/** How often each value is in the frame: what every bag is built on, and all that COUNT DISTINCT needs. */
import { get, put } from "../../order/elements";
import { sweep } from "./sweep";

/** Values are known by dense codes. A bag extends this record, which `openTally` fills first. */
export class Tally {
  /** An i32 for each position. */
  codes: usize;
  /** An i32 for each code, zeroed at first. */
  counts: usize;
  /** Receives an i32 for each frame: how many values it holds, as the bag counts them. */
  sizes: usize;
  pieces: usize;
  pieceCount: i32;
  distinct: i32;

  codeAt(position: i32): i32 {
    return get<i32>(this.codes, position);
  }

  countOf(code: i32): i32 {
    return get<i32>(this.counts, code);
  }

  /** Returns whether the value is new to the frame. */
  enter(code: i32): bool {
    const count = this.countOf(code);
    put<i32>(this.counts, code, count + 1);
    this.distinct += i32(count == 0);
    return count == 0;
  }

  /** Returns whether that was the frame's last row with the value. */
  leave(code: i32): bool {
    const count = this.countOf(code) - 1;
    put<i32>(this.counts, code, count);
    this.distinct -= i32(count == 0);
    return count == 0;
  }
}

export function openTally(
  record: usize,
  codes: usize,
  counts: usize,
  sizes: usize,
  pieces: usize,
  pieceCount: i32,
): void {
  const tally = changetype<Tally>(record);
  tally.codes = codes;
  tally.counts = counts;
  tally.sizes = sizes;
  tally.pieces = pieces;
  tally.pieceCount = pieceCount;
  tally.distinct = 0;
}

class DistinctCounter extends Tally {
  add(position: i32): void {
    this.enter(this.codeAt(position));
  }

  remove(position: i32): void {
    this.leave(this.codeAt(position));
  }

  answer(target: i32): void {
    put<i32>(this.sizes, target, this.distinct);
  }
}

export function sweepDistinctCounts(record: usize, from: i32, to: i32): i32 {
  return sweep(changetype<DistinctCounter>(record), from, to);
}
