/** Functions that add to arrays, take from them and combine them. */
import { isValid, validityWhere } from "../../../columns/validity.ts";
import type { FixedVector, ListVector, Vector } from "../../../columns/vector.ts";
import { type ArrayType, arrayType, structType } from "../../../plan/types/data-type.ts";
import { type Comparator, comparatorOf } from "../comparator.ts";
import { apply, type Implementation, type Implementations, sharing } from "../node.ts";
import { Output } from "../output.ts";
import { invalidValue } from "../strict.ts";
import { isDue, resumable, type Work } from "../work.ts";
import { array, structVector } from "./build.ts";
import { fieldsOf, mapping } from "./lambdas.ts";
import {
  keeping,
  type Lists,
  listsOf,
  listVector,
  onLists,
  type Picker,
  type Positions,
  pickEach,
  type SlowPicker,
} from "./lists.ts";
import { distinct, flatten } from "./rearrange.ts";
import { sortedRange } from "./sort.ts";

const remove = onLists((lists, type) => {
  const compare = comparatorOf(lists.elements, lists.others[0]);
  return pickEach(lists, type, (picked, start, end, row) =>
    keeping((position) => compare(position, row) !== 0)(picked, start, end, row),
  );
});

function intsOf(lists: Lists): Int32Array {
  return (lists.others[0] as FixedVector<Int32Array>).values;
}

const repeat: Implementation = ([value, count], type) =>
  onLists((lists) => {
    const counts = intsOf(lists);
    return pickEach(lists, type, (picked, start, _end, row) =>
      picked.pushCopies(start, counts[row]),
    );
  })([apply(array, [value], type), count], type);

/** The value is first put at the array's end, from where it is moved. */
const insert: Implementation = ([given, position, value], type) => {
  const arrays = apply(array, [given, apply(array, [value], type)], arrayType(type));
  return onLists((lists) => {
    const positions = intsOf(lists);
    return pickEach(lists, type, (picked, start, end, row) => {
      if (positions[row] === 0) {
        throw invalidValue("`array_insert` counts from 1, or from -1 at the end, but was given 0.");
      }
      const length = end - 1 - start;
      const before = positions[row] > 0 ? positions[row] - 1 : length + 1 + positions[row];
      const split = start + Math.max(0, Math.min(before, length));
      picked.pushRange(start, split);
      picked.pushCopies(-1, before - length);
      picked.push(end - 1);
      picked.pushCopies(-1, -before);
      picked.pushRange(split, end - 1);
    });
  })([apply(flatten, [arrays], type), position], type);
};

function search(sorted: Int32Array, position: number, compare: Comparator): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    const order = compare(position, sorted[middle]);
    if (order === 0) {
      return sorted[middle];
    }
    if (order < 0) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return -1;
}

const UNITS_PER_SEARCH = 16;

/** Tells `take` where each element is in the same row of `others`, or -1. NULL equals NULL. */
export function positionsIn(
  elements: Vector,
  others: Pick<ListVector, "offsets" | "elements">,
  take: (picked: Positions, own: number, found: number) => void,
): SlowPicker {
  const withinOthers = comparatorOf(others.elements, others.elements);
  const across = comparatorOf(elements, others.elements);
  return function* (picked, start, end, row) {
    const sorted = yield* sortedRange(others.offsets[row], others.offsets[row + 1], withinOthers);
    for (let position = start; position < end; position++) {
      take(picked, position, search(sorted, position, across));
      if (isDue(UNITS_PER_SEARCH)) {
        yield;
      }
    }
  };
}

/** The elements of the first array that are in the second, or those that are not. */
function filteredBy(isWanted: boolean): Implementation {
  return onLists((lists, type) => {
    const pick = positionsIn(
      lists.elements,
      lists.others[0] as ListVector,
      (picked, own, found) => {
        if (found >= 0 === isWanted) {
          picked.push(own);
        }
      },
    );
    return pickEach(lists, type, pick);
  });
}

function setOperation(isWanted: boolean): Implementation {
  return (args, type) => distinct([apply(filteredBy(isWanted), args, type)], type);
}

function countPresent({ offsets, elements }: ListVector, row: number): number {
  let count = 0;
  for (let position = offsets[row]; position < offsets[row + 1]; position++) {
    count += Number(isValid(elements.validity, position));
  }
  return count;
}

const overlap: Implementation = (args, type) =>
  sharing(args, (both) => {
    const shared = filteredBy(true)(both, args[0].type);
    const output = new Output(type);
    return (chunk) => {
      const common = shared(chunk) as ListVector;
      const lists = both.map((node) => node.run(chunk) as ListVector);
      output.begin(chunk.length, common.validity);
      for (let row = 0; row < chunk.length; row++) {
        const lengths = lists.map(({ offsets }) => offsets[row + 1] - offsets[row]);
        const hasNull = lists.some((list, index) => countPresent(list, row) < lengths[index]);
        output.set(
          row,
          countPresent(common, row) > 0 || (hasNull && !lengths.includes(0) ? null : false),
        );
      }
      return output.finish();
    };
  });

export const zip: Implementation = (args, type) =>
  resumable(function* (chunk): Work<Vector> {
    const sides = args.map((arg) => listsOf([arg], chunk));
    const validity = validityWhere(chunk.length, (row) => sides.every((side) => side.isLive(row)));
    const lengthAt = (row: number): number =>
      Math.max(0, ...sides.map(({ starts, ends }) => ends[row] - starts[row]));
    const pick: Picker = (picked, start, end, row) => {
      picked.pushRange(start, end);
      picked.pushCopies(-1, lengthAt(row) - (end - start));
    };
    const padded: ListVector[] = [];
    for (const side of sides) {
      padded.push(
        yield* pickEach({ ...side, isLive: (row) => isValid(validity, row) }, type, pick),
      );
    }
    const offsets = padded[0]?.offsets ?? new Int32Array(chunk.length + 1);
    const fields = padded.map(({ elements }) => elements);
    const structs = structVector((type as ArrayType).element, fields, offsets[chunk.length]);
    return listVector(type, offsets, structs, validity);
  });

const zipWith: Implementation = ([first, second, lambda], type) => {
  const fields = [first, second].map((side, index) => ({
    name: `${index}`,
    type: (side.type as ArrayType).element,
  }));
  return mapping(fieldsOf)(
    [apply(zip, [first, second], arrayType(structType(fields))), lambda],
    type,
  );
};

export const combineFunctions: Implementations = {
  array_remove: remove,
  array_repeat: repeat,
  array_insert: insert,
  array_intersect: setOperation(true),
  array_except: setOperation(false),
  arrays_overlap: overlap,
  arrays_zip: zip,
  zip_with: zipWith,
};
