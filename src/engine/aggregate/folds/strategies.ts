/** The ways to fold an associative aggregate over its targets. Each serves every fold. */
import { type Fold, RECORD_BYTES } from "../../../../asm/window/codes.ts";
import type { Workspace } from "../../order/index.ts";
import { inChunks } from "../../wasm/chunks.ts";
import type { Pointer, Scratch } from "../../wasm/scratch.ts";
import { allOf, type Codes, openBag, sweepOver } from "../sweep.ts";
import {
  type FixedFrames,
  type Frames,
  type GroupedRows,
  measure,
  sizesOf,
  type Targets,
} from "../targets.ts";

/** The states of consecutive targets, with room for their results. */
export interface Run {
  readonly count: number;
  readonly states: Pointer;
  readonly sizes: Pointer;
  readonly out: Pointer;
}

export interface FoldJob {
  readonly fold: Fold;
  /** What the fold reads, by position. */
  readonly values: Pointer;
  readonly resultBytes: number;
  /** Makes results of states. Without it, a state is a word and is its own result. */
  readonly finish?: (run: Run) => void;
  /** Whether sizes are wanted even where no frame can be empty. */
  readonly needsSizes?: boolean;
}

/** A result and a size for each target. Sizes of 0 mean that no target is empty. */
export interface Folded {
  readonly out: Pointer;
  readonly sizes: Pointer;
}

/** Few enough that their states stay in the cache until they are finished. */
const TARGETS_PER_RUN = 1 << 12;

function emptyStates(fold: Fold, count: number, scratch: Scratch): Pointer {
  const states = scratch.allocate(scratch.kernels.stateBytes(fold) * count);
  scratch.kernels.clearStates(fold, states, count);
  return states;
}

/** Has `step` leave the states of a run of targets at `states`, and finishes each run in turn. */
async function foldInRuns(
  job: FoldJob,
  frames: Frames,
  { states, sizes }: Pick<Run, "states" | "sizes">,
  { scratch, task }: Workspace,
  step: (from: number, to: number) => number,
): Promise<Folded> {
  const results = scratch.allocate(job.resultBytes * frames.results.rowCount);
  await sweepOver(allOf(frames), task, (from, to) => {
    const reached = step(from, Math.min(to, from + TARGETS_PER_RUN));
    const out = results + job.resultBytes * from;
    if (job.finish) {
      job.finish({ count: reached - from, states, sizes: sizes + 4 * from, out });
    } else {
      const bytes = 8 * (reached - from);
      scratch.view(Uint8Array, out, bytes).set(scratch.view(Uint8Array, states, bytes));
    }
    return reached;
  });
  return { out: results, sizes };
}

async function foldByStacks(job: FoldJob, frames: Frames, workspace: Workspace): Promise<Folded> {
  const { scratch } = workspace;
  const { kernels } = scratch;
  const { fold, values } = job;
  const { movesBack } = frames;
  const { sizes, widest } = measure(frames, scratch);
  await workspace.task.checkpoint();
  const stack = (depth: number): Pointer => {
    const entries = scratch.allocate(kernels.stateBytes(fold) * (depth + 1));
    kernels.clearStates(fold, entries, 1);
    return entries;
  };
  const states = stack(TARGETS_PER_RUN);
  const records = frames.pieces.map(({ starts, ends }, index) => {
    const record = scratch.allocate(RECORD_BYTES);
    const suffixes = stack(frames.isAnchored ? 0 : widest);
    const prefixes = stack(movesBack ? widest : 0);
    const isLater = index > 0;
    kernels.openTwoStacks(
      record,
      values,
      starts,
      ends,
      suffixes,
      prefixes,
      movesBack,
      states,
      isLater,
    );
    return record;
  });
  return foldInRuns(job, frames, { states, sizes }, workspace, (from, to) => {
    for (const record of records) {
      kernels.slideTwoStacks(fold, record, from, to);
    }
    return to;
  });
}

async function foldByBlocks(
  job: FoldJob,
  frames: FixedFrames,
  { scratch, task }: Workspace,
): Promise<Folded> {
  const { lower, upper, present } = frames;
  const { starts, count } = frames.partitions;
  const { rowCount } = frames.results;
  const out = scratch.allocate(8 * rowCount);
  const record = scratch.allocate(RECORD_BYTES);
  scratch.kernels.scanBlocks(
    job.fold,
    record,
    job.values,
    present,
    lower,
    upper,
    starts,
    count,
    out,
  );
  await task.checkpoint();
  const holdsOwnRow = present === 0 && lower <= 0 && upper >= 0;
  const sizes = holdsOwnRow && !job.needsSizes ? 0 : sizesOf(frames, scratch);
  job.finish?.({ count: rowCount, states: out, sizes, out });
  return { out, sizes };
}

async function foldByGroup(
  job: FoldJob,
  groups: GroupedRows,
  { scratch, task }: Workspace,
): Promise<Folded> {
  const count = groups.results.rowCount;
  const record = scratch.allocate(RECORD_BYTES);
  const states = emptyStates(job.fold, count, scratch);
  await inChunks(groups.rows.rowCount, task, (from, to) => {
    scratch.kernels.foldByGroup(job.fold, record, job.values, groups.ids, from, to, states);
  });
  const { finish, resultBytes } = job;
  if (!finish) {
    return { out: states, sizes: groups.mayBeEmpty ? sizesOf(groups, scratch) : 0 };
  }
  const sizes = sizesOf(groups, scratch);
  const out = scratch.allocate(resultBytes * count);
  const stateBytes = scratch.kernels.stateBytes(job.fold);
  const finishRun = (from: number, to: number): void =>
    finish({
      count: to - from,
      states: states + stateBytes * from,
      sizes: sizes + 4 * from,
      out: out + resultBytes * from,
    });
  await inChunks(count, task, finishRun, TARGETS_PER_RUN);
  return { out, sizes };
}

export function foldAll(job: FoldJob, targets: Targets, workspace: Workspace): Promise<Folded> {
  switch (targets.kind) {
    case "frames":
      return foldByStacks(job, targets, workspace);
    case "fixed":
      return foldByBlocks(job, targets, workspace);
    case "groups":
      return foldByGroup(job, targets, workspace);
  }
}

/** Folds each frame's distinct values, which `codes` tells apart. */
export function foldDistinct(
  job: FoldJob,
  codes: Codes,
  frames: Frames,
  workspace: Workspace,
): Promise<Folded> {
  const { scratch } = workspace;
  const sizes = scratch.allocate(4 * frames.results.rowCount);
  const bag = openBag(codes, frames, sizes, scratch);
  const nodes = emptyStates(job.fold, 2 * codes.leaves, scratch);
  const states = emptyStates(job.fold, TARGETS_PER_RUN, scratch);
  scratch.kernels.openDistinctTree(bag, job.values, nodes, codes.leaves, states);
  return foldInRuns(job, frames, { states, sizes }, workspace, (from, to) =>
    scratch.kernels.sweepDistinctTree(job.fold, bag, from, to),
  );
}
