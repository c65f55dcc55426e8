/** Sums and means. Those of integers, decimals and intervals are exact. */
import { Storage } from "../../../../asm/window/codes.ts";
import { setDecimal, type Vector } from "../../../columns/vector.ts";
import { SashframeError } from "../../../plan/errors.ts";
import type { MethodOf } from "../../../plan/functions/window/traits.ts";
import type { AggregateCall } from "../../../plan/operator.ts";
import { isInteger, typeName } from "../../../plan/types/data-type.ts";
import { bitsOf, divideHalfUp, fitted, powerOfTen, scaleOf } from "../../../plan/types/decimal.ts";
import { describeCall, type Request } from "../request.ts";
import { loadDecimals, loadWords } from "../words.ts";
import { foldToVector } from "./run.ts";
import type { FoldJob, Run } from "./strategies.ts";

function overflow(call: AggregateCall): SashframeError {
  return new SashframeError(
    "ARITHMETIC_OVERFLOW",
    `${describeCall(call)} overflows ${typeName(call.column.type)}. Cast the values to double for an approximate result.`,
  );
}

type Summation = Omit<FoldJob, "finish">;

async function floatSummation({ args, targets, workspace }: Request): Promise<Summation> {
  const values = await loadWords(args, Storage.Float64, targets.rows, workspace);
  return { kernel: workspace.scratch.kernels.floatSum, values, resultBytes: 8 };
}

async function exactSummation({ args, targets, workspace }: Request): Promise<Summation> {
  if (args[0].type.kind === "decimal") {
    const values = await loadDecimals(args[0], targets.rows, workspace);
    return { kernel: workspace.scratch.kernels.decimalSum, values, resultBytes: 16 };
  }
  const values = await loadWords(args, Storage.Int64, targets.rows, workspace);
  return { kernel: workspace.scratch.kernels.integerSum, values, resultBytes: 8 };
}

/** Returns whether every sum fits in the result's type. */
function finishExactSums({ count, states, out }: Run, { call, workspace }: Request): boolean {
  const { kernels } = workspace.scratch;
  const { type } = call.column;
  if (type.kind !== "decimal") {
    return kernels.finishIntegerSums(states, count, bitsOf(type), out);
  }
  const limit = powerOfTen(type.precision);
  return kernels.finishDecimalSums(states, count, BigInt.asUintN(64, limit), limit >> 64n, out);
}

async function total(request: Request): Promise<Vector> {
  const { call, args } = request;
  if (call.column.type.kind === "double") {
    return foldToVector(await floatSummation(request), request);
  }
  const summation = await exactSummation(request);
  if (isInteger(args[0].type) && args[0].type.kind !== "bigint") {
    return foldToVector(
      { ...summation, kernel: request.workspace.scratch.kernels.smallSum },
      request,
    );
  }
  const finish = (run: Run): void => {
    if (!finishExactSums(run, request)) {
      throw overflow(call);
    }
  };
  return foldToVector({ ...summation, finish }, request);
}

/** Divides sums that may be wider than 128 bits. A state holds one in parts of 32 bits, lowest first. */
function finishExactMeans(run: Run, { call, args, workspace }: Request): void {
  const { scratch } = workspace;
  const { type } = call.column;
  const isDecimal = type.kind === "decimal";
  const partCount = isDecimal ? 4 : 2;
  const parts = scratch.view(BigInt64Array, run.states, partCount * run.count);
  const sizes = scratch.view(Int32Array, run.sizes, run.count);
  const out = scratch.view(BigInt64Array, run.out, (isDecimal ? 2 : 1) * run.count);
  const rescaling = powerOfTen(scaleOf(type) - scaleOf(args[0].type));
  for (let target = 0; target < run.count; target++) {
    let total = 0n;
    for (let part = partCount - 1; part >= 0; part--) {
      total = (total << 32n) + parts[partCount * target + part];
    }
    const mean = divideHalfUp(total * rescaling, BigInt(Math.max(sizes[target], 1)));
    if (fitted(type, mean) === undefined) {
      throw overflow(call);
    }
    if (isDecimal) {
      setDecimal(out, target, mean);
    } else {
      out[target] = mean;
    }
  }
}

async function average(request: Request): Promise<Vector> {
  if (request.call.column.type.kind !== "double") {
    const finish = (run: Run): void => finishExactMeans(run, request);
    return foldToVector({ ...(await exactSummation(request)), finish }, request);
  }
  const { kernels } = request.workspace.scratch;
  const finish = (run: Run): void => kernels.finishMeans(run.states, run.sizes, run.count, run.out);
  return foldToVector({ ...(await floatSummation(request)), finish, needsSizes: true }, request);
}

export function sum({ isMean }: MethodOf<"sum">, request: Request): Promise<Vector> {
  return isMean ? average(request) : total(request);
}
