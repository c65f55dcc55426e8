/** Evaluates an expression over a batch, a chunk of rows at a time. */
import { concat, constantVector, slice, take } from "../../columns/select.ts";
import { allValid, type Validity } from "../../columns/validity.ts";
import {
  arrayFor,
  bytesOf,
  type FixedVector,
  fixedVector,
  type StringVector,
  type Vector,
} from "../../columns/vector.ts";
import { SashframeError } from "../../plan/errors.ts";
import type { Bound } from "../../plan/expression/bound.ts";
import { isNested } from "../../plan/types/cast.ts";
import type { DataType } from "../../plan/types/data-type.ts";
import type { Task } from "../../protocol/task.ts";
import { type Batch, vectorIn } from "../batch.ts";
import { compile } from "./compile.ts";
import { type Chunk, countInto } from "./node.ts";

// Chunks are powers of two, so each starts on a byte of a validity bitmap. They grow while they are
// quick and shrink when they are slow, which keeps checkpoints close whatever a row costs.
const FIRST_CHUNK = 256;
const SMALLEST_CHUNK = 8;
const LARGEST_CHUNK = 8192;
const QUICK_MILLISECONDS = 10;
const SLOW_MILLISECONDS = 40;

function nextSize(size: number, milliseconds: number): number {
  if (milliseconds < QUICK_MILLISECONDS) {
    return Math.min(2 * size, LARGEST_CHUNK);
  }
  return milliseconds > SLOW_MILLISECONDS ? Math.max(size / 2, SMALLEST_CHUNK) : size;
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

/** Copies each chunk's result out of the nodes' buffers, into the whole column. */
interface Collector {
  add(piece: Vector, start: number): void;
  finish(): Vector;
}

function validityCollector(rowCount: number): { validity: Validity; add: Collector["add"] } {
  return {
    validity: null,
    add({ validity, length }, start) {
      if (validity !== null) {
        this.validity ??= allValid(rowCount);
        this.validity.set(validity.subarray(0, (length + 7) >> 3), start >> 3);
      }
    },
  };
}

function fixedCollector(type: DataType, rowCount: number): Collector {
  const values = arrayFor(type, rowCount);
  const bytes = bytesOf(values);
  const nulls = validityCollector(rowCount);
  return {
    add(piece, start) {
      bytes.set(bytesOf((piece as FixedVector).values), start * (bytes.length / rowCount));
      nulls.add(piece, start);
    },
    finish: () => fixedVector(type, values, nulls.validity),
  };
}

function stringCollector(type: DataType, rowCount: number): Collector {
  const codes = new Int32Array(rowCount);
  const nulls = validityCollector(rowCount);
  const pieces: StringVector[] = [];
  return {
    add(vector, start) {
      const piece = vector as StringVector;
      codes.set(piece.codes, start);
      nulls.add(piece, start);
      pieces.push({ ...piece, codes: codes.subarray(start, start + piece.length), validity: null });
    },
    finish() {
      const shared = pieces.every(({ dictionary }) => dictionary === pieces[0].dictionary);
      const joined = shared ? { ...pieces[0], codes, length: rowCount } : concat(type, pieces);
      return { ...joined, validity: nulls.validity };
    },
  };
}

function nestedCollector(type: DataType): Collector {
  const pieces: Vector[] = [];
  return {
    add: (piece) => pieces.push(take(piece, countInto(new Int32Array(piece.length)))),
    finish: () => concat(type, pieces),
  };
}

function collectorFor(type: DataType, rowCount: number): Collector {
  if (isNested(type)) {
    return nestedCollector(type);
  }
  return (type.kind === "string" ? stringCollector : fixedCollector)(type, rowCount);
}

/** The expression's value in every row. The result may share memory with the batch's columns. */
export async function evaluate(bound: Bound, batch: Batch, task: Task): Promise<Vector> {
  const { type } = bound;
  const { rowCount } = batch;
  if (bound.kind === "column") {
    return vectorIn(batch, bound.id);
  }
  if (type.kind === "calendarInterval") {
    const message =
      "An interval of both months and days can only be added to a time. Keep its parts in two columns.";
    throw new SashframeError("UNSUPPORTED", message);
  }
  const node = await compile(bound);
  if (node.constant !== undefined || rowCount === 0) {
    return constantVector(type, node.constant ?? null, rowCount);
  }
  if (rowCount <= FIRST_CHUNK) {
    return node.run(chunkOf(batch, 0, rowCount));
  }
  const collector = collectorFor(type, rowCount);
  for (let start = 0, size = FIRST_CHUNK; start < rowCount; ) {
    const began = performance.now();
    collector.add(node.run(chunkOf(batch, start, size)), start);
    start += size;
    size = nextSize(size, performance.now() - began);
    await task.checkpoint();
  }
  return collector.finish();
}
