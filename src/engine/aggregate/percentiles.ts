/** median, the percentiles and mode, which go by the ranks of the values. */
import { Storage } from "../../../asm/window/codes.ts";
import { concat, take } from "../../columns/select.ts";
import { valuesOf, vectorOf } from "../../columns/values.ts";
import type { Vector } from "../../columns/vector.ts";
import { checkRowCount } from "../../plan/limits.ts";
import { type ArrayType, type DataType, DOUBLE } from "../../plan/types/data-type.ts";
import type { Pointer } from "../wasm/scratch.ts";
import { constantOf, type Request } from "./request.ts";
import { type Codes, openBag, rankCodes, rankSet, sweepAll } from "./sweep.ts";
import type { Frames } from "./targets.ts";
import { deliverPicks, deliverValues, loadWords, validityOf } from "./words.ts";

/** Doubles as values of `type`, which is double itself or an interval. */
function truncatedTo(type: DataType, doubles: Vector): Vector {
  if (type.kind === "double") {
    return doubles;
  }
  const truncate = (value: number): number | bigint =>
    type.kind === "dayTimeInterval" ? BigInt(Math.trunc(value)) : Math.trunc(value);
  const values = valuesOf(doubles) as (number | null)[];
  return vectorOf(
    type,
    values.map((value) => (value === null ? null : truncate(value))),
  );
}

/** `numberByRank` is 0 for a percentile that is one of the values rather than between two. */
async function percentileAt(
  fraction: number,
  type: DataType,
  ranks: Codes,
  numberByRank: Pointer,
  { call, args, targets, workspace }: Request<Frames>,
): Promise<Vector> {
  const { scratch, task } = workspace;
  const { results } = targets;
  const interpolates = numberByRank !== 0;
  const { bag, sizes } = openBag(ranks, targets, scratch);
  const out = scratch.allocate((interpolates ? 8 : 4) * results.rowCount);
  scratch.kernels.openOrderStatistics(
    bag,
    rankSet(ranks, scratch),
    ranks.leaves,
    call.distinct,
    interpolates,
    fraction,
    interpolates ? numberByRank : ranks.rowByCode,
    out,
  );
  await sweepAll(results.rowCount, task, (from, to) =>
    scratch.kernels.sweepPercentiles(bag, from, to),
  );
  if (!interpolates) {
    return { ...(await deliverPicks(args[0], out, results, workspace)), type };
  }
  const validity = await validityOf(sizes, 1, results, workspace);
  return truncatedTo(type, await deliverValues(DOUBLE, out, validity, results, workspace));
}

/** An array for each row, with an element from each vector. They are all NULL in the same rows. */
function zip(type: ArrayType, vectors: readonly Vector[]): Vector {
  const { length, validity } = vectors[0];
  const width = vectors.length;
  const offsets = new Int32Array(length + 1).map((_, row) => row * width);
  const rows = new Int32Array(length * width).map(
    (_, index) => (index % width) * length + Math.floor(index / width),
  );
  const elements = take(concat(type.element, vectors), rows);
  return { layout: "list", type, length, validity, offsets, elements };
}

export async function percentiles(request: Request<Frames>): Promise<Vector> {
  const { call, args, targets, workspace } = request;
  const { type } = call.column;
  const ranks = await rankCodes(args[0], targets, workspace);
  const rowByRank = { rowCount: ranks.count, permutation: ranks.rowByCode };
  const interpolates = call.name === "median" || call.name === "percentile";
  const numbers = interpolates ? await loadWords(args, Storage.Float64, rowByRank, workspace) : 0;
  const wanted = call.name === "median" ? 0.5 : constantOf(call, 1);
  if (type.kind !== "array") {
    return percentileAt(wanted as number, type, ranks, numbers, request);
  }
  const fractions = wanted as readonly number[];
  checkRowCount(
    fractions.length * targets.results.rowCount,
    `The arrays of ${call.name}, together,`,
  );
  const vectors: Vector[] = [];
  for (const fraction of fractions) {
    const compute = (): Promise<Vector> =>
      percentileAt(fraction, type.element, ranks, numbers, request);
    vectors.push(await workspace.scratch.scope(compute));
  }
  return zip(type, vectors);
}

export async function mode({ args, targets, workspace }: Request<Frames>): Promise<Vector> {
  const { scratch, task } = workspace;
  const { results } = targets;
  const ranks = await rankCodes(args[0], targets, workspace);
  const { bag } = openBag(ranks, targets, scratch);
  const nodes = scratch.allocateZeroed(16 * ranks.leaves);
  const picks = scratch.allocate(4 * results.rowCount);
  scratch.kernels.openFrequencyTree(bag, nodes, ranks.leaves, ranks.rowByCode, picks);
  await sweepAll(results.rowCount, task, (from, to) => scratch.kernels.sweepModes(bag, from, to));
  return deliverPicks(args[0], picks, results, workspace);
}
