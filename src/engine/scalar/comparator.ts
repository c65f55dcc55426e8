/** Spark's order between single rows of two vectors of one type. */
import { isValid } from "../../columns/validity.ts";
import {
  type Dictionary,
  decimalAt,
  type FixedVector,
  type ListVector,
  type StringVector,
  type StructVector,
  type Vector,
} from "../../columns/vector.ts";
import { spend } from "./work.ts";

/** Negative if the left vector's row comes first, zero if the two are equal. */
export type Comparator = (leftRow: number, rightRow: number) => number;

/** NaN equals itself and is above every number. */
function compareNumbers(left: number | bigint, right: number | bigint): number {
  if (left < right) {
    return -1;
  }
  return left > right ? 1 : Number(Number.isNaN(left)) - Number(Number.isNaN(right));
}

function fixedComparator(
  { values: left, type }: FixedVector,
  { values: right }: FixedVector,
): Comparator {
  if (type.kind === "decimal") {
    return (i, j) =>
      compareNumbers(decimalAt(left as BigInt64Array, i), decimalAt(right as BigInt64Array, j));
  }
  return (i, j) => compareNumbers(left[i], right[j]);
}

/** By UTF-8 bytes, which is by code points. */
export function compareEntries(
  left: Dictionary,
  leftCode: number,
  right: Dictionary,
  rightCode: number,
): number {
  const leftStart = left.offsets[leftCode];
  const rightStart = right.offsets[rightCode];
  const leftLength = left.offsets[leftCode + 1] - leftStart;
  const rightLength = right.offsets[rightCode + 1] - rightStart;
  const shared = Math.min(leftLength, rightLength);
  for (let index = 0; index < shared; index++) {
    const difference = left.bytes[leftStart + index] - right.bytes[rightStart + index];
    if (difference !== 0) {
      return difference;
    }
  }
  return leftLength - rightLength;
}

function stringComparator(left: StringVector, right: StringVector): Comparator {
  return (i, j) => {
    const code = left.codes[i];
    spend(left.dictionary.offsets[code + 1] - left.dictionary.offsets[code]);
    return compareEntries(left.dictionary, code, right.dictionary, right.codes[j]);
  };
}

function listComparator(left: ListVector, right: ListVector): Comparator {
  const compare = comparatorOf(left.elements, right.elements);
  return (i, j) => {
    const leftLength = left.offsets[i + 1] - left.offsets[i];
    const rightLength = right.offsets[j + 1] - right.offsets[j];
    let order = 0;
    spend(Math.min(leftLength, rightLength));
    for (let index = 0; order === 0 && index < Math.min(leftLength, rightLength); index++) {
      order = compare(left.offsets[i] + index, right.offsets[j] + index);
    }
    return order || leftLength - rightLength;
  };
}

function structComparator(left: StructVector, right: StructVector): Comparator {
  const fields = left.fields.map((field, index) => comparatorOf(field, right.fields[index]));
  return (i, j) => fields.reduce((order, compare) => order || compare(i, j), 0);
}

function presentComparator(left: Vector, right: Vector): Comparator {
  switch (left.layout) {
    case "fixed":
      return fixedComparator(left, right as FixedVector);
    case "string":
      return stringComparator(left, right as StringVector);
    case "list":
      return listComparator(left, right as ListVector);
    case "struct":
      return structComparator(left, right as StructVector);
  }
}

/** NULL equals itself and comes first, as it does inside an array or a struct. */
export function comparatorOf(left: Vector, right: Vector): Comparator {
  const compare = presentComparator(left, right);
  if (left.validity === null && right.validity === null) {
    return compare;
  }
  return (i, j) => {
    const hasLeft = isValid(left.validity, i);
    const hasRight = isValid(right.validity, j);
    return hasLeft && hasRight ? compare(i, j) : Number(hasLeft) - Number(hasRight);
  };
}
