/** Functions that give an array of another's elements. */
import { isValid, validityWhere } from "../../../columns/validity.ts";
import type { FixedVector, ListVector } from "../../../columns/vector.ts";
import { type Comparator, comparatorOf } from "../comparator.ts";
import type { Implementation, Implementations } from "../node.ts";
import { invalidValue } from "../strict.ts";
import { isDue } from "../work.ts";
import { keeping, type Lists, onLists, type Picker, pickEach, type SlowPicker } from "./lists.ts";
import { sortedRange, sortPositions } from "./sort.ts";
import { sortByLambda } from "./sort-by-lambda.ts";

function picking(pickerFor: (lists: Lists) => Picker | SlowPicker): Implementation {
  return onLists((lists, type) => pickEach(lists, type, pickerFor(lists)));
}

/** Equal elements keep their order. */
function pickSorted(orderOf: (row: number) => Comparator): SlowPicker {
  return (picked, start, end, row) => {
    picked.pushRange(start, end);
    return sortPositions(picked.last(end - start), orderOf(row));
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
export const distinct = picking(({ elements }) => {
  const compare = comparatorOf(elements, elements);
  return function* (picked, start, end) {
    const sorted = yield* sortedRange(start, end, compare);
    const repeats = new Uint8Array(sorted.length);
    for (let index = 1; index < sorted.length; index++) {
      repeats[sorted[index] - start] = Number(compare(sorted[index - 1], sorted[index]) === 0);
      if (isDue(1)) {
        yield;
      }
    }
    keeping((position) => repeats[position - start] === 0)(picked, start, end, 0);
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
      picked.pushRange(from, Math.max(from, Math.min(from + length, end)));
    }
  };
});

export const reverseArray = picking(() => (picked, start, end) => {
  picked.pushRange(start, end);
  picked.last(end - start).reverse();
});

/** The lists, with NULL for each that holds a NULL. */
export function wholeLists(lists: Lists): Lists {
  const { starts, ends, elements } = lists;
  const isWhole = (row: number): boolean => {
    let position = elements.validity === null ? ends[row] : starts[row];
    while (position < ends[row] && isValid(elements.validity, position)) {
      position++;
    }
    return position === ends[row];
  };
  const validity = validityWhere(starts.length, (row) => lists.isLive(row) && isWhole(row));
  return { ...lists, validity, isLive: (row) => isValid(validity, row) };
}

/** A row's arrays lie end to end already. */
export const flatten = onLists((lists, type) => {
  const { offsets, elements } = lists.elements as ListVector;
  const pick: Picker = (picked, start, end) => picked.pushRange(offsets[start], offsets[end]);
  return pickEach(wholeLists(lists), type, pick, elements);
});

export const rearrangeFunctions: Implementations = {
  sort_array: sortArray,
  array_sort: (args, type) => (args.length > 1 ? sortByLambda : sortNullsLast)(args, type),
  array_distinct: distinct,
  array_compact: picking(({ elements }) =>
    keeping((position) => isValid(elements.validity, position)),
  ),
  slice,
  flatten,
};
