/** One SELECT, in SQL's order of evaluation: group, HAVING, windows, QUALIFY, DISTINCT, ORDER BY. */
import { Binder, type Clause } from "../bind/binder.ts";
import { asKey, checkSize, hasAggregate, hasWindow } from "../bind/checks.ts";
import { Grouping, reusing } from "../bind/grouping.ts";
import {
  boundOf,
  expandStar,
  findAmong,
  findColumn,
  type Name,
  readFields,
} from "../bind/names.ts";
import { atSpan, SashframeError } from "../errors.ts";
import { type Bound, fingerprint, referencesOf } from "../expression/bound.ts";
import type { Expression, SortOrder } from "../expression/expression.ts";
import type { SortKey } from "../operator.ts";
import type { Attribute, Relation } from "../relation.ts";
import { hiding } from "./columns.ts";
import { atPosition } from "./rows.ts";
import { bindSelectItem, isGenerator, type SelectedItem, withoutAlias } from "./select-item.ts";

export interface SelectBlock {
  readonly items: readonly Expression[];
  /** "all" groups by every item that has no aggregate. */
  readonly groupBy?: readonly Expression[] | "all";
  /** Several ways to group the rows, each with positions in `groupBy`. */
  readonly groupingSets?: readonly (readonly number[])[];
  /** Whether the empty one among them gives a row even where there are none to group. */
  readonly totalsNoRows?: boolean;
  readonly having?: Expression;
  readonly qualify?: Expression;
  readonly distinct?: boolean;
  readonly orderBy?: readonly SortOrder[];
}

/** Whether the input has a column of this name that the clause can read. It goes before any alias. */
function isInputColumn(name: Name, relation: Relation, grouping?: Grouping): boolean {
  const match = findColumn(name, relation);
  return match !== undefined && (grouping?.determines(boundOf(match)) ?? true);
}

/** The position of the item that gives this name as its alias, or -1. */
function aliasIndex(name: Name, items: readonly Expression[]): number {
  const key = name.kind === "name" ? name.parts[0].toLowerCase() : undefined;
  return items.findIndex((item) => item.kind === "alias" && item.name.toLowerCase() === key);
}

/** For clauses that run before the select list: an alias stands for its expression, bound anew. */
function seeingAliases(clause: Clause, items: readonly Expression[], binder: Binder): Clause {
  const lookUp = (name: Name): Bound | undefined => {
    const index = aliasIndex(name, items);
    if (
      name.kind !== "name" ||
      index < 0 ||
      isInputColumn(name, binder.relation, clause.grouping)
    ) {
      return undefined;
    }
    const earlier = seeingAliases(clause, items.slice(0, index), binder);
    return readFields(binder.bindPart(items[index], earlier), name.parts.slice(1));
  };
  return { ...clause, lookUp };
}

/** The item that a GROUP BY key points at by position or alias, or else the key itself. */
function groupedItem(
  key: Expression,
  items: readonly Expression[],
  relation: Relation,
): Expression {
  if (key.kind === "ordinal") {
    return atSpan(key.span, () => atPosition(items, key.position, "GROUP BY"));
  }
  const isAlias = key.kind === "name" && key.parts.length === 1 && aliasIndex(key, items) >= 0;
  return isAlias && !isInputColumn(key, relation) ? items[aliasIndex(key, items)] : key;
}

function groupingOf(relation: Relation, block: SelectBlock): Grouping | undefined {
  const { items, groupBy, having, qualify } = block;
  const aggregates = [...items, ...(qualify ? [qualify] : [])].some(hasAggregate);
  if (groupBy === undefined && having === undefined && !aggregates) {
    return undefined;
  }
  const grouping = new Grouping(relation);
  const advice = { aggregate: "Group by plain columns, and filter on aggregates with HAVING." };
  const clause = seeingAliases({ name: "GROUP BY", advice }, items, grouping.rows);
  const keys =
    groupBy === "all"
      ? items.filter((item) => !hasAggregate(item) && !hasWindow(item))
      : (groupBy ?? []).map((key) => groupedItem(key, items, relation));
  const columns = keys.map((key) =>
    grouping.addKey(withoutAlias(key), grouping.rows.bindKey(key, clause, "grouped by")),
  );
  if (block.groupingSets) {
    const sets = block.groupingSets.map((set) => set.map((position) => columns[position]));
    grouping.useSets(sets, block.totalsNoRows ?? false);
  }
  return grouping;
}

