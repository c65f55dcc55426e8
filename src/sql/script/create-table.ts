/** CREATE TABLE, from a list of columns, from a query, or from both. */
import { emptyTable } from "../../plan/build/index.ts";
import { fieldsOf, type Relation } from "../../plan/relation.ts";
import { namedType } from "../parse/types.ts";
import type { Context } from "../translate/context.ts";
import { withColumnNames } from "../translate/from.ts";
import { translateQuery } from "../translate/queries.ts";
import type { CreateTable } from "../tree.ts";
import { insert } from "./insert.ts";
import { emptied, refuseRepeatedNames, remember } from "./tables.ts";

export function createTable(statement: CreateTable, context: Context): Relation {
  const { name, columns, columnNames, query } = statement;
  const table = { columns, isEmpty: true, numbered: { count: 0n, queries: [] } };
  refuseRepeatedNames(columns, name.span);
  for (const { type, span } of columns) {
    if (type === namedType("DECIMAL")) {
      const message =
        "A decimal without a size is decimal(10,0), as in Spark, and rounds fractions away. To keep them, give a scale: decimal(10,2).";
      context.warnings.push({ message, span });
    }
  }
  if (!query) {
    return emptied(table);
  }
  if (columns.length > 0) {
    const insertion = {
      kind: "insert",
      name,
      overwrite: true,
      partition: [],
      columnNames,
      query,
    } as const;
    return insert(insertion, emptyTable(columns), table, context);
  }
  const rows = withColumnNames(translateQuery(query, context), columnNames);
  const plain = { default: null, numbering: null, comment: null, span: name.span };
  const derived = fieldsOf(rows).map((field) => ({ ...field, ...plain }));
  refuseRepeatedNames(derived, name.span);
  return remember({ ...rows, hidden: [] }, { ...table, columns: derived, isEmpty: false });
}
