/** Transformations that add, replace, rename and drop columns, and leave the rows alone. */
import { Binder, type Clause } from "../bind/binder.ts";
import { checkSize } from "../bind/checks.ts";
import { SashframeError } from "../errors.ts";
import type { Expression } from "../expression/expression.ts";
import { type Attribute, attributeOf, type Relation } from "../relation.ts";
import { bindSelectItem } from "./select-item.ts";

const NEW_COLUMN: Clause = {
  name: "withColumn",
  takesWindows: true,
  advice: { aggregate: "Give it a window with .over(…), or use groupBy(…).agg(…)." },
};

/** Each column replaces, in place, those of its name. All read the relation as it was before. */
export function withColumns(
  relation: Relation,
  columns: readonly (readonly [name: string, expression: Expression])[],
): Relation {
  const binder = new Binder(relation);
  const attributes = relation.attributes.slice();
  const replaced: Attribute[] = [];
  for (const [name, operand] of columns) {
    checkSize(operand);
    const [added] = bindSelectItem({ kind: "alias", operand, name }, binder, NEW_COLUMN).attributes;
    const before = replaced.length;
    for (let index = 0; index < attributes.length; index++) {
      if (attributes[index].key === added.key) {
        replaced.push(attributes[index]);
        attributes[index] = added;
      }
    }
    if (replaced.length === before) {
      attributes.push(added);
    }
  }
  return { node: binder.build(), attributes, hidden: hiding(replaced, relation) };
}

/** The relation's hidden columns, with `dropped` in front. */
export function hiding(dropped: readonly Attribute[], relation: Relation): readonly Attribute[] {
  return dropped.length === 0 ? relation.hidden : dropped.concat(relation.hidden);
}

export function dropColumns(relation: Relation, dropped: readonly Attribute[]): Relation {
  const gone = new Set(dropped);
  const attributes = relation.attributes.filter((attribute) => !gone.has(attribute));
  return { node: relation.node, attributes, hidden: hiding(dropped, relation) };
}

/** As in Spark, a name that no column has changes nothing. */
export function renameColumn(relation: Relation, from: string, to: string): Relation {
  const key = from.toLowerCase();
  const renamed = relation.attributes.filter((attribute) => attribute.key === key);
  const attributes = relation.attributes.map((attribute) =>
    attribute.key === key ? attributeOf({ ...attribute.column, name: to }) : attribute,
  );
  return { node: relation.node, attributes, hidden: hiding(renamed, relation) };
}

export function renameAll(relation: Relation, names: readonly string[]): Relation {
  if (names.length !== relation.attributes.length) {
    const message = `There are ${relation.attributes.length} columns to name, and ${names.length} names.`;
    throw new SashframeError("INVALID_ARGUMENT", message);
  }
  const attributes = relation.attributes.map(({ column, qualifier }, index) =>
    attributeOf({ ...column, name: names[index] }, qualifier),
  );
  return { node: relation.node, attributes, hidden: [] };
}

/** The relation as a table called `alias`, or as a nameless one. Hidden columns stay behind. */
export function aliasRelation(relation: Relation, alias: string | null): Relation {
  const qualifier = alias?.toLowerCase() ?? null;
  const attributes = relation.attributes.map((attribute) => ({ ...attribute, qualifier }));
  return { node: relation.node, attributes, hidden: [] };
}
