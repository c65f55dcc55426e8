/** As-of joins. The right rows are sorted by key and time, and each left row finds its place among them. */
import type { AsOfJoin } from "../../plan/operator.ts";
import { ONE_DAY } from "../../plan/types/calendar.ts";
import type { Batch, StepContext } from "../batch.ts";
import { rangeKernels } from "../join/kernels.ts";
import { firstMatches } from "../join/pairs.ts";
import { rangeTestsOf } from "../join/range-tests.ts";
import { type AxisKeys, candidatesWithin, sortedSideOf } from "../join/ranges.ts";
import { groupByKeys, joinedByMatches, type Sides, sidesOf } from "../join/sides.ts";
import { evaluate } from "../scalar/evaluate.ts";
import { inChunks } from "../wasm/chunks.ts";
import type { Pointer } from "../wasm/scratch.ts";

const ANY_DISTANCE = 2n ** 64n - 1n;

/** The tolerance as the kernel measures distances: in the times' own units, or as a double's bits. */
function greatestDistance({ times, tolerance }: AsOfJoin): bigint {
  if (!tolerance) {
    return ANY_DISTANCE;
  }
  const amount = tolerance.value as number | bigint;
  if (times.left.type.kind === "double") {
    return new BigUint64Array(Float64Array.of(Number(amount) + 0).buffer)[0];
  }
  return BigInt(amount) / (times.left.type.kind === "date" ? ONE_DAY : 1n);
}

/** An i32 for each left row: its right row, or -1. */
async function findMatches(
  operator: AsOfJoin,
  inputs: readonly Batch[],
  sides: Sides,
  context: StepContext,
): Promise<Pointer> {
  const { times, direction, isStrict, residual, tolerance } = operator;
  const { scratch, task } = context;
  const groups = await groupByKeys(operator, inputs, context);
  const left = await evaluate(times.left, inputs[0], task);
  const right = await evaluate(times.right, inputs[1], task);
  const tests = await rangeTestsOf(residual, sides, { sortBy: times.right, maySieve: false }, task);
  const limitsFacing = (rightIsAbove: boolean) => [
    { left, rightIsAbove, isStrict },
    ...(tests.sorted?.limits ?? []),
  ];
  const side = await sortedSideOf(
    groups,
    { ...tests, sorted: { right, limits: limitsFacing(false) } },
    context,
  );
  context.note(side.mergeOrder ? "sort and merge" : "sort and search");
  const look = async (isForward: boolean): Promise<Pointer> => {
    const candidates = await candidatesWithin(side, limitsFacing(isForward), undefined, context);
    return firstMatches(candidates, isForward ? "first" : "last", tests.rest, sides, context);
  };
  const matches = await look(direction === "forward");
  if (direction === "nearest" || tolerance) {
    const others = direction === "nearest" ? await look(true) : matches;
    const {
      right: rightKeys,
      limits: [leftKeys],
    } = side.keys as AxisKeys;
    const areDoubles = left.type.kind === "double";
    const most = greatestDistance(operator);
    await inChunks(left.length, task, (start, end) => {
      rangeKernels(scratch).keepNearer(
        matches,
        others,
        start,
        end,
        leftKeys,
        rightKeys,
        areDoubles,
        most,
      );
    });
  }
  return matches;
}

export async function runAsOfJoin(
  operator: AsOfJoin,
  inputs: readonly Batch[],
  context: StepContext,
): Promise<Batch> {
  const sides = sidesOf(operator, inputs);
  const matches = await findMatches(operator, inputs, sides, context);
  return joinedByMatches(operator.type, matches, sides, context);
}
