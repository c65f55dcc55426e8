/** CASE and coalesce: each row takes its value from the first arm that claims it. */
import type { Validity } from "../../columns/validity.ts";
import type { DataType } from "../../plan/types/data-type.ts";
import { type Booleans, bitsOfRows, EVERY_ROW, flagBuffer, validRows } from "./bulk/flags.ts";
import { type Node, narrowed, type Run, reusable } from "./node.ts";
import { Output } from "./output.ts";

export interface Arm {
  /** Without a condition, the arm claims the rows in which its result is not NULL. */
  readonly when?: Node;
  readonly result: Node;
}

function countRows(word: number): number {
  return Math.imul(word, EVERY_ROW) >>> 24;
}

/** Keeps those `taken` rows that are valid and open, and closes them. Gives how many those are. */
function claim(open: Int32Array, taken: Int32Array, validity: Validity): number {
  let count = 0;
  for (let word = 0; word < open.length; word++) {
    const rows = taken[word] & open[word] & validRows(validity, word);
    taken[word] = rows;
    open[word] ^= rows;
    count += countRows(rows);
  }
  return count;
}

/** Sets the bits of the taken rows that are valid, and gives how many those are. */
function notePresent(present: Uint8Array, taken: Int32Array, validity: Validity): number {
  let count = 0;
  for (let word = 0; word < taken.length; word++) {
    const rows = taken[word] & validRows(validity, word);
    present[word >> 1] |= bitsOfRows(rows, word);
    count += countRows(rows);
  }
  return count;
}

/** Lists the flagged rows, with no branch to mispredict. `rows` has room for all. */
function listRows(flags: Uint8Array, words: Int32Array, rows: Int32Array): Int32Array {
  let count = 0;
  for (let word = 0; word < words.length; word++) {
    const end = words[word] === 0 ? 0 : Math.min(4 * word + 4, flags.length);
    for (let row = 4 * word; row < end; row++) {
      rows[count] = row;
      count += flags[row];
    }
  }
  return rows.subarray(0, count);
}

/** A row that no arm claims is NULL. Nothing is evaluated for a row that an earlier arm has. */
export function choose(arms: readonly Arm[], type: DataType): Run {
  const output = new Output(type);
  const [openBuffer, takenBuffer] = [flagBuffer(), flagBuffer()];
  const presentBuffer = reusable(Uint8Array);
  const rowBuffer = reusable(Int32Array);
  return (chunk) => {
    const { length } = chunk;
    const [open, openWords] = openBuffer(length);
    const [taken, takenWords] = takenBuffer(length);
    const present = presentBuffer((length + 7) >> 3).fill(0);
    const unclaimed = narrowed(chunk, (row) => open[row] === 1);
    const claimed = narrowed(chunk, (row) => taken[row] === 1);
    openWords.fill(0);
    open.fill(1);
    output.begin(length);
    let left = length;
    let presentCount = 0;
    for (let arm = 0; arm < arms.length && left > 0; arm++) {
      const { when, result } = arms[arm];
      const test = (when ?? result).run(unclaimed);
      taken.set(when ? (test as Booleans).values : open);
      const count = claim(openWords, takenWords, test.validity);
      if (count > 0) {
        const values = when ? result.run(claimed) : test;
        presentCount += notePresent(present, takenWords, values.validity);
        // What the first arm writes into other rows is overwritten, or ends up NULL.
        if (left < length || !output.copyAll(values)) {
          const rows = listRows(taken, takenWords, rowBuffer(length));
          output.copyValues(values, rows, rows);
        }
        left -= count;
      }
    }
    return { ...output.finish(), validity: presentCount === length ? null : present };
  };
}
