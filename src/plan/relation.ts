/** What a DataFrame is underneath: a plan, and the names that its columns go by. */
import type { ColumnId, ColumnReference } from "./expression/bound.ts";
import type { Operator } from "./operator.ts";
import type { Field } from "./types/data-type.ts";

/** An operator over its inputs. Chains can be thousands long, so nothing may walk one by recursion. */
export interface PlanNode {
  readonly operator: Operator;
  readonly inputs: readonly PlanNode[];
}

/** A column as a query can name it. */
export interface Attribute {
  readonly column: ColumnReference;
  /** The name in lower case, since names match without regard to case. */
  readonly key: string;
  /** The table alias, in lower case. */
  readonly qualifier: string | null;
  /** Where a self-join had to give this column a new id: the old one, and the relations it came by. */
  readonly renumbered?: { readonly id: ColumnId; readonly owners: ReadonlySet<number> };
}

export interface Relation {
  readonly node: PlanNode;
  readonly attributes: readonly Attribute[];
  /** Columns that `*` leaves out but a filter or sort may still name, nearest first. */
  readonly hidden: readonly Attribute[];
}

/** The tables and views that SQL can name. Names match without regard to case. */
export interface Catalog {
  get(name: string): Relation | undefined;
  set(name: string, relation: Relation): void;
  delete(name: string): boolean;
  names(): string[];
}

export function attributeOf(column: ColumnReference, qualifier: string | null = null): Attribute {
  return Object.freeze({ column, key: column.name.toLowerCase(), qualifier });
}

export function fieldsOf(relation: Relation): Field[] {
  return relation.attributes.map(({ column }) => ({ name: column.name, type: column.type }));
}
