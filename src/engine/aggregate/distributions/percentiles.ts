/** The percentiles, which go by the ranks of the values. */
import { Storage } from "../../../../asm/window/codes.ts";
import { concat } from "../../../columns/select.ts";
import type { Validity } from "../../../columns/validity.ts";
import type { Vector } from "../../../columns/vector.ts";
import { SashframeError } from "../../../plan/errors.ts";
import type { MethodOf } from "../../../plan/functions/window/traits.ts";
import { checkRowCount } from "../../../plan/limits.ts";
import type { ArrayType, DataType } from "../../../plan/types/data-type.ts";
import { frameAlgorithmOf } from "../../../plan/window/evaluator.ts";
import { takeVector, type Workspace } from "../../order/index.ts";
import { inChunks } from "../../wasm/chunks.ts";
import type { Pointer } from "../../wasm/scratch.ts";
import { constantOf, describeCall, type Request } from "../request.ts";
import { type Codes, openBag, rankSet, sweepOver } from "../sweep.ts";
import type { Frames } from "../targets.ts";
import { deliverPicks, deliverWords, loadWords, validityOf, widen } from "../words.ts";
import { distributionKernels } from "./kernels.ts";
import { forEachStretch, inputRows, rankSpan, type Stretch } from "./stretches.ts";
import { buildWavelet } from "./wavelet.ts";

type Percentile = MethodOf<"percentile">;

/** Doubles as values of `type`, which is double itself or an interval. */
export async function deliverDoubles(
  type: DataType,
  doubles: Pointer,
  validity: Validity,
  { targets: { results }, workspace }: Request,
): Promise<Vector> {
  if (type.kind !== "double") {
    const conversion = { from: Storage.Float64, to: Storage.Int64, stride: 1 } as const;
    await widen(conversion, doubles, results.rowCount, doubles, workspace);
  }
  return deliverWords(type, doubles, validity, results, workspace);
}

/** For each rank, its value as a double. */
export function numbersOf(values: Vector, ranks: Codes, workspace: Workspace): Promise<Pointer> {
  const rowByRank = { rowCount: ranks.count, permutation: ranks.rowByCode };
  return loadWords([values], Storage.Float64, rowByRank, workspace);
}

/** An i64 for each position: how many times its value counts. */
async function loadFrequencies({ call, args, targets, workspace }: Request): Promise<Pointer> {
  const { rowCount } = targets.rows;
  const weights = await loadWords([args[1]], Storage.Int64, targets.rows, workspace);
  let total = 0;
  await inChunks(rowCount, workspace.task, (from, to) => {
    const halves = workspace.scratch.view(Int32Array, weights, 2 * rowCount);
    for (let position = from; position < to; position++) {
      const frequency = halves[2 * position + 1] * 2 ** 32 + (halves[2 * position] >>> 0);
      total += frequency;
      if (frequency < 0 || total >= 2 ** 63) {
        const fault =
          frequency < 0
            ? `the negative frequency ${frequency}`
            : "frequencies whose total overflows bigint";
        throw new SashframeError("INVALID_ARGUMENT", `${describeCall(call)} was given ${fault}.`);
      }
    }
  });
  return weights;
}

/** Answers for some frames of a stretch at one fraction, and returns the first that is still unanswered. */
type Search = (from: number, to: number) => number;

/** Prepares what the searches of a stretch share, and gives the way to start one. */
async function searchesOf(
  { interpolates }: Percentile,
  stretch: Stretch,
  { sizes, weights }: { sizes: Pointer; weights: Pointer },
  request: Request<Frames>,
): Promise<(fraction: number, out: Pointer) => Search> {
  const { call, targets, workspace } = request;
  const { scratch } = workspace;
  const kernels = distributionKernels(scratch);
  const { values, ranks } = await rankSpan(stretch, request);
  const byRank = await (interpolates
    ? numbersOf(values, ranks, workspace)
    : inputRows(ranks.rowByCode, ranks.count, stretch, request));
  if (frameAlgorithmOf(call) === "wavelet matrix") {
    const codes = ranks.codes + 4 * stretch.first;
    const wavelet = await buildWavelet(codes, ranks.count - 1, stretch, request);
    return (fraction, out) => (from, to) =>
      kernels.searchPercentiles(wavelet, interpolates, fraction, byRank, sizes, out, from, to);
  }
  return (fraction, out) => {
    const bag = openBag(ranks, targets, sizes, scratch);
    const { leaves } = ranks;
    if (weights !== 0) {
      const nodes = scratch.allocateZeroed(8 * (leaves + 1));
      kernels.openWeightTree(bag, weights, nodes, leaves, fraction, byRank, out);
      return (from, to) => kernels.sweepWeightTree(bag, from, to);
    }
    const set = rankSet(ranks, scratch);
    kernels.openOrderStatistics(
      bag,
      set,
      leaves,
      call.distinct,
      interpolates,
      fraction,
      byRank,
      out,
    );
    return (from, to) => kernels.sweepPercentiles(bag, from, to);
  };
}

/** A vector for each fraction. They share the ranks, and each has a search of its own. */
async function percentilesAt(
  method: Percentile,
  fractions: readonly number[],
  type: DataType,
  request: Request<Frames>,
): Promise<Vector[]> {
  const { args, targets, workspace } = request;
  const { scratch, task } = workspace;
  const { results } = targets;
  const sizes = scratch.allocate(4 * results.rowCount);
  const weights = args.length > 1 ? await loadFrequencies(request) : 0;
  const outs = fractions.map(() =>
    scratch.allocate((method.interpolates ? 8 : 4) * results.rowCount),
  );
  await forEachStretch(request, { sorted: [args[0]] }, async (stretch) => {
    const searchAt = await searchesOf(method, stretch, { sizes, weights }, request);
    for (const [index, fraction] of fractions.entries()) {
      await scratch.scope(() => sweepOver(stretch.range, task, searchAt(fraction, outs[index])));
    }
  });
  const validity = await validityOf(sizes, results, workspace);
  const deliver = async (out: Pointer): Promise<Vector> =>
    method.interpolates
      ? deliverDoubles(type, out, validity, request)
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

export async function percentiles(method: Percentile, request: Request<Frames>): Promise<Vector> {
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
