/**
 * The sort. Each row becomes a word: as many key bits as fit above its row number. Words are split by
 * their top digit until a bucket fits the cache, where a kernel finishes it. If the key has more bits,
 * the rows that are still tied are given new words and sorted again, run by run.
 */
import { inChunks } from "../wasm/chunks.ts";
import type { Pointer } from "../wasm/scratch.ts";
import { bitsFor, CHUNK_ROWS, NEW_PARTITION, NEW_PEERS, type Workspace } from "./row-order.ts";

/** The most words that the kernel sorts at once. */
const MOST_IN_CACHE = 1 << 15;
/** A split aims at buckets of this many words. */
const BUCKET_WORDS = 1 << 12;
/** A wider split writes to more places at once than the processor's caches can follow. */
const MOST_SPLIT_BITS = 10;
const WORDS_BETWEEN_CHECKPOINTS = 1 << 17;

/** One word's worth of the key. */
export interface Round {
  /** A word's bits from here up, if it is below 64, belong to partition keys. */
  readonly partitionShift: number;
  /**
   * Adds key bits to a chunk of words that hold only their row numbers. `rows` lists those numbers, or is
   * the first of them where they are consecutive.
   */
  pack(words: Pointer, count: number, rows: Int32Array | number): void;
}

export interface SortTarget {
  readonly rowCount: number;
  readonly permutation: Pointer;
  readonly breaks: Pointer;
}

/** Words to sort, as much spare room, and the position in the order of the first of them. */
interface Stretch {
  readonly words: Pointer;
  readonly spare: Pointer;
  readonly count: number;
  readonly position: number;
}

class WordSorter {
  readonly #target: SortTarget;
  readonly #workspace: Workspace;
  readonly #rowBits: number;
  readonly #words: Pointer;
  readonly #spare: Pointer;
  readonly #cacheSpare: Pointer;
  readonly #counters: Pointer;
  #partitionShift = 64;
  #sinceCheckpoint = 0;

  constructor(target: SortTarget, workspace: Workspace) {
    const { rowCount } = target;
    const { scratch } = workspace;
    this.#target = target;
    this.#workspace = workspace;
    this.#rowBits = bitsFor(rowCount);
    this.#words = scratch.allocate(8 * rowCount);
    this.#spare = scratch.allocate(8 * rowCount);
    this.#cacheSpare = scratch.allocate(8 * Math.min(rowCount, MOST_IN_CACHE));
    this.#counters = scratch.allocate(4 * 2048);
  }

  async sortAll(round: Round): Promise<void> {
    const { scratch, task } = this.#workspace;
    const { rowCount } = this.#target;
    const packChunk = (start: number, end: number): void => {
      const words = this.#words + 8 * start;
      scratch.kernels.sequenceWords(words, end - start, BigInt(start), 1n);
      round.pack(words, end - start, start);
    };
    await inChunks(rowCount, task, packChunk, CHUNK_ROWS);
    this.#partitionShift = round.partitionShift;
    await this.#sort({ words: this.#words, spare: this.#spare, count: rowCount, position: 0 });
  }

  /** Sorts each run of tied rows by `round`. Gives false if there was none. */
  async sortTies(round: Round): Promise<boolean> {
    const { scratch, task } = this.#workspace;
    const { rowCount, permutation, breaks } = this.#target;
    const runs = scratch.allocate(4 * rowCount);
    // The spare words are not needed until the tied rows have been packed.
    const tiedRows = this.#spare;
    const runCount = scratch.kernels.listTies(breaks, permutation, rowCount, runs, tiedRows);
    let listed = scratch.view(Int32Array, runs, 2 * runCount);
    let tiedCount = 0;
    for (let run = 0; run < runCount; run++) {
      tiedCount += listed[2 * run + 1];
    }
    const packChunk = (start: number, end: number): void => {
      const words = this.#words + 8 * start;
      scratch.kernels.widenWords(words, end - start, tiedRows + 4 * start);
      round.pack(words, end - start, scratch.view(Int32Array, tiedRows + 4 * start, end - start));
    };
    await inChunks(tiedCount, task, packChunk, CHUNK_ROWS);
    this.#partitionShift = round.partitionShift;
    for (let run = 0, words = this.#words; run < runCount; run++) {
      const count = listed[2 * run + 1];
      const pending = this.#sort({ words, spare: this.#spare, count, position: listed[2 * run] });
      if (pending) {
        await pending;
        listed = scratch.view(Int32Array, runs, 2 * runCount);
      }
      words += 8 * count;
    }
    return runCount > 0;
  }

