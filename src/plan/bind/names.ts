/** Finds the column that a name means. */
import { SashframeError } from "../errors.ts";
import type { Bound, ColumnReference } from "../expression/bound.ts";
import { childrenOf, type Expression } from "../expression/expression.ts";
import { printExpression } from "../expression/print.ts";
import { bindItem } from "../functions/scalar/index.ts";
import type { Attribute, Relation } from "../relation.ts";
import { didYouMean } from "../suggest.ts";
import { STRING } from "../types/data-type.ts";
import { literal } from "../types/value.ts";
import { attributesWith } from "./attribute-index.ts";

export type Name = Extract<Expression, { kind: "name" | "boundName" }>;

type Star = Extract<Expression, { kind: "star" }>;

/** A column, and the struct fields that the rest of the name walks into. */
export interface Match {
  readonly attribute: Attribute;
  readonly fields: readonly string[];
}

const MOST_LISTED = 12;

function fullName({ qualifier, column }: Attribute): string {
  return `\`${qualifier === null ? "" : `${qualifier}.`}${column.name}\``;
}

function onlyOne(
  written: string,
  candidates: readonly Attribute[],
  all: readonly Attribute[],
): Attribute | undefined {
  const [first] = candidates;
  if (candidates.some(({ column }) => column.id !== first.column.id)) {
    const areAlike = new Set(candidates.map(fullName)).size < candidates.length;
    const names = candidates.map(
      (each) => fullName(each) + (areAlike ? ` at position ${all.indexOf(each)}` : ""),
    );
    throw new SashframeError(
      "AMBIGUOUS_COLUMN",
      `The name \`${written}\` is ambiguous: it could be ${names.join(" or ")}. ` +
        "Give each table an alias and name the column through it, as in `left.id`, or rename one.",
      { column: written },
    );
  }
  return first;
}

function isRival({ owners, rivals }: Attribute, owner: number): boolean {
  return Boolean(rivals?.includes(owner) && !owners?.includes(owner));
}

function preferOwned(candidates: Attribute[], owner: number): Attribute[] {
  const owned = candidates.filter(({ owners }) => owners?.includes(owner));
  return owned.length > 0 ? owned : candidates;
}

function candidatesFor(name: Name, attributes: readonly Attribute[]): [Attribute[], string[]] {
  if (name.kind === "boundName") {
    const same = attributesWith(name.identity, attributes);
    const possible = same.filter((each) => !name.owners.some((owner) => isRival(each, owner)));
    return [name.owners.reduce(preferOwned, possible), []];
  }
  const [first, second] = name.parts.map((part) => part.toLowerCase());
  const named = second === undefined ? [] : attributesWith(second, attributes);
  const qualified = named.filter(({ qualifier }) => qualifier === first);
  return qualified.length > 0
    ? [qualified, name.parts.slice(2)]
    : [attributesWith(first, attributes), name.parts.slice(1)];
}

function written(name: Name): string {
  return name.kind === "name" ? name.parts.join(".") : name.name;
}

export function findAmong(name: Name, attributes: readonly Attribute[]): Match | undefined {
  const [candidates, fields] = candidatesFor(name, attributes);
  const attribute = onlyOne(written(name), candidates, attributes);
  return attribute && { attribute, fields };
}

/** Looks among the visible columns, then the hidden ones that the clause may see. */
export function findColumn(name: Name, relation: Relation, seesHidden = false): Match | undefined {
  const visible = findAmong(name, relation.attributes);
  if (visible) {
    return visible;
  }
  const namesTable = name.kind === "boundName" || name.parts.length > 1;
  const hidden = relation.hidden.filter(({ isJoinKey }) => (isJoinKey ? namesTable : seesHidden));
  const [[attribute], fields] = candidatesFor(name, hidden);
  return attribute && { attribute, fields };
}

export function readFields(operand: Bound, fields: readonly string[]): Bound {
  return fields.reduce((inner, field) => bindItem(inner, literal(STRING, field)), operand);
}

