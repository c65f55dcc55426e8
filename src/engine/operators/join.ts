/** Joins of all seven types: hashed on their equalities, then checked against any other condition. */
import { take } from "../../columns/select.ts";
import { isValid } from "../../columns/validity.ts";
import { type FixedVector, fixedVector } from "../../columns/vector.ts";
import { SashframeError } from "../../plan/errors.ts";
import { type Bound, type ColumnId, referencesOf } from "../../plan/expression/bound.ts";
import { checkRowCount } from "../../plan/limits.ts";
import type { Join } from "../../plan/operator.ts";
import { BOOLEAN } from "../../plan/types/data-type.ts";
import type { Task } from "../../protocol/task.ts";
import { type Batch, type StepContext, vectorIn, withVectors } from "../batch.ts";
import {
  type Candidates,
  chunksOfPairs,
  findCandidates,
  flagCandidates,
  type KeyPair,
  type Pairs,
} from "../rows/candidates.ts";
import { JoinedRows } from "../rows/joined-rows.ts";
import { rowsWhere, takeBatch } from "../rows/take-batch.ts";
import { evaluate } from "../scalar/evaluate.ts";

/** Testing more pairs than this against a condition would take many minutes. */
const MOST_TESTED_PAIRS = 10_000_000_000;

interface Sides {
  readonly left: Batch;
  readonly right: Batch;
}

function only(batch: Batch, ids: readonly ColumnId[]): Batch {
  const present = ids.filter((id) => batch.vectors.has(id));
  const vectors = new Map(present.map((id) => [id, vectorIn(batch, id)]));
  return { rowCount: batch.rowCount, vectors };
}

function checkTestedPairs(pairs: number): void {
  if (pairs > MOST_TESTED_PAIRS) {
    const count = pairs.toLocaleString("en-US");
    const limit = MOST_TESTED_PAIRS.toLocaleString("en-US");
    throw new SashframeError(
      "LIMIT_EXCEEDED",
      `The join would test ${count} pairs of rows, and the limit is ${limit}. Add an equality between its sides, or filter them first.`,
    );
  }
}

/** Drops, in place, the pairs for which `condition` is not true. */
async function passing(pairs: Pairs, condition: Bound, sides: Sides, task: Task): Promise<Pairs> {
  const ids = new Set(referencesOf(condition).map(({ id }) => id));
  const vectors = new Map(
    [...ids].map((id) => {
      const side = sides.left.vectors.has(id) ? "left" : "right";
      return [id, take(vectorIn(sides[side], id), pairs[side])];
    }),
  );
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

async function* matchesOf(
  { residual }: Join,
  candidates: Candidates,
  sides: Sides,
  { scratch, task }: StepContext,
): AsyncIterable<Pairs> {
  checkTestedPairs(candidates.pairCount);
  let done = 0;
  for (const chunk of chunksOfPairs(candidates, scratch)) {
    done += chunk.left.length;
    yield residual ? await passing(chunk, residual, sides, task) : chunk;
    task.report({ stage: "Joining", fraction: done / candidates.pairCount });
    await task.checkpoint();
  }
}

/** Semi and anti joins. */
async function filterLeft(
  operator: Join,
  candidates: Candidates,
  sides: Sides,
  context: StepContext,
): Promise<Batch> {
  const matched = flagCandidates(candidates, context.scratch);
  if (operator.residual) {
    matched.fill(0);
    for await (const { left } of matchesOf(operator, candidates, sides, context)) {
      for (const row of left) {
        matched[row] = 1;
      }
    }
  }
  const kept = operator.type === "anti" ? matched.map((flag) => 1 - flag) : matched;
  return takeBatch(sides.left, rowsWhere(fixedVector(BOOLEAN, kept), context.scratch), context);
}

async function pairUp(
  operator: Join,
  candidates: Candidates,
  sides: Sides,
  context: StepContext,
): Promise<Batch> {
  const { type, residual, keys } = operator;
  const joined = new JoinedRows(type, candidates, context.scratch);
  if (!residual) {
    checkRowCount(candidates.pairCount, keys.length === 0 ? "The cross join" : "The join");
    joined.expect(candidates.pairCount);
  }
  for await (const matches of matchesOf(operator, candidates, sides, context)) {
    joined.add(matches);
  }
  const rows = joined.finish();
  const left = await takeBatch(sides.left, rows.left, context);
  const right = await takeBatch(sides.right, rows.right, context);
  return withVectors(left, right.vectors);
}

export async function runJoin(
  operator: Join,
  [left, right]: readonly Batch[],
  context: StepContext,
): Promise<Batch> {
  const keys: KeyPair[] = [];
  for (const key of operator.keys) {
    keys.push({
      left: await evaluate(key.left, left, context.task),
      right: await evaluate(key.right, right, context.task),
      nullSafe: key.nullSafe,
    });
  }
  context.note(keys.length > 0 ? "hash join" : "nested loop join");
  const silent = { ...context, note: () => {} };
  const candidates = await findCandidates(keys, left.rowCount, right.rowCount, silent);
  const sides = {
    left: only(left, operator.leftColumns),
    right: only(right, operator.rightColumns),
  };
  const isFilter = operator.type === "semi" || operator.type === "anti";
  return (isFilter ? filterLeft : pairUp)(operator, candidates, sides, context);
}
