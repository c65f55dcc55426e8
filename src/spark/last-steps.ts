/** The step that an action adds to the end of a query, where the worker would do that work itself. */
import { type Bound, type ColumnReference, newColumn } from "../plan/expression/bound.ts";
import type { Operator, TableReference } from "../plan/operator.ts";
import type { Query, Step } from "../plan/query.ts";
import { BIGINT, STRING } from "../plan/types/data-type.ts";
import { literal } from "../plan/types/value.ts";
import { FORMULA_START, PLAIN_NUMBER } from "../protocol/files.ts";
import { ARRIVAL, apply, plainCall } from "../sql/generate/expressions.ts";

function endingIn(query: Query, operator: Operator, output: readonly ColumnReference[]): Query {
  const { steps } = query;
  const step = { operator, inputs: [steps.length - 1], keep: output.map(({ id }) => id) };
  return { ...query, steps: [...steps, step], output };
}

export function counting(query: Query): Query {
  const column = newColumn("row_count", BIGINT);
  return endingIn(query, { kind: "aggregate", keys: [], calls: [plainCall(column, "count")] }, [
    column,
  ]);
}

/** A table on Spark has no order, so a query that may have one gets a last column that holds it. */
export function withPosition(query: Query, isOrdered: (table: TableReference) => boolean): Query {
  const orders = ({ operator }: Step): boolean =>
    operator.kind === "scan"
      ? isOrdered(operator.table)
      : ["sort", "windowFrame"].includes(operator.kind);
  if (!query.steps.some(orders)) {
    return query;
  }
  const column = newColumn("row_position", BIGINT);
  const columns = [{ column, expression: ARRIVAL.expression }];
  return endingIn(query, { kind: "compute", columns }, [...query.output, column]);
}

/** The empty place before a formula that is not a plain number. */
const BEFORE_FORMULA = new RegExp(`^(?=${FORMULA_START.source})(?!${PLAIN_NUMBER.source})`);

/** In Java, `\s` is ASCII's spaces alone, and `$` also matches before a last line break. */
const JAVA_PATTERN = BEFORE_FORMULA.source.replace("\\s", "[\\s\\p{Z}\\uFEFF]").replace("$", "\\z");

function escaped(text: Bound): Bound {
  const [pattern, apostrophe] = [literal(STRING, JAVA_PATTERN), literal(STRING, "'")];
  return apply("regexp_replace", STRING, text, pattern, apostrophe);
}

/** Puts an apostrophe before each text and each name that a spreadsheet would run as a formula. */
export function withFormulasEscaped(query: Query): Query {
  const columns = query.output.map((column) => ({
    column: newColumn(column.name.replace(BEFORE_FORMULA, "'"), column.type),
    expression: column.type.kind === "string" ? escaped(column) : column,
  }));
  const output = columns.map(({ column }) => column);
  return endingIn(query, { kind: "compute", columns }, output);
}
