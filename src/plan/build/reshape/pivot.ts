/** Turns the values of a column into columns. */
import { checkSize, hasAggregate, hasWindow } from "../../bind/checks.ts";
import { directReference, referenceTo } from "../../bind/names.ts";
import { atSpan, SashframeError } from "../../errors.ts";
import {
  aliased,
  callOf,
  type Expression,
  mapChildren,
  partsOf,
} from "../../expression/expression.ts";
import { columnNameOf, printExpression } from "../../expression/print.ts";
import { findFunction } from "../../functions/registry.ts";
import { columnsOf, type Relation } from "../../relation.ts";
import { type DataType, isNumeric } from "../../types/data-type.ts";
import { formatValue } from "../../types/text.ts";
import { selectBlock } from "../select-block.ts";
import { withoutAlias } from "../select-item.ts";

/** Spark's limit on the values that it finds by itself. */
export const MOST_PIVOT_VALUES = 10_000;

export interface Pivot {
  readonly keys: readonly Expression[];
  readonly column: Expression;
  /** Constants. One with an alias gives that name to its column. */
  readonly values: readonly Expression[];
  readonly aggregates: readonly Expression[];
}

/** A constant as Spark casts it to text. */
function nameOfValue(value: Expression): string {
  if (value.kind === "literal") {
    return value.value === null ? "null" : formatValue(value.type, value.value);
  }
  if (value.kind === "cast" && value.isLiteral) {
    return nameOfValue(value.operand);
  }
  if (value.kind === "call" && value.name === "named_struct") {
    return `{${value.args
      .filter((_, index) => index % 2 === 1)
      .map(nameOfValue)
      .join(", ")}}`;
  }
  if (value.kind === "call" && value.name.toLowerCase() === "array") {
    return `[${value.args.map(nameOfValue).join(", ")}]`;
  }
  return columnNameOf(value);
}

function refuseUnless(holds: boolean, part: Expression, rule: string): void {
  atSpan(part.span, () => {
    if (!holds) {
      throw new SashframeError(
        "INVALID_ARGUMENT",
        `${rule}, and ${printExpression(part)} is not one.`,
      );
    }
  });
}

function check({ values, aggregates }: Pivot): void {
  if (values.length > MOST_PIVOT_VALUES) {
    const message = `A pivot may have ${MOST_PIVOT_VALUES.toLocaleString("en-US")} values at most. List those that you need, or filter the rows first.`;
    throw new SashframeError("LIMIT_EXCEEDED", message);
  }
  [...values, ...aggregates].forEach(checkSize);
  for (const value of values) {
    const varies = partsOf(value).some(({ kind }) =>
      ["name", "boundName", "subquery"].includes(kind),
    );
    refuseUnless(!varies, value, "Each value of a pivot must be a constant");
  }
  for (const aggregate of aggregates) {
    refuseUnless(
      hasAggregate(aggregate) && !hasWindow(aggregate),
      aggregate,
      "A pivot computes aggregates",
    );
  }
}

/** The expression, with each aggregate in it taking only the rows that pass `test`. */
function filtered(expression: Expression, test: Expression): Expression {
  const definition = expression.kind === "call" ? findFunction(expression.name) : undefined;
  if (expression.kind !== "call" || definition?.kind !== "aggregate") {
    return mapChildren(expression, (child) => filtered(child, test));
  }
  const filter = expression.filter ? callOf("and", test, expression.filter) : test;
  // Spark masks the other rows with NULLs, and so has `first` and `last` skip every NULL.
  return { ...expression, filter, ...(definition.takesIgnoreNulls && { ignoreNulls: true }) };
}

/** A column for each value and aggregate, of only the rows that have that value. */
function spread(
  relation: Relation,
  pivot: Pivot,
  suffixes: readonly string[],
  type: DataType,
): Relation {
  const { keys, column, values, aggregates } = pivot;
  const cells = values.flatMap((value) => {
    const { span } = value;
    const constant: Expression = {
      kind: "cast",
      operand: withoutAlias(value),
      type,
      lenient: false,
      span,
    };
    const test = callOf("<=>", column, constant);
    return aggregates.map((aggregate, index) =>
      aliased(filtered(withoutAlias(aggregate), test), nameOfValue(value) + suffixes[index]),
    );
  });
  return selectBlock(relation, { items: [...keys, ...cells], groupBy: keys });
}

/**
 * Aggregates that give numbers are computed for each group and value, and then moved to their columns, so
 * that even a count is NULL where a group lacks the value. Any other kind makes all of them filtered
 * aggregates. Both are as in Spark.
 */
export function pivot(relation: Relation, given: Pivot): Relation {
  check(given);
  const { keys, column, values, aggregates } = given;
  const suffixes = aggregates.map((each) =>
    aggregates.length > 1 ? `_${columnNameOf(each)}` : "",
  );
  const groupBy = [...keys, column];
  const cells = selectBlock(relation, { items: [...groupBy, ...aggregates], groupBy });
  const [{ type }, ...results] = columnsOf(cells).slice(keys.length);
  if (!results.every((result) => isNumeric(result.type) || result.type.kind === "boolean")) {
    return spread(relation, given, suffixes, type);
  }
  const references = cells.attributes.map(({ column: cell }) => directReference(cell));
  const moved = {
    keys: cells.attributes.slice(0, keys.length).map(referenceTo),
    column: references[keys.length],
    values,
    aggregates: references.slice(keys.length + 1).map((cell) => callOf("max", cell)),
  };
  return spread(cells, moved, suffixes, type);
}
