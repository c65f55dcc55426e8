/** Functions that take a lambda. Its body runs once on the elements of a whole chunk's arrays. */
import { take } from "../../../columns/select.ts";
import { isValid } from "../../../columns/validity.ts";
import { valueReader, vectorOf } from "../../../columns/values.ts";
import {
  type FixedVector,
  fixedVector,
  type ListVector,
  type Vector,
} from "../../../columns/vector.ts";
import { arrayType, INT } from "../../../plan/types/data-type.ts";
import type { Value } from "../../../plan/types/value.ts";
import {
  type Chunk,
  countInto,
  type Implementation,
  type Implementations,
  type Node,
  type Source,
} from "../node.ts";
import { Output } from "../output.ts";
import { keeping, type Lists, listsOf, listVector, pickEach } from "./lists.ts";

/** Runs a lambda on rows that each belong to the row of `outer` that `owners` names. */
function runLambda(
  lambda: Node,
  outer: Chunk,
  owners: Int32Array,
  given: readonly Source[],
): Vector {
  return lambda.run({
    start: outer.start,
    length: owners.length,
    total: Math.max(outer.total, owners.length),
    wanted: () => true,
    column(id) {
      const parameter = lambda.parameters?.indexOf(id) ?? -1;
      if (parameter >= 0) {
        return given[parameter];
      }
      const { vector, rows } = outer.column(id);
      return { vector, rows: rows ? owners.map((owner) => rows[owner]) : owners };
    },
  });
}

/** The lambda's result for each element of each live row, and where in `lists` that element is. */
function mapElements(
  lists: Lists,
  lambda: Node,
  chunk: Chunk,
): [results: ListVector, positions: Int32Array] {
  const { starts, ends, elements } = lists;
  const offsets = new Int32Array(chunk.length + 1);
  for (let row = 0; row < chunk.length; row++) {
    offsets[row + 1] = offsets[row] + (lists.isLive(row) ? ends[row] - starts[row] : 0);
  }
  const owners = new Int32Array(offsets[chunk.length]);
  for (let row = 0; row < chunk.length; row++) {
    owners.fill(row, offsets[row], offsets[row + 1]);
  }
  const indexes = owners.map((owner, at) => at - offsets[owner]);
  const positions = owners.map((owner, at) => starts[owner] + indexes[at]);
  const given = [{ vector: elements, rows: positions }, { vector: fixedVector(INT, indexes) }];
  const results = runLambda(lambda, chunk, owners, given);
  return [listVector(arrayType(lambda.type), offsets, results, lists.validity), positions];
}

const transform: Implementation =
  ([array, lambda]) =>
  (chunk) =>
    mapElements(listsOf([array], chunk), lambda, chunk)[0];

const filter: Implementation =
  ([array, lambda], type) =>
  (chunk) => {
    const lists = listsOf([array], chunk);
    const [{ offsets, elements }, positions] = mapElements(lists, lambda, chunk);
    const { values, validity } = elements as FixedVector;
    const mapped = { ...lists, starts: offsets.subarray(0, -1), ends: offsets.subarray(1) };
    const pick = keeping((at) => values[at] === 1 && isValid(validity, at));
    return pickEach(mapped, type, pick, take(lists.elements, positions));
  };

/** `exists`, which one true element decides, or `forall`, which one false element does. */
function quantifier(decisive: boolean): Implementation {
  return ([array, lambda], type) => {
    const output = new Output(type);
    return (chunk) => {
      const [{ offsets, elements, validity }] = mapElements(listsOf([array], chunk), lambda, chunk);
      const read = valueReader(elements);
      output.begin(chunk.length, validity);
      for (let row = 0; row < chunk.length; row++) {
        let answer: Value = !decisive;
        for (let at = offsets[row]; at < offsets[row + 1] && answer !== decisive; at++) {
          answer = read(at) === !decisive ? answer : read(at);
        }
        output.set(row, answer);
      }
      return output.finish();
    };
  };
}

/** Each round merges one more element into every row that still has one. */
const aggregate: Implementation =
  ([array, start, merge, finish], type) =>
  (chunk) => {
    const { starts, ends, elements, isLive } = listsOf([array], chunk);
    const live = countInto(new Int32Array(chunk.length)).filter(isLive);
    const readStart = valueReader(start.run({ ...chunk, wanted: isLive }));
    const totals = Array.from(starts, (_, row) => (isLive(row) ? readStart(row) : null));
    const update = (lambda: Node, rows: Int32Array, ...more: Source[]): void => {
      const vector = vectorOf(
        start.type,
        Array.from(rows, (row) => totals[row]),
      );
      const read = valueReader(runLambda(lambda, chunk, rows, [{ vector }, ...more]));
      for (let index = 0; index < rows.length; index++) {
        totals[rows[index]] = read(index);
      }
    };
    for (let index = 0, rows = live; rows.length > 0; index++) {
      rows = rows.filter((row) => starts[row] + index < ends[row]);
      update(merge, rows, { vector: elements, rows: rows.map((row) => starts[row] + index) });
    }
    if (finish) {
      update(finish, live);
    }
    return vectorOf(type, totals);
  };

export const lambdaFunctions: Implementations = {
  transform,
  filter,
  exists: quantifier(true),
  forall: quantifier(false),
  aggregate,
};
