/** What ordering and grouping take and give. */
import type { Vector } from "../../columns/vector.ts";
import type { StepContext } from "../batch.ts";
import type { Pointer, Scratch } from "../wasm/scratch.ts";

export type Workspace = Pick<StepContext, "scratch" | "task" | "note">;

/** Rows staged at a time. Their keys and words fit the second-level cache together. */
export const CHUNK_ROWS = 8192;

export interface OrderKey {
  readonly vector: Vector;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** The break of a position that starts a peer group. A peer of the position before it has 0. */
export const NEW_PEERS = 1;
/** The break of a position that starts a partition, and with it a peer group. */
export const NEW_PARTITION = 2;

/** Consecutive runs of positions. */
export interface Runs {
  readonly count: number;
  /** An i32 for each run, and then the number of rows. */
  readonly starts: Pointer;
}

/** Which input row stands at each position. */
export interface Placement {
  readonly rowCount: number;
  /** An i32 for each position, or 0 where the input is already in order. */
  readonly permutation: Pointer;
}

export interface RowOrder extends Placement {
  readonly partitions: Runs;
  /** A byte for each position: 0, `NEW_PEERS` or `NEW_PARTITION`. */
  readonly breaks: Pointer;
}

/** Rows with equal keys, numbered from 0 in order of first appearance. NULL equals NULL. */
export interface Groups {
  readonly count: number;
  /** An i32 for each row. */
  readonly ids: Pointer;
  /** An i32 for each group. */
  readonly firstRows: Pointer;
}

/** Distinct values, numbered from 0 in ascending order. NULL, if there is one, comes first. */
export interface Ranks {
  readonly count: number;
  /** An i32 for each row. */
  readonly ranks: Pointer;
  /** The i32 first row of each rank. */
  readonly rows: Pointer;
}

/** Some row numbers, as i32. */
export interface RowList {
  readonly count: number;
  readonly rows: Pointer;
}

/** The runs that start wherever a break is at least `level`. */
export function runsOf(breaks: Pointer, rowCount: number, level: number, scratch: Scratch): Runs {
  const count = scratch.kernels.countBreaks(breaks, rowCount, level);
  const starts = scratch.allocate(4 * (count + 1));
  scratch.kernels.listBreaks(breaks, rowCount, level, starts);
  return { count, starts };
}

/** The peer groups of all partitions, end to end. */
export function peersOf({ breaks, rowCount }: RowOrder, scratch: Scratch): Runs {
  return runsOf(breaks, rowCount, NEW_PEERS, scratch);
}

/** How many bits it takes to tell `count` things apart. */
export function bitsFor(count: number): number {
  return count <= 1 ? 0 : 32 - Math.clz32(count - 1);
}
