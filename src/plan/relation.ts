/** What a DataFrame is underneath: a plan, and the names that its columns go by. */
import { type ColumnReference, newColumnId } from "./expression/bound.ts";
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
  /** What `df.col` refers to. An alias has its own, although it shares its column's id. */
  readonly identity: number;
  /**
   * Since a self-join brings an identity twice: for each join, the latest first, a number for this very
   * column and one for the relation by which it came.
   */
  readonly owners?: readonly number[];
  /** The relations on the other sides of those joins, whose `df.col` never means this column. */
  readonly rivals?: readonly number[];
  /** Set on a hidden join key, which any clause may name with its table, as in `right.id`, but not without. */
  readonly isJoinKey?: boolean;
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

function deepFreeze<T>(data: T): T {
  if (typeof data === "object" && data !== null && !Object.isFrozen(data)) {
    Object.freeze(data);
    Object.values(data).forEach(deepFreeze);
  }
  return data;
}

export function planNode(operator: Operator, ...inputs: PlanNode[]): PlanNode {
  return deepFreeze({ operator, inputs });
}

export function attributeOf(column: ColumnReference, qualifier: string | null = null): Attribute {
  return { column, key: column.name.toLowerCase(), qualifier, identity: newColumnId() };
}

/** A relation that shows exactly `columns`. */
export function relationOf(node: PlanNode, columns: readonly ColumnReference[]): Relation {
  return { node, attributes: columns.map((column) => attributeOf(column)), hidden: [] };
}

export function columnsOf(relation: Relation): ColumnReference[] {
  return relation.attributes.map(({ column }) => column);
}

export function fieldsOf(relation: Relation): Field[] {
  return relation.attributes.map(({ column }) => ({ name: column.name, type: column.type }));
}

const ownerNumbers = new WeakMap<Relation, number>();

/** A number that stands for this very relation. */
export function ownerOf(relation: Relation): number {
  const owner = ownerNumbers.get(relation) ?? newColumnId();
  ownerNumbers.set(relation, owner);
  return owner;
}

/** Every node that `root` rests on, once, each after its inputs. It does not go into those it `skips`. */
export function inputsFirst<Node extends { readonly inputs: readonly Node[] }>(
  root: Node,
  skips?: (input: Node) => boolean,
): Node[] {
  const ordered: Node[] = [];
  const seen = new Set([root]);
  const path = [{ node: root, next: 0 }];
  while (path.length > 0) {
    const top = path[path.length - 1];
    const input = top.node.inputs[top.next++];
    if (input === undefined) {
      ordered.push(top.node);
      path.pop();
    } else if (!seen.has(input) && !skips?.(input)) {
      seen.add(input);
      path.push({ node: input, next: 0 });
    }
  }
  return ordered;
}
