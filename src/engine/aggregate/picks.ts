/** The functions that give back the value of one row: of a frame, or some rows from their own. */
import { Storage, TOO_FAR } from "../../../asm/window/codes.ts";
import { concat } from "../../columns/select.ts";
import { bothValid, type Validity } from "../../columns/validity.ts";
import type { Vector } from "../../columns/vector.ts";
import { type Bound, type ColumnId, referencesOf } from "../../plan/expression/bound.ts";
import type { MethodOf } from "../../plan/functions/window/traits.ts";
import type { AggregateCall } from "../../plan/operator.ts";
import { type Batch, vectorIn } from "../batch.ts";
import {
  gatherValidity,
  type Placement,
  scatter,
  takeVector,
  type Workspace,
} from "../order/index.ts";
import { evaluate } from "../scalar/evaluate.ts";
import { allocateTouched, inChunks } from "../wasm/chunks.ts";
import type { Pointer } from "../wasm/scratch.ts";
import type { Request } from "./request.ts";
import { type Frames, pieceTable } from "./targets.ts";
import { deliverPicks, loadWords } from "./words.ts";

function bounded(steps: number): number {
  return Math.max(-TOO_FAR, Math.min(steps, TOO_FAR));
}

/** An i32 for each position: its row's count, an integer in which NULL is 0, as `countsToSteps` turns it. */
export async function loadSteps(
  counts: Vector,
  { factor = 1, shift = 0, least = -TOO_FAR }: { factor?: number; shift?: number; least?: number },
  rows: Placement,
  workspace: Workspace,
): Promise<Pointer> {
  const steps = await loadWords([counts], Storage.Int64, rows, workspace);
  const present = await gatherValidity(counts.validity, rows, workspace);
  await inChunks(rows.rowCount, workspace.task, (from, to) =>
    workspace.scratch.kernels.countsToSteps(steps, present, factor, shift, least, from, to),
  );
  return steps;
}

export async function filledWith(
  value: number,
  count: number,
  workspace: Workspace,
): Promise<Pointer> {
  const { scratch } = workspace;
  const pointer = await allocateTouched(4 * count, workspace);
  scratch.view(Int32Array, pointer, count).fill(bounded(value));
  return pointer;
}

/** An i32 for each frame: the place to pick, from 1, or -1 for the last. */
export async function placesToPick(
  { place }: MethodOf<"pick">,
  request: Request,
): Promise<Pointer> {
  const { call, input, targets, workspace } = request;
  const { results } = targets;
  const nth = call.args[1];
  if (place !== "nth") {
    return filledWith(place === "first" ? 1 : -1, results.rowCount, workspace);
  }
  if (nth.kind === "literal") {
    return filledWith(Number(nth.value), results.rowCount, workspace);
  }
  const counts = await evaluate(nth, input, workspace.task);
  return loadSteps(counts, { least: 1 }, results, workspace);
}

export async function pickValue(
  method: MethodOf<"pick">,
  request: Request<Frames>,
): Promise<Vector> {
  const { args, targets, workspace } = request;
  const { scratch, task } = workspace;
  const { pieces, rows, results } = targets;
  const picks = await placesToPick(method, request);
  const table = pieceTable(targets, scratch);
  await inChunks(results.rowCount, task, (from, to) =>
    scratch.kernels.pickInFrames(picks, table, pieces.length, rows.permutation, from, to),
  );
  return deliverPicks(args[0], picks, results, workspace);
}

/** The defaults of just the rows that need one, since another row's may fail. Points their picks at them. */
async function defaultsOf(
  fallback: Bound,
  picks: Pointer,
  batch: Batch,
  workspace: Workspace,
): Promise<Vector> {
  const { scratch, task } = workspace;
  const rows = await allocateTouched(4 * batch.rowCount, workspace);
  const count = scratch.kernels.pickDefaults(picks, batch.rowCount, rows);
  const vectors = new Map<ColumnId, Vector>();
  for (const { id } of referencesOf(fallback)) {
    vectors.set(id, await takeVector(vectorIn(batch, id), { rows, count }, workspace));
  }
  return evaluate(fallback, { rowCount: count, vectors }, task);
}

/** How far lag or lead goes: the same number of rows from each, or an i32 for each position. */
export type Steps = { readonly constant: number } | { readonly byPosition: Pointer };

/** lag or lead, given the way from the steps to an input row, or -1, for each position. */
export async function valuesAtOffset(
  { direction }: MethodOf<"offset">,
  {
    call,
    values,
    input,
    order,
  }: { call: AggregateCall; values: Vector; input: Batch; order: Placement },
  workspace: Workspace,
  pick: (steps: Steps) => Promise<Pointer>,
): Promise<Vector> {
  const [, offset, fallback] = call.args;
  let steps: Steps;
  let known: Validity = null;
  if (offset.kind === "literal") {
    steps = { constant: direction * bounded(Number(offset.value)) };
  } else {
    const counts = await evaluate(offset, input, workspace.task);
    steps = { byPosition: await loadSteps(counts, { factor: direction }, order, workspace) };
    known = counts.validity;
  }
  const rows = await scatter(await pick(steps), 4, order, workspace);
  const parts = fallback ? [values, await defaultsOf(fallback, rows, input, workspace)] : [values];
  const list = { rows, count: order.rowCount };
  const result = await takeVector(concat(values.type, parts), list, workspace);
  return { ...result, validity: bothValid(result.validity, known) };
}
