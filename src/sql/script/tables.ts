/** Tables made by SQL. Each is a plan like any other, and this is what is known of it besides. */
import { emptyTable } from "../../plan/build/index.ts";
import type { Span } from "../../plan/errors.ts";
import type { Relation } from "../../plan/relation.ts";
import { faultAt } from "../text/faults.ts";
import type { ColumnSyntax } from "../tree.ts";

export interface Table {
  /** The same array for as long as the table exists, whatever is inserted. */
  readonly columns: readonly ColumnSyntax[];
  readonly isEmpty: boolean;
  /** Numbers given out so far: some counted, and one for each row of these queries. */
  readonly numbered: { readonly count: bigint; readonly queries: readonly Relation[] };
}

const tables = new WeakMap<Relation, Table>();

/** What CREATE TABLE said of a catalog's entry, if that is how it was made. */
export function tableOf(relation: Relation): Table | undefined {
  return tables.get(relation);
}

export function remember(relation: Relation, table: Table): Relation {
  tables.set(relation, table);
  return relation;
}

export function refuseRepeatedNames(
  columns: readonly { name: string; span?: Span }[],
  span: Span,
): void {
  const seen = new Set<string>();
  for (const column of columns) {
    if (seen.has(column.name.toLowerCase())) {
      const message = `The column \`${column.name}\` appears twice. Rename or remove one.`;
      throw faultAt("AMBIGUOUS_COLUMN", message, column.span ?? span);
    }
    seen.add(column.name.toLowerCase());
  }
}

export function emptied({ columns, numbered }: Table): Relation {
  return remember(emptyTable(columns), { columns, numbered, isEmpty: true });
}
