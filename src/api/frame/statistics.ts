/** `describe`: summary statistics as a table of text, as Spark gives them. */
import { referenceTo } from "../../plan/bind/names.ts";
import { selectBlock, union } from "../../plan/build/index.ts";
import { callOf, type Expression } from "../../plan/expression/expression.ts";
import type { Attribute, Relation } from "../../plan/relation.ts";
import { DOUBLE, isNumeric, STRING } from "../../plan/types/data-type.ts";
import { literal } from "../../plan/types/value.ts";

const STATISTICS = ["count", "mean", "stddev", "min", "max"];

function statisticOf(statistic: string, attribute: Attribute): Expression {
  const column = referenceTo(attribute);
  const needsNumber =
    attribute.column.type.kind === "string" && ["mean", "stddev"].includes(statistic);
  const argument: Expression = needsNumber
    ? { kind: "cast", operand: column, type: DOUBLE, lenient: true }
    : column;
  const text = {
    kind: "cast",
    operand: callOf(statistic, argument),
    type: STRING,
    lenient: false,
  } as const;
  return { kind: "alias", operand: text, name: attribute.column.name };
}

export function describeColumns(relation: Relation, chosen: readonly Attribute[]): Relation {
  const columns = chosen.filter(
    ({ column: { type } }) => isNumeric(type) || type.kind === "string",
  );
  const items = STATISTICS.flatMap((statistic) =>
    columns.map((column) => statisticOf(statistic, column)),
  );
  const allInOneRow = selectBlock(relation, { items, groupBy: [] });
  const rows = STATISTICS.map((statistic, index) => {
    const label = { kind: "alias", operand: literal(STRING, statistic), name: "summary" } as const;
    const values = allInOneRow.attributes.slice(
      index * columns.length,
      (index + 1) * columns.length,
    );
    return selectBlock(allInOneRow, { items: [label, ...values.map(referenceTo)] });
  });
  return union(rows);
}
