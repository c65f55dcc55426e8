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
  structType,
} from "../../../plan/types/data-type.ts";
import { comparatorOf } from "../comparator.ts";
import {
  countInto,
  type Implementation,
  type Implementations,
  type Node,
  type Run,
} from "../node.ts";
import { Output } from "../output.ts";
import { invalidValue } from "../strict.ts";
import { resumable, type Work } from "../work.ts";
import { listVector } from "./lists.ts";
import { sequence } from "./sequence.ts";
import { sortedRange } from "./sort.ts";

function everySecond(args: readonly Node[], first: 0 | 1): Node[] {
  return args.filter((_, index) => index % 2 === first);
}

export function structVector(
  type: DataType,
  fields: readonly Vector[],
  length: number,
): StructVector {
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

/** Lists of two-field structs as maps, once the keys of the live rows have been checked. */
export function* asMap(
  lists: ListVector,
  type: DataType,
  isLive: (row: number) => boolean,
): Work<ListVector> {
  const { offsets } = lists;
  const entries = lists.elements as StructVector;
  const [keys] = entries.fields;
  const compare = comparatorOf(keys, keys);
  for (let row = 0; row < lists.length; row++) {
    const sorted = yield* sortedRange(offsets[row], offsets[isLive(row) ? row + 1 : row], compare);
    if (sorted.length > 0 && !isValid(keys.validity, sorted[0])) {
      throw invalidValue("A map's key cannot be NULL. Filter such rows out, or use coalesce.");
    }
    const repeated = sorted.find((at, index) => index > 0 && compare(sorted[index - 1], at) === 0);
    if (repeated !== undefined) {
      const key = describeValue(keys.type, valueReader(keys)(repeated));
      throw invalidValue(`A map cannot have the key ${key} twice.`);
    }
  }
  return { ...lists, type, elements: { ...entries, type: elementType(type as MapType) } };
}

const map: Implementation = (args, type) => {
  const { key, value } = type as MapType;
  const sides = [
    array(everySecond(args, 0), arrayType(key)),
    array(everySecond(args, 1), arrayType(value)),
  ];
  return resumable((chunk) => {
    const [keys, values] = sides.map((run) => run(chunk) as ListVector);
    const entries = structVector(
      elementType(type as MapType),
      [keys.elements, values.elements],
      keys.elements.length,
    );
    return asMap(listVector(type, keys.offsets, entries), type, chunk.wanted);
  });
};

/** The nodes as the fields of one struct, which is never NULL. */
export function packed(
  fields: readonly Node[],
  type: DataType = structType(
    fields.map((field, index) => ({ name: `${index}`, type: field.type })),
  ),
): Node {
  const run: Run = (chunk) =>
    structVector(
      type,
      fields.map((field) => field.run(chunk)),
      chunk.length,
    );
  return { type, run };
}

const namedStruct: Implementation = (args, type) => packed(everySecond(args, 1), type).run;

export const buildFunctions: Implementations = { array, map, named_struct: namedStruct, sequence };