/** For clauses that run after `selected` is computed: an alias stands for its column. */
function seeingSelected(clause: Clause, selected: readonly Attribute[], input: Relation): Clause {
  const lookUp = (name: Name): Bound | undefined => {
    const isAlias = name.kind === "name" && !isInputColumn(name, input, clause.grouping);
    const match = isAlias ? findAmong(name, selected) : undefined;
    return match && boundOf(match);
  };
  return { ...clause, lookUp };
}

/** An item may name those before it. `explode` goes last, so that windows see the rows unrepeated. */
function bindItems(items: readonly Expression[], binder: Binder, clause: Clause): SelectedItem[] {
  const aliases: Attribute[] = [];
  const lateral = seeingSelected(clause, aliases, binder.relation);
  const plain = items.map((item) => {
    const selected = isGenerator(item) ? null : bindSelectItem(item, binder, lateral);
    if (selected && item.kind === "alias") {
      aliases.push(...selected.attributes);
    }
    return selected;
  });
  return plain.map((selected, index) => selected ?? bindSelectItem(items[index], binder, lateral));
}

function bindSortKeys(
  orders: readonly SortOrder[],
  output: readonly Attribute[],
  binder: Binder,
  clause: Clause,
): SortKey[] {
  const lookUp = (name: Name): Bound | undefined => {
    const match = findAmong(name, output);
    return match && boundOf(match);
  };
  return orders.map((order) => {
    const { expression } = order;
    if (expression.kind !== "ordinal") {
      return binder.bindOrder(order, { ...clause, name: "ORDER BY", lookUp });
    }
    return atSpan(expression.span, () => {
      const { column } = atPosition(output, expression.position, "ORDER BY");
      return { ...order, expression: asKey(column, "sorted") };
    });
  });
}

/** Rows that DISTINCT merges may differ in anything else, so only what is selected can order them. */
function overDistinct(key: SortKey, selected: readonly SelectedItem[]): SortKey {
  const known = new Map(
    selected.map(({ expression, attributes }) => [fingerprint(expression), attributes[0].column]),
  );
  const ids = new Set(
    selected.flatMap(({ attributes }) => attributes.map(({ column }) => column.id)),
  );
  const expression = reusing(key.expression, known);
  const stray = referencesOf(expression).find(({ id }) => !ids.has(id));
  if (stray) {
    const message = `With DISTINCT, ORDER BY can use only what is selected, and \`${stray.name}\` is not.`;
    throw new SashframeError("UNKNOWN_COLUMN", message, { column: stray.name });
  }
  return { ...key, expression };
}

export function selectBlock(relation: Relation, block: SelectBlock): Relation {
  const { having, qualify, orderBy = [] } = block;
  [...block.items, ...(qualify ? [qualify] : [])].forEach(checkSize);
  const items = block.items.flatMap((item) =>
    item.kind === "star" ? atSpan(item.span, () => expandStar(item, relation)) : [item],
  );
  const grouping = groupingOf(relation, { ...block, items });
  const binder = new Binder(relation);
  const clause: Clause = { name: "SELECT", takesWindows: true, grouping };

  if (having) {
    const advice = { window: "Groups are filtered before windows are computed; use QUALIFY." };
    const havingClause = seeingAliases({ name: "HAVING", advice, grouping }, items, binder);
    binder.addStep({ kind: "filter", condition: binder.bindCondition(having, havingClause) });
  }
  const selected = bindItems(items, binder, clause);
  const attributes = selected.flatMap((item) => item.attributes);
  if (qualify) {
    const qualifyClause = seeingSelected({ ...clause, name: "QUALIFY" }, attributes, relation);
    binder.addStep({ kind: "filter", condition: binder.bindCondition(qualify, qualifyClause) });
  }
  let keys = bindSortKeys(orderBy, attributes, binder, clause);
  if (block.distinct) {
    keys = keys.map((key, index) =>
      atSpan(orderBy[index].expression.span, () => overDistinct(key, selected)),
    );
    const columns = attributes.map(({ column }) => asKey(column, "compared"));
    binder.addStep({ kind: "deduplicate", keys: columns });
  }
  if (keys.length > 0) {
    binder.addStep({ kind: "sort", keys, limit: null });
  }

  const kept = new Set(attributes.map(({ identity }) => identity));
  const dropped = relation.attributes.filter(({ identity }) => !kept.has(identity));
  const hidden = block.distinct ? [] : (grouping?.aggregates ?? hiding(dropped, relation));
  return { node: binder.build(grouping?.build()), attributes, hidden };
}
