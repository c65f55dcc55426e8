/** Joins, by a condition or by the names of shared columns. */
import { Binder } from "../bind/binder.ts";
import { asKey } from "../bind/checks.ts";
import { attributeNamed } from "../bind/names.ts";
import { SashframeError } from "../errors.ts";
import { type Bound, type ColumnId, newColumn, newColumnId } from "../expression/bound.ts";
import { allOf, asJoinKey, conjunctsOf } from "../expression/conditions.ts";
import type { Expression } from "../expression/expression.ts";
import type { ScalarDefinition } from "../functions/definition.ts";
import { requireFunction } from "../functions/registry.ts";
import type { ComputedColumn, JoinKey, JoinType } from "../operator.ts";
import {
  type Attribute,
  attributeOf,
  ownerOf,
  type PlanNode,
  planNode,
  type Relation,
} from "../relation.ts";
import { comparable } from "../types/coercion.ts";

export type JoinCondition = { readonly using: readonly string[] } | { readonly on: Expression };

/** Each self-join doubles the hidden copies of a key, though a name reaches only the nearest few. */
const MOST_COPIES_OF_A_KEY = 4;

/** What a join can pass on of one side: its visible columns and the keys of earlier joins. */
function nameable(relation: Relation): Relation {
  const copies = new Map<string, number>();
  const hidden = relation.hidden.filter(({ isJoinKey, identity, qualifier, key }) => {
    const label = `${identity} ${qualifier}.${key}`;
    const earlier = copies.get(label) ?? 0;
    copies.set(label, earlier + Number(Boolean(isJoinKey)));
    return isJoinKey && earlier < MOST_COPIES_OF_A_KEY;
  });
  return { ...relation, hidden };
}

function idsOf({ attributes, hidden }: Relation): Set<ColumnId> {
  return new Set([...attributes, ...hidden].map(({ column }) => column.id));
}

function mapAttributes(relation: Relation, change: (each: Attribute) => Attribute): Relation {
  const { node, attributes, hidden } = relation;
  return { node, attributes: attributes.map(change), hidden: hidden.map(change) };
}

/** `relation` with a new id for each column that it shares with `other`, as in a self-join. */
export function withFreshIds(relation: Relation, other: Relation): Relation {
  const taken = idsOf(other);
  const copies = new Map<ColumnId, ComputedColumn>();
  const renumbered = mapAttributes(relation, (attribute) => {
    const { column } = attribute;
    if (!taken.has(column.id)) {
      return attribute;
    }
    const copy = copies.get(column.id)?.column ?? newColumn(column.name, column.type);
    copies.set(column.id, { column: copy, expression: column });
    return { ...attribute, column: { ...copy, name: column.name } };
  });
  if (copies.size === 0) {
    return relation;
  }
  const node = planNode({ kind: "compute", columns: [...copies.values()] }, relation.node);
  return { ...renumbered, node };
}

/** Both sides, with each column told apart from its copies, even where a relation is joined to itself. */
function separated(left: Relation, right: Relation): [Relation, Relation] {
  const [first, second] = [
    [left, right],
    [right, left],
  ].map(([side, other]) =>
    mapAttributes(nameable(side), (attribute) => ({
      ...attribute,
      owners: [newColumnId(), ownerOf(side), ...(attribute.owners ?? [])],
      rivals: [ownerOf(other), ...(attribute.rivals ?? [])],
    })),
  );
  return [first, withFreshIds(second, first)];
}

function joinNode(
  [left, right]: readonly Relation[],
  type: JoinType,
  keys: readonly JoinKey[],
  residual: Bound | null,
): PlanNode {
  const leftColumns = [...idsOf(left)];
  const rightColumns = [...idsOf(right)];
  const isConditional = keys.length > 0 || residual !== null;
  const joinType = type === "cross" && isConditional ? "inner" : type;
  const operator = {
    kind: "join",
    type: joinType,
    keys,
    residual,
    leftColumns,
    rightColumns,
  } as const;
  return planNode(operator, left.node, right.node);
}

function joinOn(left: Relation, right: Relation, type: JoinType, on: Expression | null): Relation {
  const both: Relation = {
    node: left.node,
    attributes: [...left.attributes, ...right.attributes],
    hidden: [...left.hidden, ...right.hidden],
  };
  const binder = new Binder(both);
  const condition = on && binder.bindCondition(on, { name: "A join's condition" });
  if (binder.build() !== both.node) {
    throw new SashframeError(
      "UNSUPPORTED",
      "A join's condition cannot hold a subquery or a UDF. Compute it as a column first, or filter after the join.",
    );
  }
  const [leftIds, rightIds] = [idsOf(left), idsOf(right)];
  const keys: JoinKey[] = [];
  const others: Bound[] = [];
  for (const conjunct of conjunctsOf(condition)) {
    const key = asJoinKey(conjunct, leftIds, rightIds);
    if (key) {
      keys.push(key);
    } else {
      others.push(conjunct);
    }
  }
  const node = joinNode([left, right], type, keys, allOf(others));
  return { ...(type === "semi" || type === "anti" ? left : both), node };
}

/** The one column that a pair of keys becomes: the side that is never missing, or whichever is there. */
function mergedKey(left: Attribute, right: Attribute, type: JoinType, binder: Binder): Attribute {
  if (type !== "full") {
    return type === "right" ? right : left;
  }
  const coalesce = requireFunction("coalesce") as ScalarDefinition;
  const either = coalesce.bind([left.column, right.column]);
  return attributeOf(binder.materialize(either, left.column.name));
}

function joinUsing(
  left: Relation,
  right: Relation,
  type: JoinType,
  names: readonly string[],
): Relation {
  const pairs = names.map((name) => [attributeNamed(left, name), attributeNamed(right, name)]);
  const keys = pairs.map(([ofLeft, ofRight]) => {
    const [leftKey, rightKey] = comparable(asKey(ofLeft.column, "joined on"), ofRight.column);
    return { left: leftKey, right: rightKey, nullSafe: false };
  });
  const binder = new Binder({ ...left, node: joinNode([left, right], type, keys, null) });
  const merged = pairs.map(([ofLeft, ofRight]) => mergedKey(ofLeft, ofRight, type, binder));
  const sides = type === "semi" || type === "anti" ? [left] : [left, right];
  const all = sides.flatMap(({ attributes }) => attributes);
  const paired = new Set(pairs.flat());
  const shadowed = all.filter((attribute) => paired.has(attribute) && !merged.includes(attribute));
  return {
    node: binder.build(),
    attributes: [...merged, ...all.filter((attribute) => !paired.has(attribute))],
    hidden: [
      ...shadowed.map((attribute) => ({ ...attribute, isJoinKey: true })),
      ...sides.flatMap(({ hidden }) => hidden),
    ],
  };
}

export function join(
  left: Relation,
  right: Relation,
  type: JoinType,
  condition: JoinCondition | null,
): Relation {
  const [first, second] = separated(left, right);
  if (condition && "using" in condition) {
    return joinUsing(first, second, type, condition.using);
  }
  return joinOn(first, second, type, condition?.on ?? null);
}
