/** Collects a join's matches in wasm memory, and adds the unmatched rows that its type keeps. */
import { checkRowCount } from "../../plan/limits.ts";
import type { JoinType } from "../../plan/operator.ts";
import type { RowList } from "../order/index.ts";
import type { Pointer, Scratch } from "../wasm/scratch.ts";
import type { Candidates } from "./candidates.ts";
import type { Pairs } from "./sides.ts";

function keepsLeftRows(type: JoinType): boolean {
  return type === "left" || type === "full";
}

export class JoinedRows {
  readonly #type: JoinType;
  readonly #leftCount: number;
  readonly #scratch: Scratch;
  /** A byte for each right row, where the unmatched ones are kept. */
  readonly #matchedRight: Uint8Array | null;
  #left: Pointer = 0;
  #right: Pointer = 0;
  #capacity = 0;
  #count = 0;
  /** The left rows before this one are done. */
  #nextLeft = 0;

  constructor(type: JoinType, { leftCount, rightCount }: Candidates, scratch: Scratch) {
    this.#type = type;
    this.#leftCount = leftCount;
    this.#scratch = scratch;
    this.#matchedRight = type === "right" || type === "full" ? new Uint8Array(rightCount) : null;
  }

  /** Makes room at once for `matchCount` matches, and for the unmatched rows that an outer join may add. */
  expect(matchCount: number): void {
    const unmatchedLeft = keepsLeftRows(this.#type) ? this.#leftCount : 0;
    this.#reserve(matchCount + unmatchedLeft + (this.#matchedRight?.length ?? 0));
  }

  /** Makes room for `extra` more rows, and gives all the room. */
  #reserve(extra: number): Pairs {
    const scratch = this.#scratch;
    const needed = this.#count + extra;
    if (needed > this.#capacity) {
      this.#capacity = Math.max(needed, 2 * this.#capacity);
      this.#left = this.#moved(this.#left);
      this.#right = this.#moved(this.#right);
    }
    return {
      left: scratch.view(Int32Array, this.#left, this.#capacity),
      right: scratch.view(Int32Array, this.#right, this.#capacity),
    };
  }

  #moved(rows: Pointer): Pointer {
    const larger = this.#scratch.allocate(4 * this.#capacity);
    this.#scratch.write(larger, this.#scratch.view(Int32Array, rows, this.#count));
    return larger;
  }

  /** Matches must come in left order. */
  add(matches: Pairs): void {
    const { length } = matches.left;
    if (length > 0 && keepsLeftRows(this.#type)) {
      this.#addAmongUnmatched(matches);
    } else {
      const { left, right } = this.#reserve(length);
      left.set(matches.left, this.#count);
      right.set(matches.right, this.#count);
      this.#count += length;
    }
    checkRowCount(this.#count, "The join");
    for (let index = 0; this.#matchedRight && index < length; index++) {
      this.#matchedRight[matches.right[index]] = 1;
    }
  }

  #addAmongUnmatched(matches: Pairs): void {
    const { length } = matches.left;
    const { left, right } = this.#reserve(length + matches.left[length - 1] + 1 - this.#nextLeft);
    let count = this.#count;
    let next = this.#nextLeft;
    for (let index = 0; index < length; index++) {
      const row = matches.left[index];
      for (; next < row; next++) {
        left[count] = next;
        right[count++] = -1;
      }
      left[count] = row;
      right[count++] = matches.right[index];
      next = row + 1;
    }
    this.#count = count;
    this.#nextLeft = next;
  }

  /** The row of each side for each row of the result, with -1 for the side that it lacks. */
  finish(): { left: RowList; right: RowList } {
    const lastLeft = keepsLeftRows(this.#type) ? this.#leftCount : 0;
    const matched = this.#matchedRight ?? new Uint8Array(0);
    const { left, right } = this.#reserve(lastLeft - this.#nextLeft + matched.length);
    let count = this.#count;
    for (let row = this.#nextLeft; row < lastLeft; row++) {
      left[count] = row;
      right[count++] = -1;
    }
    for (let row = 0; row < matched.length; row++) {
      if (matched[row] === 0) {
        left[count] = -1;
        right[count++] = row;
      }
    }
    checkRowCount(count, "The join");
    return { left: { rows: this.#left, count }, right: { rows: this.#right, count } };
  }
}
