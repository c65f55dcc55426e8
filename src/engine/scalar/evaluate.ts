/** Evaluates an expression over a batch. */
import { repeating, slice } from "../../columns/select.ts";
import { originOf } from "../../columns/shared-rows.ts";
import { vectorOf } from "../../columns/values.ts";
import type { Vector } from "../../columns/vector.ts";
import { type Bound, operandsOf, referencesOf } from "../../plan/expression/bound.ts";
import type { Task } from "../../protocol/task.ts";
import { type Batch, vectorIn } from "../batch.ts";
import { compile, prepare } from "./compile.ts";
import type { Source } from "./node.ts";
import { chunker } from "./results/chunks.ts";
import { runToEnd, type Work } from "./work.ts";

/** Each term costs a chunk some time whatever its rows, which a smaller chunk would only repeat. */
const MANY_TERMS = 500;
const SMALLEST_CHUNK_OF_MANY_TERMS = 2048;

function termsIn(bound: Bound): number {
  return operandsOf(bound).reduce((terms, operand) => terms + termsIn(operand), 1);
}

function everyRow(): boolean {
  return true;
}

function sourceOf(vector: Vector, start: number, end: number): Source {
  const origin = originOf(vector);
  return origin
    ? { vector: origin.source, rows: origin.rows.subarray(start, end) }
    : { vector: slice(vector, start, end) };
}

function* evaluation(bound: Bound, batch: Batch): Work<Vector> {
  const { rowCount } = batch;
  const node = yield* compile(bound);
  if (node.constant !== undefined || rowCount === 0) {
    return yield* repeating(vectorOf(bound.type, [node.constant ?? null]), 0, rowCount);
  }
  const inChunks = termsIn(bound) > MANY_TERMS ? chunker(SMALLEST_CHUNK_OF_MANY_TERMS) : chunker();
  return yield* inChunks(rowCount, (start, end) =>
    runToEnd(node.run, {
      start,
      length: end - start,
      total: rowCount,
      column: (id) => sourceOf(vectorIn(batch, id), start, end),
      wanted: everyRow,
    }),
  );
}

async function evaluateEachRow(bound: Bound, batch: Batch, task: Task): Promise<Vector> {
  if (bound.kind === "column") {
    return vectorIn(batch, bound.id);
  }
  const work = evaluation(await prepare(bound), batch);
  let step = work.next();
  while (!step.done) {
    await task.checkpoint();
    step = work.next();
  }
  return step.value;
}

/** The expression's value in every row. The result may share memory with the batch's columns. */
export async function evaluate(bound: Bound, batch: Batch, task: Task): Promise<Vector> {
  const eachRow = (inner: Bound, rows: Batch): Promise<Vector> =>
    evaluateEachRow(inner, rows, task);
  if (!referencesOf(bound).some(({ id }) => originOf(vectorIn(batch, id)))) {
    return eachRow(bound, batch);
  }
  const { withSharedWorkDone } = await import("../rows/shared-work.ts");
  return eachRow(...(await withSharedWorkDone(bound, batch, eachRow)));
}
