/** Reads arrays and maps where they lie, and makes results out of their elements. */
import { take } from "../../../columns/select.ts";
import { isValid, takeValidity, type Validity } from "../../../columns/validity.ts";
import type { ListVector, Vector } from "../../../columns/vector.ts";
import type { DataType } from "../../../plan/types/data-type.ts";
import type { Chunk, Implementation, Node, Source } from "../node.ts";
import { runArguments } from "../strict.ts";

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

/** Positions in the elements, of which -1 is NULL, for each live row. */
export function findEach(
  lists: Lists,
  find: (start: number, end: number, row: number) => number,
): Int32Array {
  return lists.starts.map((start, row) =>
    lists.isLive(row) ? find(start, lists.ends[row], row) : -1,
  );
}

/** Adds to `picked` the positions of the elements that make up a row's result. */
export type Picker = (picked: number[], start: number, end: number, row: number) => void;

/** Arrays of the elements of `source` that `pick` chooses for each live row. */
export function pickEach(
  lists: Lists,
  type: DataType,
  pick: Picker,
  source = lists.elements,
): ListVector {
  const { starts, ends, validity } = lists;
  const offsets = new Int32Array(starts.length + 1);
  const picked: number[] = [];
  for (let row = 0; row < starts.length; row++) {
    if (lists.isLive(row)) {
      pick(picked, starts[row], ends[row], row);
    }
    offsets[row + 1] = picked.length;
  }
  return listVector(type, offsets, take(source, Int32Array.from(picked)), validity);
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

export const pickAll = keeping(() => true);

/** A function whose first argument is a list. */
export function onLists(compute: (lists: Lists, type: DataType) => Vector): Implementation {
  return (args, type) => (chunk) => compute(listsOf(args, chunk), type);
}
