/** Functions that apply an expression to each element of an array. */
import { SashframeError } from "../../../plan/errors.ts";
import { type Expression, nameOf } from "../../../plan/expression/expression.ts";
import { Column, callColumn } from "../../column.ts";
import { type ColumnOrName, isColumn, named } from "../../operands.ts";
import { describeJs } from "../../values/from-js.ts";
import { type ColumnOrNumber, measured } from "./arguments.ts";

/** How many lambdas are being built, one inside another. It keeps their parameters' names apart. */
let depth = 0;

/** Calls `build` once, with Columns that stand for the parameters. */
function lambdaOf(
  build: (...parameters: Column[]) => Column,
  names: readonly string[],
): Expression {
  const parameters = names.map((name) => `${name}_${depth}_`);
  let body: unknown = build;
  depth++;
  try {
    if (typeof build === "function") {
      body = build(...parameters.map((name) => new Column(nameOf(name))));
    }
  } finally {
    depth--;
  }
  if (typeof build !== "function" || !isColumn(body)) {
    const message = `A lambda is a function that gives a Column, such as (x) => x.plus(1); here is ${describeJs(body)}. For JavaScript on values, use udf().`;
    throw new SashframeError("INVALID_ARGUMENT", message);
  }
  return { kind: "lambda", parameters, body: body.expression };
}

function withIndex(build: (element: Column, index: Column) => Column): Expression {
  return lambdaOf(build, build?.length > 1 ? ["x", "index"] : ["x"]);
}

/**
 * The array of what `change` makes of each element and, if it takes one, its index from 0.
 *
 * @example
 * const df = session.createDataFrame([{ list: [1, 2, 3] }]);
 * await df.select(transform("list", (x) => x.multiply(10)).as("tens")).show();
 */
export function transform(
  column: ColumnOrName,
  change: (element: Column, index: Column) => Column,
): Column<unknown[]> {
  return callColumn("transform", named(column), withIndex(change));
}

/**
 * The array of the elements that pass a test.
 *
 * @example
 * const df = session.createDataFrame([{ list: [1, 2, 3] }]);
 * await df.select(filter("list", (x) => x.gt(1)).as("large")).show();
 */
export function filter(
  column: ColumnOrName,
  test: (element: Column, index: Column) => Column,
): Column<unknown[]> {
  return callColumn("filter", named(column), withIndex(test));
}

/**
 * Whether some element passes a test.
 *
 * @example
 * const df = session.createDataFrame([{ list: [1, 2, 3] }]);
 * await df.select(exists("list", (x) => x.gt(2)).as("some")).show();
 */
export function exists(column: ColumnOrName, test: (element: Column) => Column): Column<boolean> {
  return callColumn("exists", named(column), lambdaOf(test, ["x"]));
}

/**
 * Whether every element passes a test.
 *
 * @example
 * const df = session.createDataFrame([{ list: [1, 2, 3] }]);
 * await df.select(forall("list", (x) => x.gt(2)).as("all")).show();
 */
export function forall(column: ColumnOrName, test: (element: Column) => Column): Column<boolean> {
  return callColumn("forall", named(column), lambdaOf(test, ["x"]));
}

/**
 * Folds the elements into one value, which has the type of `start` until `finish` changes it.
 *
 * @example
 * const df = session.createDataFrame([{ list: [1, 2, 3] }]);
 * await df.select(aggregate("list", 0n, (total, x) => total.plus(x)).as("total")).show();
 */
export function aggregate(
  column: ColumnOrName,
  start: ColumnOrNumber,
  merge: (total: Column, element: Column) => Column,
  finish?: (total: Column) => Column,
): Column {
  const last = finish ? [lambdaOf(finish, ["total"])] : [];
  return callColumn(
    "aggregate",
    named(column),
    measured(start),
    lambdaOf(merge, ["total", "x"]),
    ...last,
  );
}
