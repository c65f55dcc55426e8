/** Joins, by a condition or by the names of shared columns. */
import { Binder } from "../bind/binder.ts";
import { asKey } from "../bind/checks.ts";
import { attributeNamed } from "../bind/names.ts";
import { SashframeError } from "../errors.ts";
import {
  type Bound,
  type ColumnId,
  type ColumnReference,
  newColumn,
  newColumnId,
} from "../expression/bound.ts";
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
import { computing, copyOf, joining } from "../steps.ts";
import { comparable } from "../types/coercion.ts";
import { INT } from "../types/data-type.ts";
import { needsSteps, rowsPassing } from "./conditions.ts";

export type JoinCondition = { readonly using: readonly string[] } | { readonly on: Expression };

const ON = { name: "A join's condition" };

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

/** The relation over `node`, with columns that have no name, but that a join passes on. */
export function withKeys(
  relation: Relation,
  node: PlanNode,
  keys: Iterable<ColumnReference>,
): Relation {
  const hidden = [...keys].map((column) => ({ ...attributeOf(column), key: "", isJoinKey: true }));
  return { ...relation, node, hidden: [...relation.hidden, ...hidden] };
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

function bothOf(left: Relation, right: Relation, node: PlanNode): Relation {
  return {
    node,
    attributes: [...left.attributes, ...right.attributes],
    hidden: [...left.hidden, ...right.hidden],
  };
}

/** The pairs of rows that pass a condition which a join cannot test by itself. */
function pairsPassing(sides: readonly Relation[], on: Expression): PlanNode {
  return rowsPassing(bothOf(sides[0], sides[1], joinNode(sides, "cross", [], null)), on, ON);
}

/** For any join but an inner one, finds those pairs by the rows' positions, and then joins by position. */
function joinThroughPairs(sides: readonly Relation[], type: JoinType, on: Expression): PlanNode {
  const positions = [newColumn("left_row", INT), newColumn("right_row", INT)];
  const [left, right] = sides.map((side, index) =>
    withKeys(side, planNode({ kind: "rowIndex", column: positions[index] }, side.node), [
      positions[index],
    ]),
  );
  const copies = positions.map(copyOf);
  const pairs = computing(pairsPassing([left, right], on), copies);
  const [ofLeft, ofRight] = copies.map(({ column }) => column);
  const byLeft = [{ left: positions[0], right: ofLeft, nullSafe: false }];
  if (type === "semi" || type === "anti") {
    return joining(type, [left.node, pairs], byLeft, []);
  }
  const matched = withKeys(left, joining("left", [left.node, pairs], byLeft, [ofRight.id]), [
    ofRight,
  ]);
  return joinNode(
    [matched, right],
    type,
    [{ left: ofRight, right: positions[1], nullSafe: false }],
    null,
  );
}

function joinOn(left: Relation, right: Relation, type: JoinType, on: Expression | null): Relation {
  const both = bothOf(left, right, left.node);
  const result = type === "semi" || type === "anti" ? left : both;
  if (on && needsSteps(on)) {
    const isInner = type === "inner" || type === "cross";
    const node = isInner
      ? pairsPassing([left, right], on)
      : joinThroughPairs([left, right], type, on);
    return { ...result, node };
  }
  const binder = new Binder(both);
  const condition = on && binder.bindCondition(on, ON);
  if (binder.hasSteps) {
    const message =
      "A sliding `window` repeats rows, so it cannot stand in ON. Add it as a column first.";
    throw new SashframeError("UNSUPPORTED", message);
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
  return { ...result, node };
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
