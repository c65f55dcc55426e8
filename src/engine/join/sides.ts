/** The two inputs of a join, and its expressions over them. */
import { sharedRows, take } from "../../columns/select.ts";
import { isValid } from "../../columns/validity.ts";
import type { FixedVector, Vector } from "../../columns/vector.ts";
import { type Bound, type ColumnId, referencesOf } from "../../plan/expression/bound.ts";
import type { AsOfJoin, Join } from "../../plan/operator.ts";
import type { Task } from "../../protocol/task.ts";
import { type Batch, type StepContext, vectorIn } from "../batch.ts";
import { evaluate } from "../scalar/evaluate.ts";
import { groupBothSides, type JoinGroups, type KeyPair } from "./candidates.ts";

/** Only the columns that the join gives or tests, of which the sides share none. */
export interface Sides {
  readonly left: Batch;
  readonly right: Batch;
}

/** Row numbers of both sides, pair by pair. */
export interface Pairs {
  readonly left: Int32Array;
  readonly right: Int32Array;
}

function only(batch: Batch, ids: readonly ColumnId[]): Batch {
  const present = ids.filter((id) => batch.vectors.has(id));
  const vectors = new Map(present.map((id) => [id, vectorIn(batch, id)]));
  return { rowCount: batch.rowCount, vectors };
}

export function sidesOf(join: Join | AsOfJoin, [left, right]: readonly Batch[]): Sides {
  return { left: only(left, join.leftColumns), right: only(right, join.rightColumns) };
}

export async function groupByKeys(
  join: Join | AsOfJoin,
  [left, right]: readonly Batch[],
  context: StepContext,
): Promise<JoinGroups> {
  const keys: KeyPair[] = [];
  for (const key of join.keys) {
    keys.push({
      left: await evaluate(key.left, left, context.task),
      right: await evaluate(key.right, right, context.task),
      nullSafe: key.nullSafe,
    });
  }
  return groupBothSides(keys, left.rowCount, right.rowCount, context);
}

/** Drops, in place, the pairs for which `condition` is not true. */
export async function passing(
  pairs: Pairs,
  condition: Bound | null,
  sides: Sides,
  task: Task,
): Promise<Pairs> {
  if (!condition) {
    return pairs;
  }
  const vectors = new Map<ColumnId, Vector>();
  for (const id of new Set(referencesOf(condition).map((column) => column.id))) {
    const side = sides.left.vectors.has(id) ? "left" : "right";
    const vector = vectorIn(sides[side], id);
    vectors.set(id, sharedRows(vector, pairs[side]) ?? take(vector, pairs[side]));
  }
  const rowCount = pairs.left.length;
  const { values, validity } = (await evaluate(
    condition,
    { rowCount, vectors },
    task,
  )) as FixedVector;
  let count = 0;
  for (let index = 0; index < rowCount; index++) {
    if (values[index] !== 0 && isValid(validity, index)) {
      pairs.left[count] = pairs.left[index];
      pairs.right[count++] = pairs.right[index];
    }
  }
  return { left: pairs.left.subarray(0, count), right: pairs.right.subarray(0, count) };
}
