/**
 * Sorts values a stretch of frames at a time, after Suomela ("Median filtering is equivalent to
 * sorting", 2014). A frame needs only the order of the values near it, so where frames are narrow the
 * sort and the search both stay in the processor's cache, however long the table is.
 */
import { slice } from "../../../columns/select.ts";
import type { Vector } from "../../../columns/vector.ts";
import {
  type OrderKey,
  orderRows,
  type RowOrder,
  rankValues,
  takeVector,
} from "../../order/index.ts";
import { allocateTouched, inChunks } from "../../wasm/chunks.ts";
import type { Pointer } from "../../wasm/scratch.ts";
import type { Request } from "../request.ts";
import { allOf, type Codes, leavesFor, type TargetRange } from "../sweep.ts";
import { type Frames, outlineOf } from "../targets.ts";
import { distributionKernels } from "./kernels.ts";

/** The positions from `first` up to `end`. */
export interface Span {
  readonly first: number;
  readonly end: number;
}

/** Some consecutive targets, and the positions that their frames cover. */
interface Reach extends Span {
  readonly range: TargetRange;
}

export interface Stretch extends Reach {
  /** The vectors to sort, cut to those positions. */
  readonly vectors: readonly Vector[];
}

const FEWEST_ROWS = 1 << 14;
/** Neighbouring stretches both sort the frame where they meet, so a stretch is several frames long. */
const FRAMES_PER_STRETCH = 4;

function stretchFrom(
  from: number,
  withOwnRows: boolean,
  { targets, workspace }: Request<Frames>,
): Reach {
  const count = targets.results.rowCount;
  const outline = outlineOf(targets);
  const starts = workspace.scratch.view(Int32Array, outline.starts, count);
  const ends = workspace.scratch.view(Int32Array, outline.ends, count);
  const firstOf = (target: number): number =>
    Math.min(starts[target], withOwnRows ? target : Infinity);
  const endOf = (target: number): number => Math.max(ends[target], withOwnRows ? target + 1 : 0);
  const first = firstOf(from);
  const isLongEnough = (last: number): boolean =>
    endOf(last) - first >=
    Math.max(FEWEST_ROWS, FRAMES_PER_STRETCH * (endOf(last) - firstOf(last)));
  let to = from + 1;
  while (to < count && !isLongEnough(to - 1)) {
    to = Math.min(count, to + Math.ceil((to - from) / 4));
  }
  return { range: { from, to, count }, first, end: endOf(to - 1) };
}

/** All targets as one stretch. */
export async function wholeStretch(
  sorted: readonly Vector[],
  { targets, workspace }: Request<Frames>,
): Promise<Stretch> {
  const { permutation: rows, rowCount: count } = targets.rows;
  const vectors: Vector[] = [];
  for (const vector of sorted) {
    vectors.push(rows === 0 ? vector : await takeVector(vector, { rows, count }, workspace));
  }
  return { range: allOf(targets), first: 0, end: count, vectors };
}

/**
 * Calls `work` on stretches that cover all targets, and releases what it allocates after each. `sorted`
 * are the vectors that it will sort. With `withOwnRows`, a stretch holds its targets' own positions too.
 */
export async function forEachStretch(
  request: Request<Frames>,
  { sorted, withOwnRows = false }: { sorted: readonly Vector[]; withOwnRows?: boolean },
  work: (stretch: Stretch) => Promise<void>,
): Promise<void> {
  const { targets, workspace } = request;
  const whole = await wholeStretch(sorted, request);
  // A string's rank costs a sort of its whole dictionary, which is not worth repeating.
  if (targets.movesBack || sorted.some(({ layout }) => layout !== "fixed")) {
    return workspace.scratch.scope(() => work(whole));
  }
  for (let from = 0; from < targets.results.rowCount; ) {
    const stretch = stretchFrom(from, withOwnRows, request);
    const vectors = whole.vectors.map((vector) => slice(vector, stretch.first, stretch.end));
    await workspace.scratch.scope(() => work({ ...stretch, vectors }));
    from = stretch.range.to;
  }
}

/** The input rows of `count` indexes into a span. A null `indexes` stands for 0, 1, 2 and so on. */
export async function inputRows(
  indexes: Pointer,
  count: number,
  { first }: Span,
  { targets, workspace }: Request,
): Promise<Pointer> {
  const { scratch, task } = workspace;
  const { permutation, rowCount } = targets.rows;
  const rows = scratch.allocate(4 * count);
  await inChunks(count, task, (from, to) => {
    const out = scratch.view(Int32Array, rows, count);
    const given = indexes !== 0 && scratch.view(Int32Array, indexes, count);
    const order = permutation !== 0 && scratch.view(Int32Array, permutation, rowCount);
    for (let index = from; index < to; index++) {
      const position = first + (given ? given[index] : index);
      out[index] = order ? order[position] : position;
    }
  });
  return rows;
}

/** A stretch's one vector, and its ranks, whose `rowByCode` are rows of `values`. */
export async function rankSpan(
  span: Stretch,
  request: Request,
): Promise<{ values: Vector; ranks: Codes }> {
  const [values] = span.vectors;
  const { ranks, count, rows } = await rankValues(
    values,
    request.workspace,
    request.call.descending,
  );
  // Kernels index the codes by position, and addresses wrap around, so this one may be negative.
  const codes = ranks - 4 * span.first;
  return { values, ranks: { codes, count, leaves: leavesFor(count), rowByCode: rows } };
}

/** The positions of a span in the order of some keys. Those that tie keep the window's order. */
export interface SortedSpan {
  readonly order: RowOrder;
  /** An i32 for each index into the span: its place in that order. */
  readonly places: Pointer;
  /** The i32 input row at each place. */
  readonly rows: Pointer;
}

/** The stretch's vectors are those of `keys`. */
export async function sortPositions(
  keys: readonly OrderKey[],
  span: Stretch,
  request: Request,
): Promise<SortedSpan> {
  const { workspace } = request;
  const count = span.end - span.first;
  const localKeys = keys.map((key, index) => ({ ...key, vector: span.vectors[index] }));
  const order = await orderRows([], localKeys, count, workspace);
  const places = await allocateTouched(4 * count, workspace);
  distributionKernels(workspace.scratch).placesOf(order.permutation, count, places);
  return { order, places, rows: await inputRows(order.permutation, count, span, request) };
}
