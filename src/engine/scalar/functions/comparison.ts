/** Comparisons, and the functions that choose a value by comparing. */

import { isNested } from "../../../plan/types/cast.ts";
import { BOOLEAN, type DataType } from "../../../plan/types/data-type.ts";
import type { Value } from "../../../plan/types/value.ts";
import { inTurn, kernel, type Loop, loopOf } from "../bulk/lanes.ts";
import { isWide, orWide } from "../bulk/wide-decimals.ts";
import { castNode } from "../cast.ts";
import { choose } from "../choice.ts";
import { comparatorOf } from "../comparator.ts";
import {
  apply,
  constantNode,
  type Implementation,
  type Implementations,
  type Node,
  type Run,
  sharing,
} from "../node.ts";
import { type Bulk, bulkOf, byRow, byRule } from "../strict.ts";
import { logicFunctions } from "./logic.ts";
import { amongTexts, comparingTexts } from "./text-order.ts";

const { and, or, isnull } = logicFunctions;

function hasLanes(type: DataType): boolean {
  return type.kind !== "string" && !isNested(type);
}

/** `answers` are the results for a left operand that is less, equal and greater. */
function bulkFor(type: DataType, loop: Loop, answers: Uint8Array): Bulk | undefined {
  if (isWide(type)) {
    const bits = answers[0] + 2 * answers[1] + 4 * answers[2];
    return orWide(undefined, (kernels, count) => kernels.compareDecimals(count, bits));
  }
  if (type.kind === "string") {
    return comparingTexts(answers);
  }
  return hasLanes(type) ? bulkOf(loop) : undefined;
}

/**
 * Numbers are compared as lanes. NaN, very large values and the other types go by their order, of which
 * `holds` is asked.
 */
function comparison(loop: Loop, holds: (order: number) => boolean): Implementation {
  return (args, type) => {
    const answers = Uint8Array.from([-1, 0, 1], (order) => Number(holds(order)));
    return byRow(
      args,
      type,
      ([left, right]) => {
        const compare = comparatorOf(left, right);
        return (row) => holds(compare(row, row));
      },
      bulkFor(args[0].type, loop, answers),
    );
  };
}

const invert = kernel("invert");
const equals = comparison(kernel("equal"), (order) => order === 0);
const atLeast = comparison(inTurn(kernel("less"), invert), (order) => order >= 0);
const atMost = comparison(inTurn(kernel("greater"), invert), (order) => order <= 0);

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
const FEW = 6;

function inSet(operand: Node, values: readonly Value[]): Run {
  const members = new Set(values);
  const otherwise = members.has(null) ? null : false;
  const exact = (value: Value): Value => members.has(value) || otherwise;
  if (operand.type.kind === "string") {
    const bulk = otherwise === null ? undefined : amongTexts(values as string[]);
    return byRule([operand], BOOLEAN, { exact, bulk });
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
  "!=": comparison(inTurn(kernel("equal"), invert), (order) => order !== 0),
  "<": comparison(kernel("less"), (order) => order < 0),
  ">": comparison(kernel("greater"), (order) => order > 0),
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
