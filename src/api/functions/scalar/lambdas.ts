/** Functions that apply an expression to each element of an array, or each entry of a map. */
import { SashframeError } from "../../../plan/errors.ts";
import { type Expression, nameOf } from "../../../plan/expression/expression.ts";
import { Column, callColumn } from "../../column.ts";
import { type ColumnOrName, isColumn, named } from "../../operands.ts";
import { describeJs } from "../../values/from-js.ts";
import { type ColumnOrNumber, measured, optional } from "./arguments.ts";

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
 * Folds the elements into one value, which has the type of `start` until `finish` changes it. Since
 * JavaScript cannot tell 0.0 from 0, a whole number in `start` becomes the bigint or double that `merge` gives.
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
  const args = [named(column), measured(start), lambdaOf(merge, ["total", "x"]), ...last];
  return new Column({ kind: "call", name: "aggregate", args, widensStart: true });
}

/**
 * The array sorted, with NULLs last, or by an `order` that gives a negative number if `a` comes before `b`.
 *
 * @example
 * const df = session.createDataFrame([{ list: [1, 3, 2] }]);
 * await df.select(arraySort("list"), arraySort("list", (a, b) => b.minus(a)).as("down")).show();
 */
export function arraySort(
  column: ColumnOrName,
  order?: (a: Column, b: Column) => Column,
): Column<unknown[]> {
  const lambda = optional(order, (build) => lambdaOf(build, ["a", "b"]));
  return callColumn("array_sort", named(column), ...lambda);
}

/**
 * What `combine` makes of the two elements at each position, with NULL past an array's end.
 *
 * @example
 * const df = session.createDataFrame([{ list: [3, 2, 3] }]);
 * await df.select(zipWith("list", "list", (a, b) => a.multiply(b)).as("result")).show();
 */
export function zipWith(
  first: ColumnOrName,
  second: ColumnOrName,
  combine: (a: Column, b: Column) => Column,
): Column<unknown[]> {
  return callColumn("zip_with", named(first), named(second), lambdaOf(combine, ["a", "b"]));
}

/**
 * The map of the entries that pass a test.
 *
 * @example
 * const df = session.createDataFrame([{ stock: new Map([["tea", 4]]) }]);
 * await df.select(mapFilter("stock", (_key, value) => value.gt(1)).as("result")).show();
 */
export function mapFilter(
  column: ColumnOrName,
  test: (key: Column, value: Column) => Column,
): Column {
  return callColumn("map_filter", named(column), lambdaOf(test, ["key", "value"]));
}

/**
 * The map with each key replaced by what `change` makes of the entry.
 *
 * @example
 * const df = session.createDataFrame([{ stock: new Map([["tea", 4]]) }]);
 * await df.select(transformKeys("stock", (key) => upper(key)).as("result")).show();
 */
export function transformKeys(
  column: ColumnOrName,
  change: (key: Column, value: Column) => Column,
): Column {
  return callColumn("transform_keys", named(column), lambdaOf(change, ["key", "value"]));
}

/**
 * The map with each value replaced by what `change` makes of the entry.
 *
 * @example
 * const df = session.createDataFrame([{ stock: new Map([["tea", 4]]) }]);
 * await df.select(transformValues("stock", (_key, value) => value.plus(1)).as("result")).show();
 */
export function transformValues(
  column: ColumnOrName,
  change: (key: Column, value: Column) => Column,
): Column {
  return callColumn("transform_values", named(column), lambdaOf(change, ["key", "value"]));
}

/**
 * A map from each key of either map to what `combine` makes of it and its two values.
 *
 * @example
 * const df = session.createDataFrame([{ stock: new Map([["tea", 4]]) }]);
 * await df.select(mapZipWith("stock", "stock", (_key, a, b) => a.plus(b)).as("result")).show();
 */
export function mapZipWith(
  first: ColumnOrName,
  second: ColumnOrName,
  combine: (key: Column, a: Column, b: Column) => Column,
): Column {
  return callColumn(
    "map_zip_with",
    named(first),
    named(second),
    lambdaOf(combine, ["key", "a", "b"]),
  );
}