  /** Gives a promise only if there is something to wait for, since most stretches take microseconds. */
  #sort(stretch: Stretch): Promise<void> | undefined {
    const { scratch, task } = this.#workspace;
    const { words, count, position } = stretch;
    if (count > MOST_IN_CACHE) {
      return scratch.scope(() => this.#split(stretch));
    }
    scratch.kernels.sortAndUnpackWords(
      words,
      count,
      this.#rowBits,
      this.#partitionShift,
      this.#cacheSpare,
      this.#counters,
      this.#target.permutation + 4 * position,
      this.#target.breaks + position,
    );
    this.#sinceCheckpoint += count;
    if (this.#sinceCheckpoint < WORDS_BETWEEN_CHECKPOINTS) {
      return undefined;
    }
    this.#sinceCheckpoint = 0;
    task.report({ stage: "Sorting", fraction: position / this.#target.rowCount });
    return task.checkpoint();
  }

  async #split(stretch: Stretch): Promise<void> {
    const { words, spare, count, position } = stretch;
    const { scratch, task } = this.#workspace;
    let topBit = 0;
    await inChunks(count, task, (start, end) => {
      const bits = scratch.kernels.varyingBitsOfWords(words + 8 * start, end - start, words);
      topBit = Math.max(topBit, bits);
    });
    if (topBit <= this.#rowBits) {
      const { permutation, breaks } = this.#target;
      const rows = permutation + 4 * position;
      scratch.kernels.unpackWords(words, count, this.#rowBits, 64, rows, breaks + position);
      return;
    }
    const bits = this.#splitBits(count, topBit);
    const shift = topBit - bits;
    const ends = await this.#distribute(stretch, shift, bits);
    let start = 0;
    let previousDigit = 0;
    for (const [digit, end] of ends.entries()) {
      if (end === start) {
        continue;
      }
      if (start > 0) {
        this.#markBreak(position + start, shift + 31 - Math.clz32(digit ^ previousDigit));
      }
      const bucket = { words: spare + 8 * start, spare: words + 8 * start };
      await this.#sort({ ...bucket, count: end - start, position: position + start });
      start = end;
      previousDigit = digit;
    }
  }

  /** Splits right down to partitions where it can, since each is often in order already. */
  #splitBits(count: number, topBit: number): number {
    const partitionBits = topBit - this.#partitionShift;
    const wanted = bitsFor(count / BUCKET_WORDS);
    const bits = partitionBits <= MOST_SPLIT_BITS ? Math.max(wanted, partitionBits) : wanted;
    return Math.min(bits, MOST_SPLIT_BITS, topBit - this.#rowBits);
  }

  /** Moves the words to their spare room in order of one digit, and gives where each bucket ends. */
  async #distribute(stretch: Stretch, shift: number, bits: number): Promise<Int32Array> {
    const { words, spare, count } = stretch;
    const { scratch, task } = this.#workspace;
    const { kernels } = scratch;
    const mask = (1 << bits) - 1;
    const cursors = scratch.allocateZeroed(4 << bits);
    await inChunks(count, task, (start, end) => {
      kernels.countDigits(words + 8 * start, end - start, shift, mask, cursors);
    });
    kernels.startsFromCounts(cursors, 1 << bits);
    await inChunks(count, task, (start, end) => {
      kernels.distributeWords(words + 8 * start, end - start, shift, mask, cursors, spare);
    });
    return scratch.view(Int32Array, cursors, 1 << bits).slice();
  }

  #markBreak(position: number, highestChangedBit: number): void {
    const level = highestChangedBit >= this.#partitionShift ? NEW_PARTITION : NEW_PEERS;
    this.#workspace.scratch.view(Uint8Array, this.#target.breaks + position, 1)[0] = level;
  }
}

/** Fills the target's permutation and breaks, for at least one row. Rounds run until no tie is left. */
export async function sortByRounds(
  rounds: Iterable<Round>,
  target: SortTarget,
  workspace: Workspace,
): Promise<void> {
  const { scratch } = workspace;
  scratch.view(Uint8Array, target.breaks, 1)[0] = NEW_PARTITION;
  await scratch.scope(async () => {
    const sorter = new WordSorter(target, workspace);
    let isFirst = true;
    for (const round of rounds) {
      if (isFirst) {
        await sorter.sortAll(round);
      } else if (!(await scratch.scope(() => sorter.sortTies(round)))) {
        break;
      }
      isFirst = false;
    }
  });
}
