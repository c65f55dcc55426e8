/** Functions that apply a lambda to the elements of an array. */
import type { Bound } from "../../expression/bound.ts";
import {
  arrayType,
  BOOLEAN,
  type DataType,
  INT,
  sameType,
  typeName,
} from "../../types/data-type.ts";
import type { ScalarDefinition } from "../definition.ts";
import { also, type Bind, call, definer, mismatch } from "./define.ts";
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
];