export function boundOf({ attribute, fields }: Match): Bound {
  return readFields(attribute.column, fields);
}

function advice(name: Name, attributes: readonly Attribute[]): string {
  if (name.kind === "boundName") {
    return " It belongs to another DataFrame; name it with col() instead.";
  }
  const whole = written(name).toLowerCase();
  if (attributes.some(({ key }) => key === whole)) {
    return ` A name with a dot in it goes in backticks: \`${written(name)}\`.`;
  }
  const names = attributes.map(({ column, qualifier }) =>
    name.parts.length > 1 && qualifier !== null ? `${qualifier}.${column.name}` : column.name,
  );
  return didYouMean(written(name), names);
}

export function unknownColumn(name: Name, attributes: readonly Attribute[]): SashframeError {
  const listed = attributes.slice(0, MOST_LISTED).map(fullName).join(", ");
  const more =
    attributes.length > MOST_LISTED ? ` and ${attributes.length - MOST_LISTED} more` : "";
  const known = attributes.length > 0 ? ` The columns are ${listed}${more}.` : "";
  const hint = name.kind === "name" && name.hint ? ` ${name.hint}` : "";
  return new SashframeError(
    "UNKNOWN_COLUMN",
    `There is no column \`${written(name)}\`.${advice(name, attributes)}${known}${hint}`,
    { column: written(name) },
  );
}

export function requireColumn(name: Name, relation: Relation, seesHidden = false): Match {
  const match = findColumn(name, relation, seesHidden);
  if (!match) {
    throw unknownColumn(name, relation.attributes);
  }
  return match;
}

/** The column with exactly this name: dots and backticks in it are ordinary characters. */
export function attributeNamed(relation: Relation, name: string): Attribute {
  return requireColumn({ kind: "name", parts: [name] }, relation).attribute;
}

/** An expression that means this attribute and no other, whatever it is called. */
export function referenceTo({
  identity,
  column,
  owners,
}: Attribute): Extract<Name, { kind: "boundName" }> {
  return { kind: "boundName", identity, name: column.name, owners: owners?.slice(0, 1) ?? [] };
}

/** An expression that means this column, which need have no attribute. */
export function directReference(column: ColumnReference): Expression {
  return { kind: "boundName", identity: column.id, name: column.name, owners: [], column };
}

function boundNamesIn(expression: Expression): number[] {
  return expression.kind === "boundName"
    ? [expression.identity, ...expression.owners]
    : childrenOf(expression).flatMap(boundNamesIn);
}

/** The key of the hidden column that holds an aggregate. Calls that are written alike have the same. */
export function aggregateLabel(call: Expression): string {
  return `Aggregate ${printExpression(call)} ${boundNamesIn(call)}`;
}

/** What `*`, `table.*` or `struct.*` stands for. */
export function expandStar(star: Star, relation: Relation): readonly Expression[] {
  const { qualifier, columns } = star;
  if (columns) {
    return columns;
  }
  if (qualifier.length === 0) {
    return relation.attributes.map(referenceTo);
  }
  const table = qualifier.length === 1 ? qualifier[0].toLowerCase() : undefined;
  const joinKeys = relation.hidden.filter(({ isJoinKey }) => isJoinKey);
  const ofTable = [...joinKeys, ...relation.attributes].filter((each) => each.qualifier === table);
  if (ofTable.length > 0) {
    return ofTable.map(referenceTo);
  }
  const match = findColumn({ kind: "name", parts: qualifier }, relation);
  const type = match && boundOf(match).type;
  if (type?.kind !== "struct") {
    const name = qualifier.join(".");
    const tables = relation.attributes.flatMap((each) => each.qualifier ?? []);
    const message = `\`${name}.*\` needs a table or a struct column called \`${name}\`.`;
    throw new SashframeError("UNKNOWN_COLUMN", message + didYouMean(name, new Set(tables)));
  }
  return type.fields.map((field) => ({ kind: "name", parts: [...qualifier, field.name] }));
}
