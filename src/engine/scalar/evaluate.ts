/** Evaluates an expression over a batch. */
import { constantVector, slice } from "../../columns/select.ts";
import type { Vector } from "../../columns/vector.ts";
import { type Bound, operandsOf } from "../../plan/expression/bound.ts";
import type { Task } from "../../protocol/task.ts";
import { type Batch, vectorIn } from "../batch.ts";
import { compile, prepare } from "./compile.ts";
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

function* evaluation(bound: Bound, batch: Batch): Work<Vector> {
  const { rowCount } = batch;
  const node = yield* compile(bound);
  if (node.constant !== undefined || rowCount === 0) {
    return constantVector(bound.type, node.constant ?? null, rowCount);
  }
  const inChunks = termsIn(bound) > MANY_TERMS ? chunker(SMALLEST_CHUNK_OF_MANY_TERMS) : chunker();
  return yield* inChunks(rowCount, (start, end) =>
    runToEnd(node.run, {
      start,
      length: end - start,
      total: rowCount,
      column: (id) => ({ vector: slice(vectorIn(batch, id), start, end) }),
      wanted: everyRow,
    }),
  );
}

/** The expression's value in every row. The result may share memory with the batch's columns. */
export async function evaluate(bound: Bound, batch: Batch, task: Task): Promise<Vector> {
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
