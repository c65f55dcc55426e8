/** The sets of rows that an aggregate is asked about: a frame for each row of a window, or groups. */
import { gather, type Placement, type Runs, type Workspace } from "../order/index.ts";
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
export function selectRows(
  rows: Placement,
  flags: Pointer,
  scratch: Scratch,
): { selected: Placement; before: Pointer } {
  const { rowCount, permutation } = rows;
  const list = scratch.allocate(4 * rowCount);
  const before = scratch.allocate(4 * (rowCount + 1));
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
  const { selected, before } = selectRows(targets.rows, flags, workspace.scratch);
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
export function withStoredBounds(frames: FixedFrames, workspace: Workspace): Promise<Targets> {
  const { scratch } = workspace;
  const { rows, results, partitions, lower, upper, present } = frames;
  const [starts, ends] = [lower, upper + 1].map((shift) => {
    const edge = scratch.allocate(4 * rows.rowCount);
    scratch.kernels.rowsEdge(shift, partitions.starts, partitions.count, edge);
    return edge;
  });
  const isAnchored = lower <= -rows.rowCount;
  const pieces = [{ starts, ends }];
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
export function runNumbers({ starts, count }: Runs, rowCount: number, scratch: Scratch): Pointer {
  const numbers = scratch.allocate(4 * rowCount);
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
export function measure(frames: Frames, scratch: Scratch): { sizes: Pointer; widest: number } {
  const count = frames.results.rowCount;
  const sizes = scratch.allocate(4 * count);
  const table = pieceTable(frames, scratch);
  const widest = scratch.kernels.measureFrames(table, frames.pieces.length, count, sizes);
  return { sizes, widest };
}

/** An i32 for each target, its number of rows. */
export function sizesOf(targets: Targets, scratch: Scratch): Pointer {
  const { kernels } = scratch;
  const count = targets.results.rowCount;
  switch (targets.kind) {
    case "frames":
      return measure(targets, scratch).sizes;
    case "groups": {
      const sizes = scratch.allocateZeroed(4 * count);
      kernels.sizeGroups(targets.ids, 0, targets.rows.rowCount, sizes);
      return sizes;
    }
    case "fixed": {
      const { lower, upper, partitions, present } = targets;
      const sizes = scratch.allocate(4 * count);
      const before = present === 0 ? 0 : selectRows(targets.rows, present, scratch).before;
      kernels.measureFixedFrames(lower, upper, partitions.starts, partitions.count, before, sizes);
      return sizes;
    }
  }
}
