/**
 * Joins of all seven types. Rows are grouped by the equalities, searched by the inequalities, and only
 * then tested pair by pair against whatever is left of the condition.
 */
import { fixedVector } from "../../columns/vector.ts";
import type { Bound } from "../../plan/expression/bound.ts";
import { checkRowCount } from "../../plan/limits.ts";
import type { Join } from "../../plan/operator.ts";
import { BOOLEAN } from "../../plan/types/data-type.ts";
import { type Batch, type StepContext, withVectors } from "../batch.ts";
import {
  type Candidates,
  endCandidates,
  equalCandidates,
  flagsOf,
  type JoinGroups,
} from "../join/candidates.ts";
import { JoinedRows } from "../join/joined-rows.ts";
import { checkTestedPairs, drawnPairs, firstMatches, listedPairs } from "../join/pairs.ts";
import { rangeTestsOf } from "../join/range-tests.ts";
import { candidatesWithin, sortedSideOf } from "../join/ranges.ts";
import { groupByKeys, joinedByMatches, passing, type Sides, sidesOf } from "../join/sides.ts";
import { rowsWhere, takeBatch } from "../rows/take-batch.ts";

/** With no more pairs than this for each row, testing them all is cheaper than a sort. */
const FEW_PAIRS_PER_ROW = 2;

/** The pairs that may match, and what they must still pass. */
interface Search {
  readonly candidates: Candidates;
  readonly condition: Bound | null;
  readonly isSorted: boolean;
}

async function search(
  { keys, residual }: Join,
  groups: JoinGroups,
  sides: Sides,
  context: StepContext,
): Promise<Search> {
  const equal = await equalCandidates(groups, context);
  const areFew = equal.pairCount <= FEW_PAIRS_PER_ROW * (groups.leftCount + groups.rightCount);
  const tests = await rangeTestsOf(
    areFew ? null : residual,
    sides,
    { maySieve: true },
    context.task,
  );
  const isRanged = Boolean(tests.sorted ?? tests.sieved);
  if (keys.length > 0 || !isRanged) {
    context.note(keys.length > 0 ? "hash join" : "nested loop join");
  }
  if (!isRanged && !tests.leftValidity && !tests.rightValidity) {
    return { candidates: equal, condition: areFew ? residual : tests.rest, isSorted: false };
  }
  if (isRanged) {
    context.note("range search");
  }
  const side = await sortedSideOf(groups, tests, context);
  const candidates = await candidatesWithin(
    side,
    tests.sorted?.limits ?? [],
    tests.sieved,
    context,
  );
  return { candidates, condition: tests.rest, isSorted: true };
}

/** Semi and anti joins. */
async function filterLeft(
  { type }: Join,
  { candidates, condition }: Search,
  sides: Sides,
  context: StepContext,
): Promise<Batch> {
  const { leftCount, sizes, sieve } = candidates;
  const matched =
    condition || sieve
      ? await flagsOf(
          await firstMatches(candidates, "first", condition, sides, context),
          leftCount,
          0,
          context,
        )
      : await flagsOf(sizes, leftCount, 1, context);
  const kept = await rowsWhere(fixedVector(BOOLEAN, matched), context, type === "semi");
  return takeBatch(sides.left, kept, context);
}

async function pairUp(
  { type, keys, residual }: Join,
  { candidates, condition, isSorted }: Search,
  sides: Sides,
  context: StepContext,
): Promise<Batch> {
  const { scratch, task } = context;
  const { leftCount, pairCount, sieve } = candidates;
  if (!sieve && !condition && pairCount <= leftCount && (type === "inner" || type === "left")) {
    // Most joins look rows up by a unique key, and need no list of pairs.
    const { matches, count } = await endCandidates(candidates, "first", context);
    if (count === pairCount) {
      return joinedByMatches(type, matches, sides, context);
    }
  }
  const joined = new JoinedRows(type, candidates, context);
  if (!sieve && !condition) {
    checkRowCount(pairCount, keys.length === 0 && !residual ? "The cross join" : "The join");
    await joined.expect(pairCount);
  }
  checkTestedPairs(sieve ? 0 : pairCount);
  const chunks = isSorted
    ? drawnPairs(candidates, "input", Infinity, scratch)
    : listedPairs(candidates, scratch);
  let tested = 0;
  for (const pairs of chunks) {
    tested += pairs.left.length;
    checkTestedPairs(tested);
    task.report({ stage: "Joining", fraction: (pairs.left.at(-1) ?? 0) / leftCount });
    await joined.add(await passing(pairs, condition, sides, task));
    await task.checkpoint();
  }
  const rows = await joined.finish();
  const left = await takeBatch(sides.left, rows.left, context);
  const right = await takeBatch(sides.right, rows.right, context);
  return withVectors(left, right.vectors);
}

export async function runJoin(
  operator: Join,
  inputs: readonly Batch[],
  context: StepContext,
): Promise<Batch> {
  const sides = sidesOf(operator, inputs);
  const found = await search(
    operator,
    await groupByKeys(operator, inputs, context),
    sides,
    context,
  );
  const isFilter = operator.type === "semi" || operator.type === "anti";
  return (isFilter ? filterLeft : pairUp)(operator, found, sides, context);
}
