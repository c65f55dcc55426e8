/** The sets of rows that an aggregate is asked about: a frame for each row of a window, or groups. */

import {
  allocateZeroed,
  gather,
  type Placement,
  type Runs,
  type Workspace,
} from "../order/index.ts";
import { allocateTouched, inChunks } from "../wasm/chunks.ts";
import type { Pointer, Scratch } from "../wasm/scratch.ts";

/** A stretch of positions for each frame, as two arrays of i32. Ends are exclusive. */
export interface Piece {
  readonly starts: Pointer;
  readonly ends: Pointer;
}

interface Common {
  /** The rows that positions refer to. */
  readonly rows: Placement;
  /** How many targets there are, and where in the result each belongs. */
  readonly results: Placement;
}

/** Any frames at all, each made of one to three pieces. */
export interface Frames extends Common {
  readonly kind: "frames";
  readonly pieces: readonly Piece[];
  /** Whether any two frames either share their start or share no row. */
  readonly isAnchored: boolean;
  /** Whether a bound can be less than the one before it. */
  readonly movesBack: boolean;
  /** Whether it can be anywhere at all, as when an offset comes from a column. */
  readonly jumps?: boolean;
}

/** For each row, those from `lower` to `upper` places after it in its partition. */
export interface FixedFrames extends Common {
  readonly kind: "fixed";
  readonly partitions: Runs;
  readonly lower: number;
  readonly upper: number;
  /** A byte for each position, 0 where the row does not count; or 0 if every row does. */
  readonly present: Pointer;
}

/** Groups of rows that are in no order: `ids` has the group of each position. */
export interface GroupedRows extends Common {
  readonly kind: "groups";
  readonly ids: Pointer;
  /** Whether a group may have lost all of its rows, to a filter or as NULLs. */
  readonly mayBeEmpty: boolean;
}

export type Targets = Frames | FixedFrames | GroupedRows;

export function inOrder(rowCount: number): Placement {
  return { rowCount, permutation: 0 };
}

/** The rows whose flag is set, and for each position how many of them come before it. */
export async function selectRows(
  rows: Placement,
  flags: Pointer,
  workspace: Workspace,
): Promise<{ selected: Placement; before: Pointer }> {
  const { scratch } = workspace;
  const { rowCount, permutation } = rows;
  const list = await allocateTouched(4 * rowCount, workspace);
  const before = await allocateTouched(4 * (rowCount + 1), workspace);
  const kept = scratch.kernels.selectFlagged(flags, permutation, rowCount, list, before);
  return { selected: { rowCount: kept, permutation: list }, before };
}

/** The same targets over only the flagged rows, so that no algorithm has to know of the others. */
export async function restrict(
  targets: Targets,
  flags: Pointer,
  workspace: Workspace,
): Promise<Targets> {
  if (flags === 0) {
    return targets;
  }
  if (targets.kind === "fixed") {
    return { ...targets, present: flags };
  }
  const { selected, before } = await selectRows(targets.rows, flags, workspace);
  await workspace.task.checkpoint();
  if (targets.kind === "groups") {
    const ids = await gather(targets.ids, 4, selected, workspace);
    return { ...targets, rows: selected, ids, mayBeEmpty: true };
  }
  const { rowCount } = targets.results;
  const narrow = (edges: Pointer): Promise<Pointer> =>
    gather(before, 4, { rowCount, permutation: edges }, workspace);
  const pieces: Piece[] = [];
  for (const { starts, ends } of targets.pieces) {
    pieces.push({ starts: await narrow(starts), ends: await narrow(ends) });
  }
  return { ...targets, rows: selected, pieces };
}

/** The same frames with their bounds stored, for an algorithm that needs them. */
export async function withStoredBounds(
  frames: FixedFrames,
  workspace: Workspace,
): Promise<Targets> {
  const { scratch } = workspace;
  const { rows, results, partitions, lower, upper, present } = frames;
  const edgeAt = async (shift: number): Promise<Pointer> => {
    const edge = await allocateTouched(4 * rows.rowCount, workspace);
    scratch.kernels.rowsEdge(shift, partitions.starts, partitions.count, edge);
    return edge;
  };
  const isAnchored = lower <= -rows.rowCount;
  const pieces = [{ starts: await edgeAt(lower), ends: await edgeAt(upper + 1) }];
  return restrict(
    { kind: "frames", rows, results, pieces, isAnchored, movesBack: false },
    present,
    workspace,
  );
}

/** From the first row of each frame to its last, with whatever is excluded between them. */
export function outlineOf({ pieces }: Frames): Piece {
  return { starts: pieces[0].starts, ends: pieces[pieces.length - 1].ends };
}

/** An i32 for each position: the number of its run. */
export async function runNumbers(
  { starts, count }: Runs,
  rowCount: number,
  workspace: Workspace,
): Promise<Pointer> {
  const { scratch } = workspace;
  const numbers = await allocateTouched(4 * rowCount, workspace);
  scratch.kernels.numberRuns(starts, count, numbers);
  return numbers;
}

const PIECE_BYTES = 16;

/** The pieces as the table that kernels read. Each sweep needs a new one, since it keeps its place there. */
export function pieceTable({ pieces }: Frames, scratch: Scratch): Pointer {
  const table = scratch.allocate(PIECE_BYTES * pieces.length);
  for (const [index, { starts, ends }] of pieces.entries()) {
    scratch.kernels.openPiece(table, index, starts, ends);
  }
  return table;
}

/** An i32 for each frame, its number of rows; and the greatest of them. */
export async function measure(
  frames: Frames,
  workspace: Workspace,
): Promise<{ sizes: Pointer; widest: number }> {
  const { scratch } = workspace;
  const count = frames.results.rowCount;
  const sizes = await allocateTouched(4 * count, workspace);
  const table = pieceTable(frames, scratch);
  const widest = scratch.kernels.measureFrames(table, frames.pieces.length, count, sizes);
  return { sizes, widest };
}

/** An i32 for each target, its number of rows. */
export async function sizesOf(targets: Targets, workspace: Workspace): Promise<Pointer> {
  const { kernels } = workspace.scratch;
  const count = targets.results.rowCount;
  switch (targets.kind) {
    case "frames":
      return (await measure(targets, workspace)).sizes;
    case "groups": {
      const sizes = await allocateZeroed(4 * count, workspace);
      await inChunks(targets.rows.rowCount, workspace.task, (from, to) =>
        kernels.sizeGroups(targets.ids, from, to, sizes),
      );
      return sizes;
    }
    case "fixed": {
      const { lower, upper, partitions, present } = targets;
      const sizes = await allocateTouched(4 * count, workspace);
      const before =
        present === 0 ? 0 : (await selectRows(targets.rows, present, workspace)).before;
      kernels.measureFixedFrames(lower, upper, partitions.starts, partitions.count, before, sizes);
      return sizes;
    }
  }
}
