/**
 * Reuses the memory of columns that a query no longer needs. First touching a fresh column's pages costs
 * more than most kernels do, and a query makes several columns for each one that it returns.
 */
import { originOf } from "../columns/shared-rows.ts";
import {
  arrayClassOf,
  arrayFor,
  type FixedArray,
  slotsPerRow,
  type Vector,
} from "../columns/vector.ts";
import type { DataType } from "../plan/types/data-type.ts";

/** The allocator reuses smaller arrays by itself. */
const LEAST_BYTES = 1 << 18;
const MOST_BYTES = 16 * 2 ** 20;
/** How many buffers may be lent at once, and how many may lie spare. */
const MOST_LENT = 32;
const MOST_SPARE = 8;
const KEPT_MILLISECONDS = 10_000;

const lent = new Set<ArrayBuffer>();
/** The oldest first. */
let spare: ArrayBuffer[] = [];
/** A worker runs one query at a time. Where several engines share a thread, nothing is taken back. */
let runningQueries = 0;
let timer: ReturnType<typeof setTimeout> | undefined;

/** `arrayFor`, for a column that nothing but the query's batches will hold once its step is over. */
export function recycledArray(type: DataType, length: number): FixedArray {
  const ArrayClass = arrayClassOf(type);
  const bytes = length * slotsPerRow(type) * ArrayClass.BYTES_PER_ELEMENT;
  if (bytes < LEAST_BYTES || bytes > MOST_BYTES || runningQueries === 0 || lent.size >= MOST_LENT) {
    return arrayFor(type, length);
  }
  const place = spare.findLastIndex(({ byteLength }) => byteLength === bytes);
  const buffer = place < 0 ? new ArrayBuffer(bytes) : spare.splice(place, 1)[0];
  if (place >= 0) {
    new Uint8Array(buffer).fill(0);
  }
  lent.add(buffer);
  return new ArrayClass(buffer);
}

/** The arrays that a vector keeps its rows in. A shared one is not made to copy them. */
function arraysOf(vector: Vector): FixedArray[] {
  const origin = originOf(vector);
  if (origin) {
    return [origin.rows, ...arraysOf(origin.source)];
  }
  const validity = vector.validity ? [vector.validity] : [];
  switch (vector.layout) {
    case "fixed":
      return [...validity, vector.values];
    case "string":
      return [...validity, vector.codes, vector.dictionary.offsets, vector.dictionary.bytes];
    case "list":
      return [...validity, vector.offsets, ...arraysOf(vector.elements)];
    case "struct":
      return [...validity, ...vector.fields.flatMap(arraysOf)];
  }
}

/** Between steps: takes back every lent buffer that none of the vectors still in use lies in. */
export function takeBackUnused(inUse: () => readonly Vector[]): void {
  if (lent.size === 0 || runningQueries > 1) {
    return;
  }
  const used = new Set(
    inUse()
      .flatMap(arraysOf)
      .map(({ buffer }) => buffer),
  );
  const unused = [...lent].filter((buffer) => !used.has(buffer));
  for (const buffer of unused) {
    lent.delete(buffer);
  }
  spare = [...spare, ...unused].slice(-MOST_SPARE);
}

/** Runs a query. Whatever is still lent when it ends belongs to its result. */
export async function whileRecycling<Result>(query: () => Promise<Result>): Promise<Result> {
  clearTimeout(timer);
  runningQueries++;
  try {
    return await query();
  } finally {
    runningQueries--;
    lent.clear();
    if (spare.length > 0) {
      timer = setTimeout(() => spare.splice(0), KEPT_MILLISECONDS);
      // In Node, a timer would keep the process alive.
      timer.unref?.();
    }
  }
}
