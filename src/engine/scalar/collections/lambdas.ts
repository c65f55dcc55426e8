/** Functions that take a lambda. Its body runs on many elements at once, as it would on rows. */
import { take } from "../../../columns/select.ts";
import { isValid } from "../../../columns/validity.ts";
import { valueReader } from "../../../columns/values.ts";
import {
  type FixedVector,
  fixedVector,
  type ListVector,
  type StructVector,
  type Vector,
} from "../../../columns/vector.ts";
import { checkRowCount } from "../../../plan/limits.ts";
import { arrayType, INT } from "../../../plan/types/data-type.ts";
import type { Value } from "../../../plan/types/value.ts";
import {
  type Chunk,
  countInto,
  type Implementation,
  type Implementations,
  type Node,
  narrowed,
  type Source,
} from "../node.ts";
import { Output } from "../output.ts";
import { chunker } from "../results/chunks.ts";
import { Collector } from "../results/collector.ts";
import { resumable, runToEnd, type Work } from "../work.ts";
import { type Lists, listsOf, listVector, type Picker, pickEach } from "./lists.ts";

/** Runs a lambda on rows that each belong to the row of `outer` that `owners` names. */
export function runLambda(
  lambda: Node,
  outer: Chunk,
  owners: Int32Array,
  given: readonly Source[],
): Work<Vector> {
  return runToEnd(lambda.run, {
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

/** The offsets of the lists if only the live rows kept their elements. */
function liveOffsets({ starts, ends, isLive }: Lists): Int32Array {
  const offsets = new Int32Array(starts.length + 1);
  let total = 0;
  for (let row = 0; row < starts.length; row++) {
    total += isLive(row) ? ends[row] - starts[row] : 0;
    offsets[row + 1] = total;
  }
  checkRowCount(total, "The elements of an array column");
  return offsets;
}

/** The vectors of which a lambda's first parameters are rows. The element's index comes after them. */
type ParametersOf = (lists: Pick<Lists, "elements">) => readonly Vector[];

const wholeElements: ParametersOf = ({ elements }) => [elements];

export const fieldsOf: ParametersOf = ({ elements }) => (elements as StructVector).fields;

/** Gives a function that finds the lambda's result for each element of each live row. */
export function elementMapper(
  lambda: Node,
  parametersOf = wholeElements,
): (lists: Lists, chunk: Chunk) => Work<ListVector> {
  const inChunks = chunker();
  return function* (lists, chunk) {
    const offsets = liveOffsets(lists);
    let owner = 0;
    const results = yield* inChunks(offsets[chunk.length], (start, end) => {
      const [owners, indexes, positions] = [0, 1, 2].map(() => new Int32Array(end - start));
      for (let at = start; at < end; at++) {
        while (offsets[owner + 1] <= at) {
          owner++;
        }
        owners[at - start] = owner;
        indexes[at - start] = at - offsets[owner];
        positions[at - start] = lists.starts[owner] + at - offsets[owner];
      }
      const given = parametersOf(lists).map((vector) => ({ vector, rows: positions }));
      return runLambda(lambda, chunk, owners, [...given, { vector: fixedVector(INT, indexes) }]);
    });
    return listVector(arrayType(lambda.type), offsets, results, lists.validity);
  };
}

export function mapping(parametersOf: ParametersOf): Implementation {
  return ([array, lambda]) => {
    const mapElements = elementMapper(lambda, parametersOf);
    return resumable((chunk) => mapElements(listsOf([array], chunk), chunk));
  };
}

export function filtering(parametersOf: ParametersOf): Implementation {
  return ([array, lambda], type) => {
    const mapElements = elementMapper(lambda, parametersOf);
    return resumable(function* (chunk) {
      const lists = listsOf([array], chunk);
      const { offsets, elements } = yield* mapElements(lists, chunk);
      const { values, validity } = elements as FixedVector;
      const pick: Picker = (picked, start, _end, row) => {
        for (let at = offsets[row]; at < offsets[row + 1]; at++) {
          if (values[at] === 1 && isValid(validity, at)) {
            picked.push(start + at - offsets[row]);
          }
        }
      };
      return yield* pickEach(lists, type, pick);
    });
  };
}

/** `exists`, which one true element decides, or `forall`, which one false element does. */
function quantifier(decisive: boolean): Implementation {
  return ([array, lambda], type) => {
    const output = new Output(type);
    const mapElements = elementMapper(lambda);
    return resumable(function* (chunk) {
      const { offsets, elements, validity } = yield* mapElements(listsOf([array], chunk), chunk);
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
    });
  };
}

/** A copy that outlives the next run of the node that gave the vector. */
function kept(vector: Vector): Vector {
  const collector = new Collector(vector.length);
  collector.add(vector);
  return collector.finish();
}

/** Each round merges one more element into every row that still has one. */
const aggregate: Implementation = ([array, start, merge, finish], type) => {
  const output = new Output(type);
  return resumable(function* (chunk) {
    const { starts, ends, elements, validity, isLive } = listsOf([array], chunk);
    let rows = countInto(new Int32Array(chunk.length)).filter(isLive);
    // Row i of `totals` belongs to `rows[i]`.
    let totals = take(start.run(narrowed(chunk, isLive)), rows);
    output.begin(chunk.length, validity);
    for (let index = 0; rows.length > 0; index++) {
      const goesOn = (row: number): boolean => starts[row] + index < ends[row];
      if (!rows.every(goesOn)) {
        const places = countInto(new Int32Array(rows.length));
        const ending = places.filter((place) => !goesOn(rows[place]));
        const owners = ending.map((place) => rows[place]);
        const results = finish
          ? yield* runLambda(finish, chunk, owners, [{ vector: totals, rows: ending }])
          : take(totals, ending);
        output.copy(results, places.subarray(0, ending.length), owners);
        const staying = places.filter((place) => goesOn(rows[place]));
        totals = take(totals, staying);
        rows = rows.filter(goesOn);
      }
      const next = { vector: elements, rows: rows.map((row) => starts[row] + index) };
      totals = kept(yield* runLambda(merge, chunk, rows, [{ vector: totals }, next]));
      yield;
    }
    return output.finish();
  });
};

export const lambdaFunctions: Implementations = {
  transform: mapping(wholeElements),
  filter: filtering(wholeElements),
  exists: quantifier(true),
  forall: quantifier(false),
  aggregate,
};
