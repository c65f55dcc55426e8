/** `describe` and `summary`: summary statistics as a table of text, as Spark gives them. */

import { referenceTo } from "../../../plan/bind/names.ts";
import { selectBlock, union } from "../../../plan/build/index.ts";
import { SashframeError } from "../../../plan/errors.ts";
import { callOf, type Expression } from "../../../plan/expression/expression.ts";
import type { Attribute, Relation } from "../../../plan/relation.ts";
import { DOUBLE, isNumeric, STRING } from "../../../plan/types/data-type.ts";
import { literal } from "../../../plan/types/value.ts";

export const DESCRIBED = ["count", "mean", "stddev", "min", "max"];
export const SUMMARISED = ["count", "mean", "stddev", "min", "25%", "50%", "75%", "max"];

function aggregateOf(statistic: string, attribute: Attribute): Expression {
  const column = referenceTo(attribute);
  const isText = attribute.column.type.kind === "string";
  const number: Expression = isText
    ? { kind: "cast", operand: column, type: DOUBLE, lenient: true }
    : column;
  const name = String(statistic).toLowerCase();
  const percent = /^[\d.]+%$/.test(name) ? Number(name.slice(0, -1)) : Number.NaN;
  if (percent <= 100) {
    return callOf("percentile_approx", number, literal(DOUBLE, percent / 100));
  }
  if (name === "count_distinct") {
    return { ...callOf("count", column), distinct: true };
  }
  if (![...DESCRIBED, "approx_count_distinct"].includes(name)) {
    const message = `summary has no statistic "${statistic}". It has ${DESCRIBED.join(", ")}, count_distinct, approx_count_distinct, and percentiles such as "90%".`;
    throw new SashframeError("INVALID_ARGUMENT", message);
  }
  return callOf(name, name === "mean" || name === "stddev" ? number : column);
}

function statisticOf(statistic: string, attribute: Attribute): Expression {
  const text = {
    kind: "cast",
    operand: aggregateOf(statistic, attribute),
    type: STRING,
    lenient: false,
  } as const;
  return { kind: "alias", operand: text, name: attribute.column.name };
}

export function describeColumns(
  relation: Relation,
  chosen: readonly Attribute[],
  statistics: readonly string[],
): Relation {
  const columns = chosen.filter(
    ({ column: { type } }) => isNumeric(type) || type.kind === "string",
  );
  const items = statistics.flatMap((statistic) =>
    columns.map((column) => statisticOf(statistic, column)),
  );
  const allInOneRow = selectBlock(relation, { items, groupBy: [] });
  const rows = statistics.map((statistic, index) => {
    const label = { kind: "alias", operand: literal(STRING, statistic), name: "summary" } as const;
    const values = allInOneRow.attributes.slice(
      index * columns.length,
      (index + 1) * columns.length,
    );
    return selectBlock(allInOneRow, { items: [label, ...values.map(referenceTo)] });
  });
  return union(rows);
}
