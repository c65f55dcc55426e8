/** The percentiles, which go by the ranks of the values. */
import { Storage } from "../../../../asm/window/codes.ts";
import { concat } from "../../../columns/select.ts";
import { valuesOf, vectorOf } from "../../../columns/values.ts";
import type { Vector } from "../../../columns/vector.ts";
import type { MethodOf } from "../../../plan/functions/window/traits.ts";
import { checkRowCount } from "../../../plan/limits.ts";
import { type ArrayType, type DataType, DOUBLE } from "../../../plan/types/data-type.ts";
import { takeVector, type Workspace } from "../../order/index.ts";
import { inChunks } from "../../wasm/chunks.ts";
import type { Pointer } from "../../wasm/scratch.ts";
import { constantOf, type Request } from "../request.ts";
import { openBag, rankSet, sweepOver } from "../sweep.ts";
import type { Frames } from "../targets.ts";
import { deliverPicks, deliverValues, loadWords, validityOf } from "../words.ts";
import { distributionKernels } from "./kernels.ts";
import { forEachStretch, type Stretch } from "./local-ranks.ts";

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

/** For each rank, its value as a double. */
function numbersOf({ ranks, values }: Stretch, workspace: Workspace): Promise<Pointer> {
  const rowByRank = { rowCount: ranks.count, permutation: ranks.rowByCode };
  return loadWords([values], Storage.Float64, rowByRank, workspace);
}

/** A vector for each fraction. They share the ranks, and each has a sweep of its own. */
async function percentilesAt(
  { interpolates }: MethodOf<"percentile">,
  fractions: readonly number[],
  type: DataType,
  request: Request<Frames>,
): Promise<Vector[]> {
  const { call, args, targets, workspace } = request;
  const { scratch, task } = workspace;
  const kernels = distributionKernels(scratch);
  const { results } = targets;
  const sizes = scratch.allocate(4 * results.rowCount);
  const outs = fractions.map(() => scratch.allocate((interpolates ? 8 : 4) * results.rowCount));
  await forEachStretch(request, async (stretch) => {
    const { ranks, range } = stretch;
    const byRank = interpolates ? await numbersOf(stretch, workspace) : stretch.inputRows();
    for (const [index, fraction] of fractions.entries()) {
      await scratch.scope(() => {
        const bag = openBag(ranks, targets, sizes, scratch);
        const set = rankSet(ranks, scratch);
        const out = outs[index];
        kernels.openOrderStatistics(
          bag,
          set,
          ranks.leaves,
          call.distinct,
          interpolates,
          fraction,
          byRank,
          out,
        );
        return sweepOver(range, task, (from, to) => kernels.sweepPercentiles(bag, from, to));
      });
    }
  });
  const validity = await validityOf(sizes, results, workspace);
  const deliver = async (out: Pointer): Promise<Vector> =>
    interpolates
      ? truncatedTo(type, await deliverValues(DOUBLE, out, validity, results, workspace))
      : { ...(await deliverPicks(args[0], out, results, workspace)), type };
  const vectors: Vector[] = [];
  for (const out of outs) {
    vectors.push(await scratch.scope(() => deliver(out)));
  }
  return vectors;
}

/** An array for each row, with an element from each vector. They are all NULL in the same rows. */
async function zip(
  type: ArrayType,
  vectors: readonly Vector[],
  workspace: Workspace,
): Promise<Vector> {
  const { scratch, task } = workspace;
  const { length, validity } = vectors[0];
  const width = vectors.length;
  const count = length * width;
  const offsets = new Int32Array(length + 1);
  const rows = scratch.allocate(4 * count);
  await inChunks(count, task, (from, to) => {
    const sources = scratch.view(Int32Array, rows, count);
    for (let index = from; index < to; index++) {
      const row = Math.floor(index / width);
      sources[index] = (index % width) * length + row;
      offsets[row + 1] = index + 1;
    }
  });
  const elements = await takeVector(concat(type.element, vectors), { rows, count }, workspace);
  return { layout: "list", type, length, validity, offsets, elements };
}

export async function percentiles(
  method: MethodOf<"percentile">,
  request: Request<Frames>,
): Promise<Vector> {
  const { call, targets } = request;
  const { type } = call.column;
  const wanted = call.args.length > 1 ? constantOf(call, 1) : 0.5;
  if (type.kind !== "array") {
    const [vector] = await percentilesAt(method, [wanted as number], type, request);
    return vector;
  }
  const fractions = wanted as readonly number[];
  checkRowCount(fractions.length * targets.results.rowCount, `The elements of ${call.name}`);
  return zip(
    type,
    await percentilesAt(method, fractions, type.element, request),
    request.workspace,
  );
}
