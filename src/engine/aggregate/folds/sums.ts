/** Sums and means. Those of integers, decimals and intervals are exact. */
import { Storage } from "../../../../asm/window/codes.ts";
import { setDecimal, type Vector } from "../../../columns/vector.ts";
import { SashframeError } from "../../../plan/errors.ts";
import type { MethodOf } from "../../../plan/functions/window/traits.ts";
import { typeName } from "../../../plan/types/data-type.ts";
import { bitsOf, divideHalfUp, fitted, powerOfTen, scaleOf } from "../../../plan/types/decimal.ts";
import { describeCall, type Request } from "../request.ts";
import { withStoredBounds } from "../targets.ts";
import { loadDecimals, loadIntegers, loadWords, storageOf } from "../words.ts";
import { foldToVector } from "./run.ts";
import type { FoldJob, Run } from "./strategies.ts";

type Sum = MethodOf<"sum">;

async function floatJob({ isMean }: Sum, { args, targets, workspace }: Request): Promise<FoldJob> {
  const { kernels } = workspace.scratch;
  const values = await loadWords(args, Storage.Float64, targets.rows, workspace);
  const job = { kernel: kernels.floatSum, values, resultBytes: 8 };
  const finish = (run: Run): void => kernels.finishMeans(run.states, run.sizes, run.count, run.out);
  return isMean ? { ...job, finish, needsSizes: true } : job;
}

/** The power of ten by which a mean has more decimal places than its values. */
function addedPlaces({ call, args }: Request): number {
  return scaleOf(call.column.type) - scaleOf(args[0].type);
}

/** For values so small that no sum of them, nor any mean's digits, can overflow a word. Most are. */
async function smallJob({ isMean }: Sum, request: Request): Promise<FoldJob | undefined> {
  const { call, args, targets, workspace } = request;
  const { kernels } = workspace.scratch;
  const { rowCount } = targets.rows;
  const values = await loadIntegers(args[0], targets.rows, workspace);
  const factor = 10 ** addedPlaces(request);
  const limit = storageOf(call.column.type) === Storage.Int32 ? 2 ** 30 : 2 ** 62;
  if (values === undefined || kernels.magnitudeOf(values, rowCount) * rowCount * factor > limit) {
    return undefined;
  }
  const job = { kernel: kernels.smallSum, values, resultBytes: 8 };
  const finish = ({ states, sizes, count, out }: Run): void =>
    kernels.finishSmallMeans(states, sizes, count, factor, out);
  return isMean ? { ...job, finish, needsSizes: true } : job;
}

/** Returns whether every sum fits in the result's type. One that does not becomes NULL. */
function finishWideSums({ count, states, sizes, out }: Run, { call, workspace }: Request): boolean {
  const { kernels } = workspace.scratch;
  const { type } = call.column;
  if (type.kind !== "decimal") {
    return kernels.finishIntegerSums(states, sizes, count, bitsOf(type), out);
  }
  const limit = powerOfTen(type.precision);
  const [low, high] = [BigInt.asUintN(64, limit), limit >> 64n];
  return kernels.finishDecimalSums(states, sizes, count, low, high, out);
}

/** Likewise divides sums that may be wider than 128 bits. A state holds one in parts of 32 bits, lowest first. */
function finishWideMeans(run: Run, request: Request): boolean {
  const { scratch } = request.workspace;
  const { type } = request.call.column;
  const isDecimal = type.kind === "decimal";
  const partCount = isDecimal ? 4 : 2;
  const parts = scratch.view(BigInt64Array, run.states, partCount * run.count);
  const sizes = scratch.view(Int32Array, run.sizes, run.count);
  const out = scratch.view(BigInt64Array, run.out, (isDecimal ? 2 : 1) * run.count);
  const rescaling = powerOfTen(addedPlaces(request));
  let allFit = true;
  for (let target = 0; target < run.count; target++) {
    let total = 0n;
    for (let part = partCount - 1; part >= 0; part--) {
      total = (total << 32n) + parts[partCount * target + part];
    }
    const mean = divideHalfUp(total * rescaling, BigInt(Math.max(sizes[target], 1)));
    if (fitted(type, mean) === undefined) {
      sizes[target] = 0;
      allFit = false;
    } else if (isDecimal) {
      setDecimal(out, target, mean);
    } else {
      out[target] = mean;
    }
  }
  return allFit;
}

async function wideJob({ isMean, isLenient }: Sum, request: Request): Promise<FoldJob> {
  const { call, args, targets, workspace } = request;
  const { kernels } = workspace.scratch;
  const finish = (run: Run): void => {
    if (!(isMean ? finishWideMeans : finishWideSums)(run, request) && !isLenient) {
      throw new SashframeError(
        "ARITHMETIC_OVERFLOW",
        `${describeCall(call)} overflows ${typeName(call.column.type)}. Cast the values to double for an approximate result.`,
      );
    }
  };
  if (args[0].type.kind === "decimal") {
    const values = await loadDecimals(args[0], targets.rows, workspace);
    return { kernel: kernels.decimalSum, values, resultBytes: 16, finish };
  }
  const values = await loadWords(args, Storage.Int64, targets.rows, workspace);
  return { kernel: kernels.integerSum, values, resultBytes: 8, finish };
}

export async function sum(method: Sum, given: Request): Promise<Vector> {
  const { call, targets, workspace } = given;
  const request = { ...given, args: [given.args[method.argument ?? 0]] };
  if (call.column.type.kind === "double") {
    return foldToVector(await floatJob(method, request), request);
  }
  const small = await workspace.scratch.scope(async () => {
    const job = await smallJob(method, request);
    return job && foldToVector(job, request);
  });
  if (small) {
    return small;
  }
  workspace.note("wide sums");
  // A block scan has no room for a state of several words.
  const bounded = targets.kind === "fixed" ? await withStoredBounds(targets, workspace) : targets;
  const wide = { ...request, targets: bounded };
  return foldToVector(await wideJob(method, wide), wide);
}
