/** Reads arrays and maps where they lie, and makes results out of their elements. */
import { take } from "../../../columns/select.ts";
import { isValid, takeValidity, type Validity } from "../../../columns/validity.ts";
import type { ListVector, Vector } from "../../../columns/vector.ts";
import { checkRowCount } from "../../../plan/limits.ts";
import type { DataType } from "../../../plan/types/data-type.ts";
import type { Chunk, Implementation, Node, Source } from "../node.ts";
import { withRoom } from "../results/text-pool.ts";
import { runArguments } from "../strict.ts";
import { isDue, resumable, type Work } from "../work.ts";

/** A chunk's lists, and the other arguments of the function that reads them. */
export interface Lists {
  readonly elements: Vector;
  /** Row i is the elements from `starts[i]` up to `ends[i]`. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly others: readonly Vector[];
  /** Valid where the list and every other argument are. */
  readonly validity: Validity;
  /** Whether the row is valid and wanted. */
  isLive(row: number): boolean;
}

/** A constant, or an outer column inside a lambda, is not copied once for each row that sees it. */
export function listsOf([list, ...rest]: readonly Node[], chunk: Chunk): Lists {
  const { vector, rows }: Source = list.source?.(chunk) ?? { vector: list.run(chunk) };
  const { offsets, elements } = vector as ListVector;
  const present = rows ? takeValidity(vector.validity, rows) : vector.validity;
  const [others, validity] = runArguments(rest, chunk, present);
  return {
    elements,
    starts: rows?.map((row) => offsets[row]) ?? offsets.subarray(0, chunk.length),
    ends: rows?.map((row) => offsets[row + 1]) ?? offsets.subarray(1),
    others,
    validity,
    isLive: (row) => isValid(validity, row) && chunk.wanted(row),
  };
}

export function listVector(
  type: DataType,
  offsets: Int32Array,
  elements: Vector,
  validity: Validity = null,
): ListVector {
  return { layout: "list", type, length: offsets.length - 1, validity, offsets, elements };
}

/** A long list is searched in stretches of this many elements, with a chance to pause after each. */
const STRETCH = 1 << 16;

/** Looks at a stretch of a row's elements. `found` is what it gave for the last stretch, or -1. */
type Finder = (start: number, end: number, row: number, found: number) => number;

/** Positions in the elements, of which -1 is NULL, for each live row. */
export function* searchEach({ starts, ends, isLive }: Lists, find: Finder): Work<Int32Array> {
  const positions = new Int32Array(starts.length).fill(-1);
  for (let row = 0; row < starts.length; row++) {
    for (let start = isLive(row) ? starts[row] : ends[row]; start < ends[row]; start += STRETCH) {
      const end = Math.min(start + STRETCH, ends[row]);
      positions[row] = find(start, end, row, positions[row]);
      if (isDue(end - start)) {
        yield;
      }
    }
  }
  return positions;
}

/** A growing list of positions, kept off the JavaScript heap since it can be very long. */
export class Positions {
  length = 0;
  #slots: Int32Array = new Int32Array(16);

  push(position: number): void {
    if (this.length === this.#slots.length) {
      this.#reserve(1);
    }
    this.#slots[this.length++] = position;
  }

  pushRange(start: number, end: number): void {
    const slots = this.#reserve(end - start);
    const shift = this.length - start;
    for (let position = start; position < end; position++) {
      slots[position + shift] = position;
    }
    this.length += end - start;
  }

  /** None, if `count` is not positive. */
  pushCopies(position: number, count: number): void {
    if (count > 0) {
      this.#reserve(count).fill(position, this.length, this.length + count);
      this.length += count;
    }
  }

  /** The last `count` positions, which may be rearranged in place. */
  last(count = this.length): Int32Array {
    return this.#slots.subarray(this.length - count, this.length);
  }

  #reserve(count: number): Int32Array {
    checkRowCount(this.length + count, "The elements of an array column");
    this.#slots = withRoom(this.#slots, this.length + count);
    return this.#slots;
  }
}

/** Adds to `picked` the positions of the elements that make up a row's result. -1 gives a NULL. */
export type Picker = (picked: Positions, start: number, end: number, row: number) => void;

/** A picker that takes more than a pass over the row. */
export type SlowPicker = (...args: Parameters<Picker>) => Work<void>;

/** Arrays of the elements of `source` that `pick` chooses for each live row. */
export function* pickEach(
  lists: Lists,
  type: DataType,
  pick: Picker | SlowPicker,
  source = lists.elements,
): Work<ListVector> {
  const { starts, ends, validity } = lists;
  const offsets = new Int32Array(starts.length + 1);
  const picked = new Positions();
  for (let row = 0; row < starts.length; row++) {
    const work = lists.isLive(row) && pick(picked, starts[row], ends[row], row);
    if (work) {
      yield* work;
    }
    offsets[row + 1] = picked.length;
    if (isDue(ends[row] - starts[row] + picked.length - offsets[row])) {
      yield;
    }
  }
  return listVector(type, offsets, take(source, picked.last()), validity);
}

/** Picks the elements for which `keeps` holds. */
export function keeping(keeps: (position: number) => boolean): Picker {
  return (picked, start, end) => {
    for (let position = start; position < end; position++) {
      if (keeps(position)) {
        picked.push(position);
      }
    }
  };
}

export const pickAll: Picker = (picked, start, end) => picked.pushRange(start, end);

/** A function whose first argument is a list. */
export function onLists(
  compute: (lists: Lists, type: DataType) => Vector | Work<Vector>,
): Implementation {
  return (args, type) => resumable((chunk) => compute(listsOf(args, chunk), type));
}
