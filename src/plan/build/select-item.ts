/** Binds one item of a select list to the columns that it gives. */
import type { Binder, Clause } from "../bind/binder.ts";
import { findColumn } from "../bind/names.ts";
import { atSpan } from "../errors.ts";
import type { Bound } from "../expression/bound.ts";
import type { Call, Expression } from "../expression/expression.ts";
import { columnNameOf } from "../expression/print.ts";
import { findFunction } from "../functions/registry.ts";
import { type Attribute, attributeOf } from "../relation.ts";
import { bindGenerator } from "./generator.ts";

export interface SelectedItem {
  readonly attributes: readonly Attribute[];
  /** What the item computes; null for `explode`. */
  readonly expression: Bound | null;
}

export function withoutAlias(item: Expression): Expression {
  return item.kind === "alias" ? withoutAlias(item.operand) : item;
}

export function isGenerator(item: Expression): boolean {
  const inner = withoutAlias(item);
  return inner.kind === "call" && findFunction(inner.name)?.kind === "generator";
}

export function bindSelectItem(item: Expression, binder: Binder, clause: Clause): SelectedItem {
  return atSpan(item.span, () => {
    if (isGenerator(item)) {
      const aliases = item.kind === "alias" ? [item.name, ...(item.moreNames ?? [])] : null;
      const columns = bindGenerator(withoutAlias(item) as Call, aliases, binder, clause);
      return { attributes: columns.map((column) => attributeOf(column)), expression: null };
    }
    const expression = binder.bind(item, clause);
    const column = binder.materialize(expression, columnNameOf(item));
    const isName = item.kind === "name" || item.kind === "boundName";
    const source = isName ? findColumn(item, binder.relation) : undefined;
    // A column that is only passed on stays the one that `df.col` and its table's alias refer to.
    const attribute =
      source?.fields.length === 0
        ? { ...source.attribute, column, isJoinKey: false }
        : attributeOf(column);
    return { attributes: [attribute], expression };
  });
}
