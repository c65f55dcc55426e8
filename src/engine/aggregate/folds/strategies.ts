/** The ways to fold an associative aggregate over its targets. Each serves every fold. */
import { RECORD_BYTES, Step, TARGETS_PER_RUN } from "../../../../asm/window/codes.ts";
import type { Workspace } from "../../order/index.ts";
import { allocateTouched, inChunks } from "../../wasm/chunks.ts";
import type { Pointer } from "../../wasm/scratch.ts";
import { type Codes, openBag } from "../sweep.ts";
import {
  type FixedFrames,
  type Frames,
  type GroupedRows,
  measure,
  pieceTable,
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

/** Does a step from `from` towards `to`, and returns how far it came. See asm/window/folds/fold.ts. */
export type FoldKernel = (step: Step, record: Pointer, from: number, to: number) => number;

export interface FoldJob {
  readonly kernel: FoldKernel;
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

function stateBytes({ kernel, finish }: FoldJob): number {
  const bytes = kernel(Step.Measure, 0, 0, 0);
  if (!finish && bytes !== 8) {
    throw new Error("a fold whose state is not a word needs a way to finish");
  }
  return bytes;
}

/** Room for `count` states, of which the first `cleared` are empty. */
async function statesFor(
  job: FoldJob,
  count: number,
  cleared: number,
  { scratch, task }: Workspace,
): Promise<Pointer> {
  const states = scratch.allocate(stateBytes(job) * count);
  await inChunks(cleared, task, (from, to) => job.kernel(Step.Clear, states, from, to));
  return states;
}

/** A strategy that leaves the states of a run of targets at `states`, once each record has had its turn. */
interface Sweep extends Pick<Run, "states" | "sizes"> {
  readonly step: Step;
  readonly records: readonly Pointer[];
}

async function foldInRuns(
  job: FoldJob,
  frames: Frames,
  { step, records, states, sizes }: Sweep,
  { scratch, task }: Workspace,
): Promise<Folded> {
  const { rowCount } = frames.results;
  const results = scratch.allocate(job.resultBytes * rowCount);
  for (let from = 0; from < rowCount; from += TARGETS_PER_RUN) {
    const to = Math.min(rowCount, from + TARGETS_PER_RUN);
    for (const record of records) {
      for (let next = from; next < to; await task.checkpoint()) {
        next = job.kernel(step, record, next, to);
      }
    }
    const out = results + job.resultBytes * from;
    if (job.finish) {
      job.finish({ count: to - from, states, sizes: sizes + 4 * from, out });
    } else {
      scratch.write(out, scratch.view(Uint8Array, states, 8 * (to - from)));
    }
    task.report({ stage: "Computing aggregates", fraction: to / rowCount });
  }
  return { out: results, sizes };
}

async function foldByStacks(job: FoldJob, frames: Frames, workspace: Workspace): Promise<Folded> {
  const { scratch } = workspace;
  const { movesBack, isAnchored } = frames;
  const { sizes, widest } = await measure(frames, workspace);
  const states = await statesFor(job, TARGETS_PER_RUN, 0, workspace);
  const records: Pointer[] = [];
  for (const { starts, ends } of frames.pieces) {
    const record = scratch.allocate(RECORD_BYTES);
    const suffixes = await statesFor(job, isAnchored ? 1 : widest + 1, 1, workspace);
    const prefixes = await statesFor(job, movesBack ? widest + 1 : 1, 1, workspace);
    const isLater = records.length > 0;
    scratch.kernels.openTwoStacks(
      record,
      job.values,
      starts,
      ends,
      suffixes,
      prefixes,
      movesBack,
      states,
      isLater,
    );
    records.push(record);
  }
  return foldInRuns(job, frames, { step: Step.TwoStacks, records, states, sizes }, workspace);
}

async function foldByTree(job: FoldJob, frames: Frames, workspace: Workspace): Promise<Folded> {
  const { scratch, task } = workspace;
  const { rowCount } = frames.rows;
  const { sizes } = await measure(frames, workspace);
  const states = await statesFor(job, TARGETS_PER_RUN, 0, workspace);
  const nodes = await statesFor(job, rowCount, 0, workspace);
  const pieces = pieceTable(frames, scratch);
  const tree = scratch.allocate(RECORD_BYTES);
  scratch.kernels.openRangeTree(tree, job.values, nodes, pieces, frames.pieces.length, states);
  await inChunks(rowCount, task, (from, to) => job.kernel(Step.GrowRangeTree, tree, from, to));
  return foldInRuns(
    job,
    frames,
    { step: Step.RangeTree, records: [tree], states, sizes },
    workspace,
  );
}

async function foldByBlocks(
  job: FoldJob,
  frames: FixedFrames,
  workspace: Workspace,
): Promise<Folded> {
  const { scratch, task } = workspace;
  const { lower, upper, present } = frames;
  const { starts, count } = frames.partitions;
  const { rowCount } = frames.results;
  const out = await allocateTouched(8 * rowCount, workspace);
  const record = scratch.allocate(RECORD_BYTES);
  scratch.kernels.openBlockScan(record, job.values, present, lower, upper, starts, out);
  job.kernel(Step.BlockScan, record, 0, count);
  await task.checkpoint();
  const holdsOwnRow = present === 0 && lower <= 0 && upper >= 0;
  const sizes = holdsOwnRow && !job.needsSizes ? 0 : await sizesOf(frames, workspace);
  await inChunks(job.finish ? rowCount : 0, task, (from, to) => {
    const words = out + 8 * from;
    job.finish?.({ count: to - from, states: words, sizes: sizes + 4 * from, out: words });
  });
  return { out, sizes };
}

async function foldByGroup(
  job: FoldJob,
  groups: GroupedRows,
  workspace: Workspace,
): Promise<Folded> {
  const { scratch, task } = workspace;
  const count = groups.results.rowCount;
  const record = scratch.allocate(RECORD_BYTES);
  const states = await statesFor(job, count, count, workspace);
  scratch.kernels.openByGroup(record, job.values, groups.ids, states);
  await inChunks(groups.rows.rowCount, task, (from, to) =>
    job.kernel(Step.ByGroup, record, from, to),
  );
  const { finish, resultBytes } = job;
  if (!finish) {
    return { out: states, sizes: groups.mayBeEmpty ? await sizesOf(groups, workspace) : 0 };
  }
  const sizes = await sizesOf(groups, workspace);
  const out = scratch.allocate(resultBytes * count);
  const finishRun = (from: number, to: number): void =>
    finish({
      count: to - from,
      states: states + stateBytes(job) * from,
      sizes: sizes + 4 * from,
      out: out + resultBytes * from,
    });
  await inChunks(count, task, finishRun, TARGETS_PER_RUN);
  return { out, sizes };
}

export function foldAll(job: FoldJob, targets: Targets, workspace: Workspace): Promise<Folded> {
  switch (targets.kind) {
    case "frames":
      return (targets.jumps ? foldByTree : foldByStacks)(job, targets, workspace);
    case "fixed":
      return foldByBlocks(job, targets, workspace);
    case "groups":
      return foldByGroup(job, targets, workspace);
  }
}

/** Folds one row of each frame for each of its `codes`, in their order. */
export async function foldDistinct(
  job: FoldJob,
  codes: Codes,
  frames: Frames,
  workspace: Workspace,
): Promise<Folded> {
  const { scratch } = workspace;
  const sizes = scratch.allocate(4 * frames.results.rowCount);
  const bag = openBag(codes, frames, sizes, scratch);
  const nodes = await statesFor(job, 2 * codes.leaves, 2 * codes.leaves, workspace);
  const states = await statesFor(job, TARGETS_PER_RUN, 0, workspace);
  scratch.kernels.openDistinctTree(bag, job.values, nodes, codes.leaves, states);
  const sweep = { step: Step.DistinctTree, records: [bag], states, sizes };
  return foldInRuns(job, frames, sweep, workspace);
}
