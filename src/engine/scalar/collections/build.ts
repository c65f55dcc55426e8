/** Functions that build arrays, maps and structs. */
import { isValid } from "../../../columns/validity.ts";
import { valueReader } from "../../../columns/values.ts";
import type { ListVector, StructVector, Vector } from "../../../columns/vector.ts";
import { describeValue } from "../../../plan/types/cast.ts";
import {
  type ArrayType,
  arrayType,
  type DataType,
  elementType,
  type MapType,
} from "../../../plan/types/data-type.ts";
import { comparatorOf } from "../comparator.ts";
import { countInto, type Implementation, type Implementations, type Node } from "../node.ts";
import { Output } from "../output.ts";
import { invalidValue } from "../strict.ts";
import { listVector } from "./lists.ts";
import { sequence } from "./sequence.ts";

function everySecond(args: readonly Node[], first: 0 | 1): Node[] {
  return args.filter((_, index) => index % 2 === first);
}

function structVector(type: DataType, fields: readonly Vector[], length: number): StructVector {
  return { layout: "struct", type, length, validity: null, fields };
}

export const array: Implementation = (args, type) => {
  const output = new Output((type as ArrayType).element);
  const width = args.length;
  return (chunk) => {
    const offsets = countInto(new Int32Array(chunk.length + 1));
    const rows = offsets.subarray(0, chunk.length);
    output.begin(chunk.length * width);
    for (const [index, arg] of args.entries()) {
      output.copy(
        arg.run(chunk),
        rows,
        rows.map((row) => row * width + index),
      );
    }
    return listVector(
      type,
      offsets.map((row) => row * width),
      output.finish(),
    );
  };
};

function checkKeys(
  { offsets, elements: keys }: ListVector,
  wanted: (row: number) => boolean,
): void {
  const compare = comparatorOf(keys, keys);
  for (let row = 0; row + 1 < offsets.length; row++) {
    const end = wanted(row) ? offsets[row + 1] : 0;
    for (let position = offsets[row]; position < end; position++) {
      if (!isValid(keys.validity, position)) {
        throw invalidValue("A map's key cannot be NULL. Filter such rows out, or use coalesce.");
      }
      for (let earlier = offsets[row]; earlier < position; earlier++) {
        if (compare(earlier, position) === 0) {
          const key = describeValue(keys.type, valueReader(keys)(position));
          throw invalidValue(`A map cannot have the key ${key} twice.`);
        }
      }
    }
  }
}

const map: Implementation = (args, type) => {
  const { key, value } = type as MapType;
  const sides = [
    array(everySecond(args, 0), arrayType(key)),
    array(everySecond(args, 1), arrayType(value)),
  ];
  return (chunk) => {
    const [keys, values] = sides.map((run) => run(chunk) as ListVector);
    checkKeys(keys, chunk.wanted);
    const entries = structVector(
      elementType(type as MapType),
      [keys.elements, values.elements],
      keys.elements.length,
    );
    return listVector(type, keys.offsets, entries);
  };
};

const namedStruct: Implementation = (args, type) => {
  const fields = everySecond(args, 1);
  return (chunk) =>
    structVector(
      type,
      fields.map((field) => field.run(chunk)),
      chunk.length,
    );
};

export const buildFunctions: Implementations = { array, map, named_struct: namedStruct, sequence };
