/** Functions that build maps out of other collections, and take them apart. A map is an array of entries. */
import type { ListVector } from "../../../columns/vector.ts";
import {
  arrayType,
  type DataType,
  elementType,
  type MapType,
  structType,
} from "../../../plan/types/data-type.ts";
import { apply, type Implementation, type Implementations, type Node, sharing } from "../node.ts";
import { invalidValue } from "../strict.ts";
import { resumable } from "../work.ts";
import { accessFunctions } from "./access.ts";
import { array, asMap, structVector } from "./build.ts";
import { positionsIn, zip } from "./combine.ts";
import { elementMapper, fieldsOf, filtering } from "./lambdas.ts";
import { listsOf, listVector, onLists, pickAll, pickEach } from "./lists.ts";
import { distinct, flatten, wholeLists } from "./rearrange.ts";

function entriesOf(type: DataType): DataType {
  return arrayType(elementType(type as MapType));
}

/** A row with a NULL for an entry is NULL. */
const fromEntries = onLists(function* (lists, type) {
  const whole = wholeLists(lists);
  return yield* asMap(yield* pickEach(whole, type, pickAll), type, whole.isLive);
});

const fromArrays: Implementation = (args, type) =>
  sharing(args, (both) => {
    const build = fromEntries([apply(zip, both, entriesOf(type))], type);
    return (chunk) => {
      const { starts, ends, others, isLive } = listsOf(both, chunk);
      const { offsets } = others[0] as ListVector;
      for (let row = 0; row < chunk.length; row++) {
        const [keys, values] = [ends[row] - starts[row], offsets[row + 1] - offsets[row]];
        if (keys !== values && isLive(row)) {
          throw invalidValue(`\`map_from_arrays\` was given ${keys} keys and ${values} values.`);
        }
      }
      return build(chunk);
    };
  });

function joined(maps: readonly Node[], type: DataType): Node {
  return apply(flatten, [apply(array, maps, arrayType(type))], type);
}

/** Replaces the first or the second field of each entry by the lambda's result for all of its fields. */
function transforming(side: 0 | 1): Implementation {
  return ([map, lambda], type) => {
    const mapEntries = elementMapper(lambda, fieldsOf);
    return resumable(function* (chunk) {
      const lists = listsOf([map], chunk);
      const results = yield* mapEntries(lists, chunk);
      const kept = yield* pickEach(lists, type, pickAll, fieldsOf(lists)[1 - side]);
      const fields =
        side === 0 ? [results.elements, kept.elements] : [kept.elements, results.elements];
      const entries = structVector(elementType(type as MapType), fields, results.elements.length);
      const changed = listVector(type, results.offsets, entries, lists.validity);
      return side === 0 ? yield* asMap(changed, type, lists.isLive) : changed;
    });
  };
}

/** Makes a struct of each distinct key and its two values, for the lambda to turn into one value. */
const zipWith: Implementation = ([first, second, lambda], type) => {
  const { key } = type as MapType;
  const keysOf = (map: Node): Node => apply(accessFunctions.map_keys, [map], arrayType(key));
  return sharing([first, second], (maps) => {
    const keys = apply(distinct, [joined(maps.map(keysOf), arrayType(key))], arrayType(key));
    const types = [key, ...maps.map((map) => (map.type as MapType).value)];
    const triple = structType(types.map((each, index) => ({ name: `${index}`, type: each })));
    const lookUp = onLists(function* (lists) {
      const all = yield* pickEach(lists, type, pickAll);
      const fields = [all.elements];
      for (const map of lists.others as ListVector[]) {
        const [mapKeys, values] = fieldsOf(map);
        const find = positionsIn(
          lists.elements,
          { ...map, elements: mapKeys },
          (picked, _own, found) => picked.push(found),
        );
        fields.push((yield* pickEach(lists, type, find, values)).elements);
      }
      return { ...all, elements: structVector(triple, fields, all.elements.length) };
    });
    return transforming(1)([apply(lookUp, [keys, ...maps], arrayType(triple)), lambda], type);
  });
};

export const mapFunctions: Implementations = {
  map_entries:
    ([map], type) =>
    (chunk) => ({ ...map.run(chunk), type }),
  map_from_entries: fromEntries,
  map_from_arrays: fromArrays,
  map_concat: (maps, type) => fromEntries([joined(maps, type)], type),
  map_filter: filtering(fieldsOf),
  transform_keys: transforming(0),
  transform_values: transforming(1),
  map_zip_with: zipWith,
};
