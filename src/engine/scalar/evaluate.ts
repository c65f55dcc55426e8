/** Evaluates an expression over a batch, a chunk of rows at a time. */
import { constantVector, slice } from "../../columns/select.ts";
import type { Vector } from "../../columns/vector.ts";

import { type Bound, operandsOf } from "../../plan/expression/bound.ts";
import type { Task } from "../../protocol/task.ts";
import { type Batch, vectorIn } from "../batch.ts";
import { Collector } from "./collector.ts";
import { compile } from "./compile.ts";
import type { Chunk } from "./node.ts";

// Chunks are powers of two, so each starts on a byte of a validity bitmap. They grow while they are
// quick and shrink when they are slow, which keeps checkpoints close whatever a row costs.
const FIRST_CHUNK = 256;
const SMALLEST_CHUNK = 8;
const LARGEST_CHUNK = 8192;
const QUICK_MILLISECONDS = 10;
const SLOW_MILLISECONDS = 40;

/** Each term costs a chunk some time whatever its rows, which a smaller chunk would only repeat. */
const MANY_TERMS = 500;
const SMALLEST_CHUNK_OF_MANY_TERMS = 2048;

function termsIn(bound: Bound): number {
  return operandsOf(bound).reduce((terms, operand) => terms + termsIn(operand), 1);
}

function nextSize(size: number, milliseconds: number): number {
  if (milliseconds < QUICK_MILLISECONDS) {
    return Math.min(2 * size, LARGEST_CHUNK);
  }
  return milliseconds > SLOW_MILLISECONDS ? size / 2 : size;
}

function chunkOf(batch: Batch, start: number, size: number): Chunk {
  const end = Math.min(start + size, batch.rowCount);
  return {
    start,
    length: end - start,
    total: batch.rowCount,
    column: (id) => ({ vector: slice(vectorIn(batch, id), start, end) }),
    wanted: everyRow,
  };
}

function everyRow(): boolean {
  return true;
}

/** The expression's value in every row. The result may share memory with the batch's columns. */
export async function evaluate(bound: Bound, batch: Batch, task: Task): Promise<Vector> {
  const { type } = bound;
  const { rowCount } = batch;
  if (bound.kind === "column") {
    return vectorIn(batch, bound.id);
  }
  const node = await compile(bound);
  if (node.constant !== undefined || rowCount === 0) {
    return constantVector(type, node.constant ?? null, rowCount);
  }
  if (rowCount <= FIRST_CHUNK) {
    return node.run(chunkOf(batch, 0, rowCount));
  }
  const smallest = termsIn(bound) > MANY_TERMS ? SMALLEST_CHUNK_OF_MANY_TERMS : SMALLEST_CHUNK;
  const collector = new Collector(rowCount);
  for (let start = 0, size = Math.max(FIRST_CHUNK, smallest); start < rowCount; ) {
    const began = performance.now();
    collector.add(node.run(chunkOf(batch, start, size)));
    start += size;
    size = Math.max(nextSize(size, performance.now() - began), smallest);
    await task.checkpoint();
  }
  return collector.finish();
}
