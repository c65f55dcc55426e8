/** Collects a join's matches in wasm memory, and adds the unmatched rows that its type keeps. */
import { checkRowCount } from "../../plan/limits.ts";
import type { JoinType } from "../../plan/operator.ts";
import type { Task } from "../../protocol/task.ts";
import type { RowList, Workspace } from "../order/index.ts";
import { inChunks } from "../wasm/chunks.ts";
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
  readonly #task: Task;
  /** A byte for each right row, where the unmatched ones are kept. */
  readonly #matchedRight: Uint8Array | null;
  #left: Pointer = 0;
  #right: Pointer = 0;
  #capacity = 0;
  #count = 0;
  /** The left rows before this one are done. */
  #nextLeft = 0;

  constructor(type: JoinType, { leftCount, rightCount }: Candidates, { scratch, task }: Workspace) {
    this.#type = type;
    this.#leftCount = leftCount;
    this.#scratch = scratch;
    this.#task = task;
    this.#matchedRight = type === "right" || type === "full" ? new Uint8Array(rightCount) : null;
  }

  /** Makes room at once for `matchCount` matches, and for the unmatched rows that an outer join may add. */
  async expect(matchCount: number): Promise<void> {
    const unmatchedLeft = keepsLeftRows(this.#type) ? this.#leftCount : 0;
    await this.#reserve(matchCount + unmatchedLeft + (this.#matchedRight?.length ?? 0));
  }

  /** Makes room for `extra` more rows, and gives all the room. */
  async #reserve(extra: number): Promise<Pairs> {
    const scratch = this.#scratch;
    const needed = this.#count + extra;
    if (needed > this.#capacity) {
      this.#capacity = Math.max(needed, 2 * this.#capacity);
      this.#left = await this.#moved(this.#left);
      this.#right = await this.#moved(this.#right);
    }
    return {
      left: scratch.view(Int32Array, this.#left, this.#capacity),
      right: scratch.view(Int32Array, this.#right, this.#capacity),
    };
  }

  async #moved(rows: Pointer): Promise<Pointer> {
    const scratch = this.#scratch;
    const larger = scratch.allocate(4 * this.#capacity);
    await inChunks(this.#count, this.#task, (start, end) => {
      scratch.write(larger + 4 * start, scratch.view(Int32Array, rows + 4 * start, end - start));
    });
    return larger;
  }

  /** Matches must come in left order. */
  async add(matches: Pairs): Promise<void> {
    const { length } = matches.left;
    if (length > 0 && keepsLeftRows(this.#type)) {
      await this.#addAmongUnmatched(matches);
    } else {
      const { left, right } = await this.#reserve(length);
      left.set(matches.left, this.#count);
      right.set(matches.right, this.#count);
      this.#count += length;
    }
    checkRowCount(this.#count, "The join");
    for (let index = 0; this.#matchedRight && index < length; index++) {
      this.#matchedRight[matches.right[index]] = 1;
    }
  }

  async #addAmongUnmatched(matches: Pairs): Promise<void> {
    const { length } = matches.left;
    const { left, right } = await this.#reserve(
      length + matches.left[length - 1] + 1 - this.#nextLeft,
    );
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
  async finish(): Promise<{ left: RowList; right: RowList }> {
    const nextLeft = this.#nextLeft;
    const remainingLeft = keepsLeftRows(this.#type) ? this.#leftCount - nextLeft : 0;
    const matched = this.#matchedRight ?? new Uint8Array(0);
    const { left, right } = await this.#reserve(remainingLeft + matched.length);
    let count = this.#count;
    await inChunks(remainingLeft, this.#task, (start, end) => {
      for (let row = nextLeft + start; row < nextLeft + end; row++) {
        left[count] = row;
        right[count++] = -1;
      }
    });
    await inChunks(matched.length, this.#task, (start, end) => {
      for (let row = start; row < end; row++) {
        if (matched[row] === 0) {
          left[count] = -1;
          right[count++] = row;
        }
      }
    });
    checkRowCount(count, "The join");
    return { left: { rows: this.#left, count }, right: { rows: this.#right, count } };
  }
}
