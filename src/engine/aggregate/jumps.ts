/**
 * Orders frames whose bounds jump about so that a bag can still sweep from one to the next: Mo's
 * algorithm. Frames that start in one block of √w rows are taken together, in the order of their ends, so
 * a frame of w rows costs O(√w) changes on average. The hole that EXCLUDE leaves is a third bound to keep
 * near, which makes it O(w^⅔).
 */
import { fixedVector } from "../../columns/vector.ts";
import { INT } from "../../plan/types/data-type.ts";
import { gather, type OrderKey, orderRows, type Workspace } from "../order/index.ts";
import { inChunks } from "../wasm/chunks.ts";
import type { Pointer } from "../wasm/scratch.ts";
import { type Frames, measure, outlineOf, type Piece } from "./targets.ts";

/** Frames this narrow cost less to fill afresh than to sort. */
const NARROW_ROWS = 16;

/** The block of each edge. Where `turns` is odd it counts backwards, so that a sweep goes to and fro. */
async function blocksOf(
  edges: Pointer,
  blockRows: number,
  turns: Int32Array,
  { scratch, task }: Workspace,
): Promise<Int32Array> {
  const blocks = new Int32Array(turns.length);
  await inChunks(turns.length, task, (from, to) => {
    const positions = scratch.view(Int32Array, edges, turns.length);
    for (let target = from; target < to; target++) {
      const block = Math.floor(positions[target] / blockRows);
      blocks[target] = turns[target] & 1 ? -block : block;
    }
  });
  return blocks;
}

/** The same frames, with their results still going to the same places. */
export async function inSweepOrder(frames: Frames, workspace: Workspace): Promise<Frames> {
  const { scratch } = workspace;
  const { rowCount } = frames.results;
  if (!frames.jumps) {
    return frames;
  }
  const outline = outlineOf(frames);
  const { widest } = await scratch.scope(() =>
    measure({ ...frames, pieces: [outline] }, workspace),
  );
  if (widest <= NARROW_ROWS) {
    return frames;
  }
  const hole = frames.pieces.length > 1 ? [frames.pieces[0].ends] : [];
  const blockRows = Math.ceil(widest ** (hole.length > 0 ? 2 / 3 : 1 / 2));
  const keys: OrderKey[] = [];
  let blocks: Int32Array = new Int32Array(rowCount);
  for (const edges of [outline.starts, ...hole, outline.ends]) {
    blocks = await blocksOf(edges, edges === outline.ends ? 1 : blockRows, blocks, workspace);
    keys.push({ vector: fixedVector(INT, blocks), descending: false, nullsFirst: true });
  }
  const order = await orderRows([], keys, rowCount, workspace);
  const moved = (values: Pointer): Promise<Pointer> => gather(values, 4, order, workspace);
  const pieces: Piece[] = [];
  for (const { starts, ends } of frames.pieces) {
    pieces.push({ starts: await moved(starts), ends: await moved(ends) });
  }
  const places = frames.results.permutation;
  const permutation = places === 0 ? order.permutation : await moved(places);
  return { ...frames, pieces, results: { rowCount, permutation } };
}
