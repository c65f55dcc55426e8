/** CREATE TABLE, from a list of columns, from a query, or from both. */

import { emptyTable } from "../../plan/build/index.ts";
import { fieldsOf, type Relation } from "../../plan/relation.ts";
import { inTimeZone } from "../../plan/zones.ts";
import { namedType } from "../parse/types.ts";
import type { Context } from "../translate/context.ts";
import { withColumnNames } from "../translate/from.ts";
import { translateQuery } from "../translate/queries.ts";
import type { CreateTable, Name } from "../tree.ts";
import { insert } from "./insert.ts";
import { emptied, refuseRepeatedNames, remember } from "./tables.ts";

/** The items with those that `names` lists moved to the end, as Spark does with partition columns. */
function withLast<Item>(
  items: readonly Item[],
  names: readonly Name[],
  nameOf: (item: Item) => string,
): Item[] {
  const last = names.flatMap(({ text }) =>
    items.filter((item) => nameOf(item).toLowerCase() === text.toLowerCase()),
  );
  return [...items.filter((item) => !last.includes(item)), ...new Set(last)];
}

export function createTable(statement: CreateTable, context: Context): Relation {
  const { name, columnNames, partitionNames, query } = statement;
  const columns = withLast(statement.columns, partitionNames, (column) => column.name);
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
      columnNames: statement.columns.map(({ name: text, span }) => ({ text, span })),
      query,
    } as const;
    return insert(insertion, emptyTable(columns), table, context);
  }
  const named = withColumnNames(translateQuery(query, context), columnNames);
  const attributes = withLast(named.attributes, partitionNames, ({ key }) => key);
  const rows = { ...named, attributes };
  const plain = { default: null, numbering: null, comment: null, span: name.span };
  const derived = fieldsOf(rows).map((field) => ({ ...field, ...plain }));
  refuseRepeatedNames(derived, name.span);
  return remember(inTimeZone({ ...rows, hidden: [] }, context.timeZone), {
    ...table,
    columns: derived,
    isEmpty: false,
  });
}
