/** Emits the rows of each row's frame, with the target's index and each row's distance from it. */

import type { Steps } from "../../columns/steps.ts";
import { fixedVector, wordsOf } from "../../columns/vector.ts";
import { checkRowCount } from "../../plan/limits.ts";
import type { WindowFrame } from "../../plan/operator.ts";
import { stepwise } from "../../protocol/task.ts";
import { type Batch, type StepContext, withVectors } from "../batch.ts";
import { groupRows } from "../order/index.ts";
import { evaluateKeys } from "../rows/keys.ts";
import { takeBatch } from "../rows/take-batch.ts";

const ROWS_BETWEEN_CHECKPOINTS = 1 << 20;

/** Each target row's frame: its first row, and how many rows it has. */
interface Frames {
  readonly firsts: Int32Array;
  readonly sizes: Int32Array;
  readonly total: number;
}

/** `ids` is equal for rows with equal `within` values. */
function* framesOf({ start, end }: WindowFrame, ids: Int32Array): Steps<Frames> {
  const firsts = new Int32Array(ids.length);
  const sizes = new Int32Array(ids.length);
  let total = 0;
  let runStart = 0;
  let runEnd = 0;
  for (let row = 0; row < ids.length; row++) {
    if (row === runEnd) {
      runStart = row;
      while (runEnd < ids.length && ids[runEnd] === ids[row]) {
        runEnd++;
      }
    }
    const first = start === null ? runStart : Math.max(runStart, row + start);
    const last = end === null ? runEnd - 1 : Math.min(runEnd - 1, row + end);
    firsts[row] = first;
    sizes[row] = Math.max(0, last - first + 1);
    total += sizes[row];
    if (row % ROWS_BETWEEN_CHECKPOINTS === 0) {
      yield;
    }
  }
  return { firsts, sizes, total };
}

/** The output's source rows, and its two bigint columns as pairs of 32-bit words. */
interface Output {
  readonly rows: Int32Array;
  readonly segments: Int32Array;
  readonly positions: Int32Array;
}

function emitFrame(frames: Frames, target: number, at: number, output: Output): void {
  const { rows, segments, positions } = output;
  const end = frames.firsts[target] + frames.sizes[target];
  for (let row = frames.firsts[target], index = at; row < end; row++, index++) {
    rows[index] = row;
    segments[2 * index] = target;
    positions[2 * index] = row - target;
    positions[2 * index + 1] = (row - target) >> 31;
  }
}

export async function runWindowFrame(
  operator: WindowFrame,
  [input]: readonly Batch[],
  context: StepContext,
): Promise<Batch> {
  const { scratch, task } = context;
  const { within, segment, position } = operator;
  const { ids } = await groupRows(await evaluateKeys(within, input, task), input.rowCount, context);
  const frames = await stepwise(
    framesOf(operator, scratch.view(Int32Array, ids, input.rowCount)),
    task,
  );
  const count = frames.total;
  checkRowCount(count, "The output of windowFrame");
  const rows = scratch.allocate(4 * count);
  const segments = new BigInt64Array(count);
  const positions = new BigInt64Array(count);
  const output = {
    rows: scratch.view(Int32Array, rows, count),
    segments: wordsOf(segments),
    positions: wordsOf(positions),
  };
  for (let target = 0, emitted = 0, checked = 0; target < input.rowCount; target++) {
    emitFrame(frames, target, emitted, output);
    emitted += frames.sizes[target];
    if (target + emitted - checked > ROWS_BETWEEN_CHECKPOINTS) {
      checked = target + emitted;
      await task.checkpoint();
    }
  }
  return withVectors(await takeBatch(input, { rows, count }, context), [
    [segment.id, fixedVector(segment.type, segments)],
    [position.id, fixedVector(position.type, positions)],
  ]);
}
