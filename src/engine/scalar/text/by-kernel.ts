/** Runs a text kernel: on a whole chunk if that is small, and otherwise a row at a time. */
import type { Vector } from "../../../columns/vector.ts";
import { MAX_TEXT_BYTES } from "../../../plan/limits.ts";
import type { DataType } from "../../../plan/types/data-type.ts";
import type { Value } from "../../../plan/types/value.ts";
import type { Implementation, Node, Run } from "../node.ts";
import { textTooLong } from "../results/text-pool.ts";
import { type Arguments, byChunk, followingRule, type Rule, readerOf, setRows } from "../strict.ts";
import { isDue, type Work } from "../work.ts";
import { ArgumentLoader } from "./arguments.ts";
import { KernelResults } from "./results.ts";
import { type TextKernels, Workspace } from "./workspace.ts";

/** Some consecutive rows, in the kernels' memory. */
export interface Block {
  readonly space: Workspace;
  readonly count: number;
  /** One for each argument that is no setting. */
  readonly pointers: readonly number[];
  /** The values of the other arguments. */
  readonly settings: readonly Value[];
  /** Whether a kernel has set the flag of any row that is valid and wanted. */
  hasLiveFlag(): boolean;
}

interface Traits {
  /** How many of the last arguments are settings, which JavaScript must prepare. They are best constant. */
  readonly settings?: number;
  /** For the rows that the kernel misses. */
  readonly rule?: Rule;
}

export type TextKernel = Traits &
  (
    | { run(kernels: TextKernels, block: Block): void }
    | { /** For a kernel that can take more than a pass. */ work(block: Block): Work<void> }
  );

const MOST_BLOCK_BYTES = 8 * 2 ** 20;
/** Room that is not written costs nothing. */
const SPARE_ROOM = 4 * 2 ** 20;
/** A list's offsets take four bytes for each element, and it may have one for each byte. */
const MOST_LIST_ROOM = 4 * MAX_TEXT_BYTES + SPARE_ROOM;
const WIDEST_VALUE = 16;
const UNITS_PER_BLOCK = 256;

/** Gives a function that computes some rows of the arguments. The types are those of `args` and `type`. */
export function kernelRunner(
  args: readonly Node[],
  type: DataType,
  kernel: TextKernel,
): (given: Arguments) => Work<Vector> {
  const results = new KernelResults(type);
  const loadedCount = args.length - (kernel.settings ?? 0);
  const settings = args.slice(loadedCount);
  const mostRoom = type.kind === "array" ? MOST_LIST_ROOM : MAX_TEXT_BYTES;
  const missed = kernel.rule && followingRule(args, type, kernel.rule);

  /** Gives false, having done nothing, if the rows or their results are too large for one block. */
  function* runBlock(given: Arguments, start: number, end: number, values: Value[]): Work<boolean> {
    const count = end - start;
    for (let scale = 1; ; scale *= 4) {
      const space = Workspace.borrow();
      const { kernels } = space;
      const loader = new ArgumentLoader(space, count > 1 ? MOST_BLOCK_BYTES : Infinity);
      const loaded = given.vectors.slice(0, loadedCount);
      const pointers = loaded.map((vector) => loader.load(vector, start, end));
      if (!loader.isWithinBudget) {
        space.giveBack();
        return false;
      }
      const { textBytes } = loader;
      const room = Math.min(scale * (SPARE_ROOM + 2 * textBytes), mostRoom);
      const sizes = [WIDEST_VALUE * count, 4 * count, room, room];
      const [rowValues, misses, bytes, offsets] = sizes.map((size) => space.allocate(size));
      const hasLiveFlag = (): boolean =>
        space.bytes
          .subarray(rowValues, rowValues + count)
          .some((flag, row) => flag === 1 && given.isLive(start + row));
      const block = { space, count, pointers, settings: values, hasLiveFlag };
      kernels.beginOutput(rowValues, misses, bytes, offsets, room);
      if ("run" in kernel) {
        kernel.run(kernels, block);
      } else {
        yield* kernel.work(block);
      }
      const fits = !kernels.overflowed();
      const rows = space.words(misses, kernels.missCount()).map((row) => start + row);
      if (fits) {
        results.add(space, { values: rowValues, bytes, offsets }, start, end);
      }
      space.giveBack();
      if (isDue(UNITS_PER_BLOCK + (fits ? textBytes : room))) {
        yield;
      }
      if (fits && missed) {
        yield* setRows(results.output, rows, given, missed);
      }
      if (fits || count > 1) {
        return fits;
      }
      if (room === mostRoom) {
        throw textTooLong();
      }
    }
  }

  return function* (given) {
    const { vectors, length, isLive } = given;
    const readers = settings.map((node, index) => readerOf(node, vectors[loadedCount + index]));
    const settingsAt = (row: number): Value[] => readers.map((read) => read(row));
    results.begin(length, given.validity);
    let first = 0;
    while (first < length && !isLive(first)) {
      first++;
    }
    const isUniform =
      first + 1 < length && settings.every(({ constant }) => constant !== undefined);
    if (!isUniform || !(yield* runBlock(given, first, length, settingsAt(first)))) {
      for (let row = first; row < length; row++) {
        if (isLive(row)) {
          yield* runBlock(given, row, row + 1, settingsAt(row));
        }
      }
    }
    return results.finish();
  };
}

/** A function that is NULL wherever an argument is. */
export function byKernel(args: readonly Node[], type: DataType, kernel: TextKernel): Run {
  return byChunk(args, kernelRunner(args, type, kernel));
}

/** A function that is one kernel, which takes the count of rows and then the arguments. */
export function plainKernel(
  choose: (kernels: TextKernels) => (count: number, ...pointers: number[]) => void,
): Implementation {
  return (args, type) =>
    byKernel(args, type, {
      run: (kernels, { count, pointers }) => choose(kernels)(count, ...pointers),
    });
}
