/** Functions that find one element, field or fact in a collection. */
import { take } from "../../../columns/select.ts";
import { bothValid, isValid } from "../../../columns/validity.ts";
import {
  type FixedVector,
  fixedVector,
  type ListVector,
  type StructVector,
  type Vector,
} from "../../../columns/vector.ts";
import type { StructType } from "../../../plan/types/data-type.ts";
import type { Value } from "../../../plan/types/value.ts";
import { comparatorOf } from "../comparator.ts";
import type { Implementation, Implementations } from "../node.ts";
import { Output } from "../output.ts";
import { invalidValue } from "../strict.ts";
import type { Work } from "../work.ts";
import { type Lists, onLists, pickAll, pickEach, searchEach } from "./lists.ts";

/** For each row, the position of the first element of `elements` that equals the other argument. */
function search(lists: Lists, elements: Vector): Work<Int32Array> {
  const compare = comparatorOf(elements, lists.others[0]);
  return searchEach(lists, (start, end, row, found) => {
    for (let position = start; found < 0 && position < end; position++) {
      if (compare(position, row) === 0) {
        return position;
      }
    }
    return found;
  });
}

const mapValue = onLists(function* (lists) {
  const [keys, values] = (lists.elements as StructVector).fields;
  return take(values, yield* search(lists, keys));
});

function fromOne(index: number, length: number): number {
  if (index === 0) {
    throw invalidValue("`element_at` counts from 1, or from -1 at the end, but was given 0.");
  }
  return index > 0 ? index - 1 : length + index;
}

/** An index outside the array is an error that suggests `lenientName`, or without one NULL. */
function lookup(
  offsetOf: (index: number, length: number) => number,
  lenientName?: string,
): Implementation {
  const arrayElement = onLists((lists) => {
    const { values } = lists.others[0] as FixedVector<Int32Array>;
    const positions = lists.starts.map((start, row) => {
      if (!lists.isLive(row)) {
        return -1;
      }
      const end = lists.ends[row];
      const position = start + offsetOf(values[row], end - start);
      if (position >= start && position < end) {
        return position;
      }
      if (lenientName) {
        throw invalidValue(
          `The index ${values[row]} is outside an array of ${end - start} elements. Use ${lenientName} to get NULL instead.`,
        );
      }
      return -1;
    });
    return take(lists.elements, positions);
  });
  return (args, type) => (args[0].type.kind === "map" ? mapValue : arrayElement)(args, type);
}

function fieldOf(vector: Vector, name: Value | undefined): Vector {
  if (vector.layout === "list") {
    return { ...vector, elements: fieldOf(vector.elements, name) } satisfies ListVector;
  }
  const index = (vector.type as StructType).fields.findIndex((field) => field.name === name);
  const field = (vector as StructVector).fields[index];
  return { ...field, validity: bothValid(vector.validity, field.validity) };
}

/** `operand[key]`. */
const item: Implementation = (args, type) => {
  const [operand, key] = args;
  if (operand.type.kind !== "map" && key.type.kind === "string") {
    return (chunk) => ({ ...fieldOf(operand.run(chunk), key.constant), type });
  }
  return lookup((index) => index, "get(array, index)")(args, type);
};

/** A function of where, if anywhere, the other argument stands in the array. */
function searching(answer: (lists: Lists, row: number, position: number) => Value): Implementation {
  return onLists(function* (lists, type) {
    const positions = yield* search(lists, lists.elements);
    const output = new Output(type);
    output.begin(positions.length, lists.validity);
    for (let row = 0; row < positions.length; row++) {
      output.set(row, lists.isLive(row) ? answer(lists, row, positions[row]) : null);
    }
    return output.finish();
  });
}

function hasNull({ elements: { validity }, starts, ends }: Lists, row: number): boolean {
  for (let position = starts[row]; validity !== null && position < ends[row]; position++) {
    if (!isValid(validity, position)) {
      return true;
    }
  }
  return false;
}

function extremeElement(sign: number): Implementation {
  return onLists(function* (lists) {
    const { elements } = lists;
    const compare = comparatorOf(elements, elements);
    const positions = yield* searchEach(lists, (start, end, _row, found) => {
      let best = found;
      for (let position = start; position < end; position++) {
        if (
          isValid(elements.validity, position) &&
          (best < 0 || sign * compare(position, best) > 0)
        ) {
          best = position;
        }
      }
      return best;
    });
    return take(elements, positions);
  });
}

function mapSide(side: 0 | 1): Implementation {
  return onLists((lists, type) =>
    pickEach(lists, type, pickAll, (lists.elements as StructVector).fields[side]),
  );
}

export const accessFunctions: Implementations = {
  "[]": item,
  size: onLists(({ starts, ends, validity }, type) =>
    fixedVector(
      type,
      starts.map((start, row) => ends[row] - start),
      validity,
    ),
  ),
  element_at: lookup(fromOne, "try_element_at"),
  try_element_at: lookup(fromOne),
  get: lookup((index) => index),
  array_contains: searching(
    (lists, row, position) => position >= 0 || (hasNull(lists, row) ? null : false),
  ),
  array_position: searching(({ starts }, row, position) =>
    BigInt(position < 0 ? 0 : position - starts[row] + 1),
  ),
  array_min: extremeElement(-1),
  array_max: extremeElement(1),
  map_keys: mapSide(0),
  map_values: mapSide(1),
};
