/** The two inputs of a join, its expressions over them, and its result from them. */
import { sharedRows, take } from "../../columns/select.ts";
import { isValid } from "../../columns/validity.ts";
import { type FixedVector, fixedVector, type Vector } from "../../columns/vector.ts";
import { type Bound, type ColumnId, referencesOf } from "../../plan/expression/bound.ts";
import type { AsOfJoin, Join } from "../../plan/operator.ts";
import { BOOLEAN } from "../../plan/types/data-type.ts";
import type { Task } from "../../protocol/task.ts";
import { type Batch, type StepContext, vectorIn, withVectors } from "../batch.ts";
import { gather } from "../order/index.ts";
import { rowsWhere, takeBatch } from "../rows/take-batch.ts";
import { evaluate } from "../scalar/evaluate.ts";
import type { Pointer } from "../wasm/scratch.ts";
import { flagsOf, groupBothSides, type JoinGroups, type KeyPair } from "./candidates.ts";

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

/** The result of a join in which each left row has one right row at most: its i32 in `matches`, or -1. */
export async function joinedByMatches(
  type: "inner" | "left",
  matches: Pointer,
  sides: Sides,
  context: StepContext,
): Promise<Batch> {
  const { rowCount } = sides.left;
  if (type === "left" || context.scratch.kernels.lacksGaps(matches, rowCount)) {
    const right = await takeBatch(sides.right, { rows: matches, count: rowCount }, context);
    return withVectors(sides.left, right.vectors);
  }
  const isMatched = fixedVector(BOOLEAN, await flagsOf(matches, rowCount, 0, context));
  const { rows, count } = await rowsWhere(isMatched, context);
  const partners = await gather(matches, 4, { rowCount: count, permutation: rows }, context);
  const left = await takeBatch(sides.left, { rows, count }, context);
  const right = await takeBatch(sides.right, { rows: partners, count }, context);
  return withVectors(left, right.vectors);
}
