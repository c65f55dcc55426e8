/** Binds one item of a select list to the columns that it gives. */
import type { Binder, Clause } from "../bind/binder.ts";
import { checkCall } from "../bind/calls.ts";
import { findColumn } from "../bind/names.ts";
import { atSpan, SashframeError } from "../errors.ts";
import { type Bound, type ColumnReference, newColumn } from "../expression/bound.ts";
import type { Call, Expression } from "../expression/expression.ts";
import { columnNameOf, printBound } from "../expression/print.ts";
import { findFunction } from "../functions/registry.ts";
import { type Attribute, attributeOf } from "../relation.ts";
import { typeName } from "../types/data-type.ts";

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

function explodedColumns(collection: Bound, alias: string | null): ColumnReference[] {
  const { type } = collection;
  if (type.kind === "array") {
    return [newColumn(alias ?? "col", type.element)];
  }
  if (type.kind !== "map") {
    const message = `explode needs an array or a map, and ${printBound(collection)} is of type ${typeName(type)}.`;
    throw new SashframeError("TYPE_MISMATCH", message);
  }
  if (alias !== null) {
    const message =
      "explode of a map gives two columns, `key` and `value`, so it takes no single name.";
    throw new SashframeError("INVALID_ARGUMENT", message);
  }
  return [newColumn("key", type.key), newColumn("value", type.value)];
}

function bindGenerator(item: Expression, binder: Binder, clause: Clause): SelectedItem {
  const [, call] = checkCall(withoutAlias(item) as Call, binder);
  const collection = binder.bind(call.args[0], clause);
  const columns = explodedColumns(collection, item.kind === "alias" ? item.name : null);
  binder.addStep({ kind: "explode", collection, columns });
  return { attributes: columns.map((column) => attributeOf(column)), expression: null };
}

export function bindSelectItem(item: Expression, binder: Binder, clause: Clause): SelectedItem {
  return atSpan(item.span, () => {
    if (isGenerator(item)) {
      return bindGenerator(item, binder, clause);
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
