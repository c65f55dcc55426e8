/** Finds the columns that `df.col`, `df.$` and `df.drop` mean. */
import { attributeNamed, findAmong, referenceTo, requireColumn } from "../../plan/bind/names.ts";
import { SashframeError } from "../../plan/errors.ts";
import type { Expression } from "../../plan/expression/expression.ts";
import { type Attribute, ownerOf, type Relation } from "../../plan/relation.ts";
import { STRING } from "../../plan/types/data-type.ts";
import { literal } from "../../plan/types/value.ts";
import { checkName } from "../column.ts";
import { type ColumnOrName, named } from "../operands.ts";

/** An expression for this column of this relation, which still finds it after a join. */
export function boundTo(relation: Relation, attribute: Attribute): Expression {
  const reference = referenceTo(attribute);
  return { ...reference, owners: [...reference.owners, ownerOf(relation)] };
}

export function boundColumn(relation: Relation, nameOrPosition: string | number): Expression {
  if (typeof nameOrPosition === "number") {
    const attribute = relation.attributes[nameOrPosition];
    if (!attribute) {
      const message = `There is no column at position ${nameOrPosition}: positions run from 0 to ${relation.attributes.length - 1}.`;
      throw new SashframeError("UNKNOWN_COLUMN", message);
    }
    return boundTo(relation, attribute);
  }
  const name = named(checkName(nameOrPosition));
  if (name.kind !== "name") {
    const all = relation.attributes.map((attribute) => boundTo(relation, attribute));
    return nameOrPosition === "*" ? { kind: "star", qualifier: [], columns: all } : name;
  }
  const { attribute, fields } = requireColumn(name, relation);
  const walked = fields.reduce<Expression>(
    (operand, field) => ({ kind: "item", operand, key: literal(STRING, field) }),
    boundTo(relation, attribute),
  );
  return fields.length === 0
    ? walked
    : { kind: "alias", operand: walked, name: fields[fields.length - 1] };
}

/** The column of exactly this name, or else the one that `col(name)` would be. */
export function attributeCalled(relation: Relation, name: string): Attribute {
  const key = checkName(name).toLowerCase();
  const parsed = relation.attributes.some((attribute) => attribute.key === key)
    ? undefined
    : named(name);
  const match = parsed?.kind === "name" ? findAmong(parsed, relation.attributes) : undefined;
  return match?.fields.length === 0 ? match.attribute : attributeNamed(relation, name);
}

/** The columns with these names, or all. */
export function attributesNamed(
  relation: Relation,
  names?: string | readonly string[],
): readonly Attribute[] {
  return names === undefined
    ? relation.attributes
    : [names].flat().map((name) => attributeCalled(relation, name));
}

/** As in Spark, a string drops every column of exactly that name, and what is not there is ignored. */
export function attributesToDrop(relation: Relation, column: ColumnOrName): readonly Attribute[] {
  if (typeof column === "string") {
    const key = column.toLowerCase();
    return relation.attributes.filter((attribute) => attribute.key === key);
  }
  const name = named(column);
  const match =
    name.kind === "name" || name.kind === "boundName"
      ? findAmong(name, relation.attributes)
      : undefined;
  return match?.fields.length === 0 ? [match.attribute] : [];
}
