/** Functions that give an array of another's elements. */
import { isValid } from "../../../columns/validity.ts";
import type { FixedVector } from "../../../columns/vector.ts";
import type { Value } from "../../../plan/types/value.ts";
import { type Comparator, comparatorOf } from "../comparator.ts";
import type { Implementation, Implementations } from "../node.ts";
import { byValue, invalidValue } from "../strict.ts";
import { keeping, type Lists, onLists, type Picker, pickAll, pickEach } from "./lists.ts";

function picking(pickerFor: (lists: Lists) => Picker): Implementation {
  return onLists((lists, type) => pickEach(lists, type, pickerFor(lists)));
}

/** Equal elements keep their order. */
function sortedPositions(start: number, end: number, compare: Comparator): number[] {
  const positions: number[] = [];
  pickAll(positions, start, end, 0);
  return positions.sort(compare);
}

function pickSorted(orderOf: (row: number) => Comparator): Picker {
  return (picked, start, end, row) => {
    for (const position of sortedPositions(start, end, orderOf(row))) {
      picked.push(position);
    }
  };
}

const sortArray = picking(({ elements, others }) => {
  const ascending = comparatorOf(elements, elements);
  const descending: Comparator = (i, j) => ascending(j, i);
  const directions = others[0] as FixedVector | undefined;
  return pickSorted((row) => (directions?.values[row] === 0 ? descending : ascending));
});

const sortNullsLast = picking(({ elements }) => {
  const compare = comparatorOf(elements, elements);
  const rank = (position: number): number => Number(!isValid(elements.validity, position));
  const order: Comparator = (i, j) => rank(i) - rank(j) || compare(i, j);
  return pickSorted(() => order);
});

/** Sorts to find the repeats, so that a long array does not take quadratic time. */
const distinct = picking(({ elements }) => {
  const compare = comparatorOf(elements, elements);
  return (picked, start, end) => {
    const firsts = sortedPositions(start, end, compare).filter(
      (position, index, sorted) => index === 0 || compare(sorted[index - 1], position) !== 0,
    );
    for (const position of firsts.sort((i, j) => i - j)) {
      picked.push(position);
    }
  };
});

const slice = picking(({ others }) => {
  const [firsts, lengths] = others.map((vector) => (vector as FixedVector<Int32Array>).values);
  return (picked, start, end, row) => {
    const [first, length] = [firsts[row], lengths[row]];
    if (first === 0 || length < 0) {
      throw invalidValue(
        `\`slice\` takes a start other than 0 and a length of 0 or more, but was given ${first} and ${length}.`,
      );
    }
    const from = first > 0 ? start + first - 1 : end + first;
    if (from >= start) {
      pickAll(picked, from, Math.min(from + length, end), row);
    }
  };
});

export const reverseArray = picking(() => (picked, start, end) => {
  for (let position = end - 1; position >= start; position--) {
    picked.push(position);
  }
});

export const rearrangeFunctions: Implementations = {
  sort_array: sortArray,
  array_sort: sortNullsLast,
  array_distinct: distinct,
  array_compact: picking(({ elements }) =>
    keeping((position) => isValid(elements.validity, position)),
  ),
  slice,
  flatten: byValue((arrays: Value[]) =>
    arrays.includes(null) ? null : (arrays as Value[][]).flat(),
  ),
};
