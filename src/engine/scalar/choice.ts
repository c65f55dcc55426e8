/** CASE and coalesce: each row takes its value from the first arm that claims it. */
import type { Validity } from "../../columns/validity.ts";
import type { FixedVector } from "../../columns/vector.ts";
import type { DataType } from "../../plan/types/data-type.ts";
import { countInto, type Node, narrowed, type Run, reusable } from "./node.ts";
import { Output } from "./output.ts";

export interface Arm {
  /** Without a condition, the arm claims the rows in which its result is not NULL. */
  readonly when?: Node;
  readonly result: Node;
}

/** The rows of a chunk, as the arms share them out. */
interface Claims {
  /** For each row, the arm that has it, from 1; 0 while none does. */
  readonly arms: Int32Array;
  /** The rows that no arm has yet. */
  open: Int32Array;
  /** Room for the rows that one arm takes. */
  readonly taken: Int32Array;
}

/** Gives `arm` the open rows that are valid and, given `flags`, true. It has no branch to mispredict. */
function claim(claims: Claims, arm: number, validity: Validity, flags?: Uint8Array): Int32Array {
  const { arms, open, taken } = claims;
  let takenCount = 0;
  for (let index = 0; index < open.length; index++) {
    const row = open[index];
    const valid = validity === null ? 1 : validity[row >> 3] >> (row & 7);
    const hit = valid & (flags === undefined ? 1 : flags[row]) & 1;
    arms[row] = hit * arm;
    taken[takenCount] = row;
    open[index - takenCount] = row;
    takenCount += hit;
  }
  claims.open = open.subarray(0, open.length - takenCount);
  return taken.subarray(0, takenCount);
}

/** A row that no arm claims is NULL. Nothing is evaluated for a row that an earlier arm has. */
export function choose(arms: readonly Arm[], type: DataType): Run {
  const output = new Output(type);
  const buffers = [reusable(Int32Array), reusable(Int32Array), reusable(Int32Array)];
  return (chunk) => {
    const [owners, open, taken] = buffers.map((buffer) => buffer(chunk.length));
    const claims: Claims = { arms: owners.fill(0), open: countInto(open), taken };
    const unclaimed = narrowed(chunk, (row) => owners[row] === 0);
    output.begin(chunk.length);
    for (let arm = 1; arm <= arms.length && claims.open.length > 0; arm++) {
      const { when, result } = arms[arm - 1];
      const test = (when ?? result).run(unclaimed);
      const flags = when && (test as FixedVector<Uint8Array>).values;
      const rows = claim(claims, arm, test.validity, flags);
      if (rows.length > 0) {
        const values = when ? result.run(narrowed(chunk, (row) => owners[row] === arm)) : test;
        output.copy(values, rows, rows);
      }
    }
    for (const row of claims.open) {
      output.set(row, null);
    }
    return output.finish();
  };
}
