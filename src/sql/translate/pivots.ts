/** Translates PIVOT and UNPIVOT. Both keep every column that they do not name. */
import { otherColumns, pivot, unpivot } from "../../plan/build/reshape/index.ts";
import type { Expression } from "../../plan/expression/expression.ts";
import { columnNameOf } from "../../plan/expression/print.ts";
import type { Relation } from "../../plan/relation.ts";
import type { PivotSyntax, Syntax, UnpivotSyntax } from "../tree.ts";
import type { Scope } from "./context.ts";
import { translateClause } from "./expression/expressions.ts";

export function translateReshaping(
  clause: PivotSyntax | UnpivotSyntax,
  input: Relation,
  scope: Scope,
): Relation {
  const translate = (syntax: Syntax): Expression => translateClause(syntax, scope);
  if (clause.kind === "pivot") {
    const column = translate(clause.column);
    const aggregates = clause.aggregates.map(translate);
    const keys = otherColumns(input, [column, ...aggregates]);
    return pivot(input, { keys, column, aggregates, values: clause.values.map(translate) });
  }
  const entries = clause.entries.map((entry) => {
    const values = entry.values.map(translate);
    return { values, label: entry.label ?? values.map(columnNameOf).join("_") };
  });
  const ids = otherColumns(
    input,
    entries.flatMap(({ values }) => values),
  );
  return unpivot(input, { ...clause, ids, entries });
}
