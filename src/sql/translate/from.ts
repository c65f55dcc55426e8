/** Turns a FROM clause into the relation that a SELECT reads. */
import {
  aliasRelation,
  asOfJoin,
  type JoinCondition,
  join,
  lateralJoin,
  oneRow,
  renameAll,
} from "../../plan/build/index.ts";
import { atSpan, SashframeError } from "../../plan/errors.ts";
import type { Attribute, Relation } from "../../plan/relation.ts";
import { faultAt, unsupported } from "../text/faults.ts";
import type { FromSyntax, JoinSyntax, Name, SourceSyntax } from "../tree.ts";
import { type Context, type Scope, scopeOf } from "./context.ts";
import { translateClause } from "./expression/expressions.ts";
import { nestedIn } from "./expression/subqueries.ts";
import { translateReshaping } from "./pivots.ts";
import { translateQuery, withValueNames } from "./queries.ts";
import { translateGenerator, translateRange } from "./table-functions.ts";

type FunctionSource = Extract<SourceSyntax, { kind: "function" }>;

/** The columns that an expression over `relation` may name, the keys of USING among them. */
export function visibleColumns(relation: Relation): Attribute[] {
  return [...relation.attributes, ...relation.hidden.filter(({ isJoinKey }) => isJoinKey)];
}

/** Renames the first columns. As in PostgreSQL, any that are left over keep their names. */
export function withColumnNames(relation: Relation, names: readonly Name[]): Relation {
  const { attributes } = relation;
  if (names.length > attributes.length) {
    const message = `There are more names here (${names.length}) than columns (${attributes.length}).`;
    throw faultAt("INVALID_ARGUMENT", message, names[attributes.length].span);
  }
  if (names.length === 0) {
    return relation;
  }
  return renameAll(
    relation,
    attributes.map(({ column }, index) => names[index]?.text ?? column.name),
  );
}

function withAlias(relation: Relation, source: SourceSyntax): Relation {
  const { alias } = source;
  if (!alias) {
    const ownName = source.kind === "table" ? source.name.text.split(".").at(-1) : undefined;
    return source.kind === "joined" ? relation : aliasRelation(relation, ownName ?? null);
  }
  // PostgreSQL names a function's only column after the alias.
  const isSeries = source.kind === "function" && relation.attributes[0].key === source.call.name;
  const names = isSeries && alias.columns.length === 0 ? [alias.name] : alias.columns;
  return aliasRelation(withColumnNames(relation, names), alias.name.text);
}

function translateSource(source: SourceSyntax, context: Context): Relation {
  const scope = scopeOf(context);
  switch (source.kind) {
    case "table":
      return scope.findTable(source.name);
    case "query":
      return translateQuery(withValueNames(source.query, source.alias?.columns ?? []), scope);
    case "joined": {
      const { from, reshaping, span } = source;
      const rows = context.nesting.within(span, () => translateFrom(from, context));
      return reshaping
        ? translateReshaping(reshaping, rows, scopeOf(context, visibleColumns(rows)))
        : rows;
    }
    case "function":
      return (
        translateRange(source.call, scope) ??
        translateGenerator(source.call, source.outer, oneRow(), scope)
      );
  }
}

function translateNamedSource(source: SourceSyntax, context: Context): Relation {
  return withAlias(
    atSpan(source.span, () => translateSource(source, context)),
    source,
  );
}

/** A generator may read the rows to its left, so it extends them instead of being joined to them. */
function extendByGenerator(
  left: Relation,
  source: FunctionSource,
  outer: boolean,
  scope: Scope,
): Relation {
  const generated = withAlias(translateGenerator(source.call, outer, left, scope), source);
  return {
    ...generated,
    attributes: [...left.attributes, ...generated.attributes],
    hidden: left.hidden,
  };
}

function sharedNames(left: Relation, right: Relation): string[] {
  const rightKeys = new Set(right.attributes.map(({ key }) => key));
  return left.attributes.filter(({ key }) => rightKeys.has(key)).map(({ column }) => column.name);
}

function translateMatch(
  { match }: JoinSyntax,
  left: Relation,
  right: Relation,
  context: Context,
): JoinCondition | null {
  if (match === null) {
    return null;
  }
  if (match === "natural") {
    return { using: sharedNames(left, right) };
  }
  if ("using" in match) {
    return { using: match.using.map(({ text }) => text) };
  }
  const scope = scopeOf(context, [...visibleColumns(left), ...visibleColumns(right)]);
  return { on: translateClause(match.on, scope) };
}

/** A source that cannot see the tables before it, whose columns `scope` has. */
function translateApart(source: SourceSyntax, scope: Scope): Relation {
  try {
    return translateNamedSource(source, scope);
  } catch (thrown) {
    if (thrown instanceof SashframeError && thrown.code === "UNKNOWN_COLUMN") {
      const name = thrown.details.column?.toLowerCase();
      if (
        scope.columns.some(({ key, qualifier }) => name === key || name === `${qualifier}.${key}`)
      ) {
        const message = `A subquery in FROM cannot see \`${thrown.details.column}\` in the tables before it. Put LATERAL in front of it.`;
        throw faultAt(thrown.code, message, thrown.details.span ?? source.span);
      }
    }
    throw thrown;
  }
}

function translateAsOf(
  left: Relation,
  right: Relation,
  syntax: JoinSyntax,
  context: Context,
): Relation {
  const scope = scopeOf(context, [...visibleColumns(left), ...visibleColumns(right)]);
  return asOfJoin(left, right, {
    type: syntax.type === "left" ? "left" : "inner",
    condition: translateMatch(syntax, left, right, context),
    match: syntax.asOf?.match ? translateClause(syntax.asOf.match, scope) : null,
  });
}

function translateJoin(left: Relation, syntax: JoinSyntax, context: Context): Relation {
  const { type, source, match, span } = syntax;
  const scope = scopeOf(context, visibleColumns(left));
  if (syntax.asOf) {
    return translateAsOf(left, translateApart(source, scope), syntax, context);
  }
  const on = match && typeof match === "object" && "on" in match ? match.on : null;
  const takesAll = match === null || (on?.kind === "literal" && on.value === true);
  if (source.kind === "function" && takesAll && !translateRange(source.call, scope)) {
    if (type !== "cross" && type !== "inner" && type !== "left") {
      throw unsupported(`This kind of join to ${source.call.name}`, "Use CROSS JOIN.", span);
    }
    return extendByGenerator(left, source, source.outer || type === "left", scope);
  }
  // As in PostgreSQL, a function sees the tables before it without the word LATERAL.
  const { relation: right, outerReferences = [] } =
    source.kind === "function" || syntax.isLateral
      ? nestedIn(scope, (inner) => translateNamedSource(source, inner))
      : { relation: translateApart(source, scope) };
  const condition = translateMatch(syntax, left, right, context);
  return outerReferences.length > 0
    ? lateralJoin(left, right, outerReferences, type, condition)
    : join(left, right, type, condition);
}

export function translateFrom({ first, joins }: FromSyntax, context: Context): Relation {
  return joins.reduce(
    (left, syntax) => atSpan(syntax.span, () => translateJoin(left, syntax, context)),
    translateNamedSource(first, context),
  );
}
