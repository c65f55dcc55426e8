/** Comparisons, and the functions that choose a value by comparing. */
import { isNested } from "../../../plan/types/cast.ts";
import { BOOLEAN, type DataType } from "../../../plan/types/data-type.ts";
import type { Value } from "../../../plan/types/value.ts";
import { castNode } from "../cast.ts";
import { choose } from "../choice.ts";
import { comparatorOf } from "../comparator.ts";
import { laneReader } from "../lanes.ts";
import {
  apply,
  constantNode,
  type Implementation,
  type Implementations,
  type Node,
  type Run,
  sharing,
} from "../node.ts";
import { type Bulk, byRow, byRule, loopOf } from "../strict.ts";
import { logicFunctions } from "./logic.ts";

const { and, or, isnull } = logicFunctions;

/** Writes each row's answer, inverted if `flip` is 1. Rows with a NaN on either side are misses. */
type Test = (
  flags: Uint8Array,
  a: Float64Array,
  b: Float64Array,
  flip: number,
  misses: Int32Array,
) => number;

const less: Test = (flags, a, b, flip, misses) => {
  let count = 0;
  for (let row = 0; row < flags.length; row++) {
    flags[row] = +(a[row] < b[row]) ^ flip;
    if (Number.isNaN(a[row] - b[row])) {
      misses[count++] = row;
    }
  }
  return count;
};

const equal: Test = (flags, a, b, flip, misses) => {
  let count = 0;
  for (let row = 0; row < flags.length; row++) {
    flags[row] = +(a[row] === b[row]) ^ flip;
    if (Number.isNaN(a[row] - b[row])) {
      misses[count++] = row;
    }
  }
  return count;
};

function hasLanes(type: DataType): boolean {
  return type.kind !== "string" && !isNested(type);
}

/** All six comparisons are one of two tests, perhaps with the sides swapped or the answer negated. */
function comparison(test: Test, { swapped = false, negated = false } = {}): Implementation {
  const [first, second] = swapped ? [1, 0] : [0, 1];
  return (args, type) => {
    const readers = args.map((arg) => laneReader(arg));
    const bulk: Bulk = (vectors, { values }, misses) => {
      const [a, b] = [first, second].map((side) => readers[side](vectors[side]));
      return test(values as Uint8Array, a, b, Number(negated), misses);
    };
    return byRow(
      args,
      type,
      (vectors) => {
        const compare = comparatorOf(vectors[first], vectors[second]);
        return (row) =>
          (test === less ? compare(row, row) < 0 : compare(row, row) === 0) !== negated;
      },
      hasLanes(args[0].type) ? bulk : undefined,
    );
  };
}

const equals = comparison(equal);
const atLeast = comparison(less, { negated: true });
const atMost = comparison(less, { swapped: true, negated: true });

function condition(implementation: Implementation, ...args: Node[]): Node {
  return apply(implementation, args, BOOLEAN);
}

const coalesce: Implementation = (args, type) =>
  choose(
    args.map((result) => ({ result })),
    type,
  );

const nullSafeEquals: Implementation = (args, type) =>
  sharing(args, ([a, b]) => {
    const bothNull = condition(and, condition(isnull, a), condition(isnull, b));
    return coalesce([condition(equals, a, b), bothNull], type);
  });

const between: Implementation = ([operand, low, high], type) =>
  sharing([operand], ([value]) =>
    and([condition(atLeast, value, low), condition(atMost, value, high)], type),
  );

/** Up to this many numbers, comparing with each beats looking in a set. */
const FEW = 3;

function inSet(operand: Node, values: readonly Value[]): Run {
  const members = new Set(values);
  const otherwise = members.has(null) ? null : false;
  const exact = (value: Value): Value => members.has(value) || otherwise;
  if (!hasLanes(operand.type)) {
    return byRule([operand], BOOLEAN, { exact });
  }
  const lanes = new Set(values.filter((value) => value !== null).map(Number));
  const absent = otherwise === null ? null : 0;
  const loop = loopOf((lane) => (Number.isNaN(lane) ? null : Number(lanes.has(lane)) || absent));
  return byRule([operand], BOOLEAN, { exact, loop });
}

const isIn: Implementation = ([operand, ...list], type) => {
  const values = list.flatMap(({ constant }) => (constant === undefined ? [] : [constant]));
  const suitsSet = operand.type.kind === "string" || (hasLanes(operand.type) && list.length > FEW);
  if (suitsSet && values.length === list.length) {
    return inSet(operand, values);
  }
  return sharing([operand], ([value]) =>
    or(
      list.map((member) => condition(equals, value, member)),
      type,
    ),
  );
};

const isNotANumber: Implementation = (args, type) => {
  const test = byRule(args, type, {
    exact: Number.isNaN,
    loop: loopOf((a) => Number(Number.isNaN(a))),
  });
  return coalesce([{ type, run: test }, constantNode(type, false)], type);
};

/** `a`, except in the rows where `test` of it is true. */
function replacing(a: Node, test: (a: Node) => Node, replacement: Node): Run {
  return sharing([a], ([value]) =>
    choose([{ when: test(value), result: replacement }, { result: value }], a.type),
  );
}

/** Halves the arguments, so that any number of them nest only a few levels deep. */
function extreme(keepsFirst: Implementation): Implementation {
  const implementation: Implementation = (args, type) => {
    const middle = args.length >> 1;
    const halves = [args.slice(0, middle), args.slice(middle)].map((half) =>
      half.length === 1 ? half[0] : apply(implementation, half, type),
    );
    return sharing(halves, ([a, b]) =>
      choose(
        [{ when: condition(keepsFirst, a, b), result: a }, { result: b }, { result: a }],
        type,
      ),
    );
  };
  return implementation;
}

export const comparisonFunctions: Implementations = {
  "=": equals,
  "!=": comparison(equal, { negated: true }),
  "<": comparison(less),
  ">": comparison(less, { swapped: true }),
  "<=": atMost,
  ">=": atLeast,
  "<=>": nullSafeEquals,
  in: isIn,
  between,
  isnan: isNotANumber,
  coalesce,
  nullif: ([a, b], type) =>
    replacing(
      a,
      (value) => condition(equals, castNode(value, b.type), b),
      constantNode(type, null),
    ),
  nanvl: ([a, b]) => replacing(a, (value) => condition(isNotANumber, value), b),
  greatest: extreme(atLeast),
  least: extreme(atMost),
};
