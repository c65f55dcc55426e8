/** Functions that apply a lambda to the elements of an array. */
import type { Bound } from "../../expression/bound.ts";
import { castTo } from "../../types/coercion.ts";
import {
  arrayType,
  BOOLEAN,
  type DataType,
  DOUBLE,
  INT,
  isInteger,
  isNumeric,
  sameType,
  structType,
  typeName,
} from "../../types/data-type.ts";
import type { ScalarDefinition } from "../definition.ts";
import { comparing, rearranging } from "./collections.ts";
import { also, type Bind, call, definer, invalidArgument, mismatch } from "./define.ts";
import { elementOf } from "./items.ts";

/** As in Spark, a plain expression may stand for a lambda that ignores its parameters. */
function checkLambda(name: string, array: Bound, lambda: Bound, result: DataType): void {
  elementOf(name, array);
  if (!sameType(lambda.type, result)) {
    throw mismatch(name, `a lambda that gives ${typeName(result)}`, [lambda]);
  }
}

const bindTransform: Bind = (args, name) => {
  elementOf(name, args[0]);
  return call(name, args, arrayType(args[1].type));
};

const bindTest: Bind = ([array, lambda], name) => {
  checkLambda(name, array, lambda, BOOLEAN);
  return call(name, [array, lambda], name === "filter" ? array.type : BOOLEAN);
};

const bindAggregate: Bind = (args, name) => {
  const [array, start, merge, finish = start] = args;
  checkLambda(name, array, merge, start.type);
  return call(name, args, finish.type);
};

/**
 * JavaScript's `0.0` is an int. This is the type that a start written there should have, given what the
 * merge makes of it: with each int as the bigint or the double that takes its place.
 */
export function widenedStart(start: DataType, merged: DataType): DataType {
  if (start.kind === "struct" && merged.kind === "struct") {
    const typeAt = (index: number): DataType => merged.fields[index]?.type ?? start;
    return structType(
      start.fields.map(({ name, type }, index) => ({
        name,
        type: widenedStart(type, typeAt(index)),
      })),
    );
  }
  if (start.kind !== "int" || !isNumeric(merged)) {
    return start;
  }
  return isInteger(merged) ? merged : DOUBLE;
}

/** Spark wants these lambdas to name all of their parameters. */
export function lambdaOver(
  name: string,
  lambda: Bound,
  count: number,
  result = lambda.type,
): DataType {
  if (lambda.kind === "lambda" && lambda.parameters.length !== count) {
    throw invalidArgument(`The lambda of \`${name}\` takes ${count} parameters.`);
  }
  if (!sameType(lambda.type, result)) {
    throw mismatch(name, `a lambda that gives ${typeName(result)}`, [lambda]);
  }
  return result;
}

/** Spark takes only an int from a comparison, and any other number is as good as its sign. */
function givingInt(lambda: Extract<Bound, { kind: "lambda" }>): Bound {
  const sign = call("sign", [castTo(lambda.body, DOUBLE)], DOUBLE);
  return lambda.type.kind === "int" ? lambda : { ...lambda, body: castTo(sign, INT), type: INT };
}

const bindSort: Bind = ([array, order], name) => {
  if (!order) {
    return comparing(rearranging())([array], name);
  }
  elementOf(name, array);
  const signed = order.kind === "lambda" && isNumeric(order.type) ? givingInt(order) : order;
  lambdaOver(name, signed, 2, INT);
  return call(name, [array, signed], array.type);
};

/** The lambda sees an element, and then `more`. */
function overElements(
  name: string,
  ...more: DataType[]
): Pick<ScalarDefinition, "lambdaParameters"> {
  return { lambdaParameters: ([array]) => (array ? [elementOf(name, array), ...more] : []) };
}

function aggregateParameters([array, start, merge]: readonly Bound[]): DataType[] {
  if (!start) {
    return [];
  }
  return merge ? [start.type] : [start.type, elementOf("aggregate", array)];
}

const define = definer("Collections");

export const lambdaDefinitions: readonly ScalarDefinition[] = [
  define(
    "transform(array, lambda)",
    "The lambda's result for each element; a second parameter is the index from 0.",
    ["transform(array(1, 2), x -> x * 10)", "[10, 20]"],
    bindTransform,
    overElements("transform", INT),
  ),
  define(
    "filter(array, lambda)",
    "The elements for which the lambda is true; a second parameter is the index from 0.",
    ["filter(array(1, 2, 3), x -> x > 1)", "[2, 3]"],
    bindTest,
    overElements("filter", INT),
  ),
  define(
    "exists(array, lambda)",
    "Whether the lambda is true for some element.",
    ["exists(array(1, 2), x -> x > 1)", "true"],
    bindTest,
    overElements("exists"),
  ),
  define(
    "forall(array, lambda)",
    "Whether the lambda is true for every element.",
    ["forall(array(1, 2), x -> x > 1)", "false"],
    bindTest,
    overElements("forall"),
  ),
  define(
    "aggregate(array, start, merge[, finish])",
    "Folds the elements into one value of the type of `start`.",
    ["aggregate(array(1, 2, 3), 0, (total, x) -> total + x)", "6"],
    bindAggregate,
    { ...also("reduce"), lambdaParameters: aggregateParameters },
  ),
  define(
    "array_sort(array[, order])",
    "The array sorted, with NULLs last, or by a lambda that gives a negative number if its first parameter comes first.",
    ["array_sort(array(2, NULL, 1))", "[1, 2, null]"],
    bindSort,
    {
      lambdaParameters: (arrays) =>
        [...arrays, ...arrays].map((array) => elementOf("array_sort", array)),
    },
  ),
];
