/** Warns where text in double quotes, which is a string, was probably meant as a name. */
import { childrenOf, type Expression, mapChildren } from "../../../plan/expression/expression.ts";
import { findFunction } from "../../../plan/functions/registry.ts";
import { closestName } from "../../../plan/suggest.ts";
import { excerpt, type Warning } from "../../text/faults.ts";

/** The name that each string in double quotes would be. */
const doubleQuoted = new WeakMap<Expression, string>();

export function markDoubleQuoted(text: Expression, asName: string): Expression {
  doubleQuoted.set(text, asName);
  return text;
}

/** The expression with names for its strings in double quotes. Parts without any stay the same objects. */
export function withQuotedNames(expression: Expression): Expression {
  const name = doubleQuoted.get(expression);
  if (name !== undefined) {
    return { kind: "name", parts: [name], span: expression.span };
  }
  return withChangedParts(expression, withQuotedNames);
}

/** The expression with `change` applied to its parts, or the very same object if none changed. */
export function withChangedParts(
  expression: Expression,
  change: (part: Expression) => Expression,
): Expression {
  let isChanged = false;
  const copy = mapChildren(expression, (child) => {
    const changed = change(child);
    isChanged ||= changed !== child;
    return changed;
  });
  return isChanged ? copy : expression;
}

const NAME_LIKE = /^[\p{L}_][\p{L}\p{N}_ ]{0,63}$/u;
const COMPARISONS = new Set(["=", "!=", "<", "<=", ">", ">=", "<=>"]);
const TESTS = new Set(["in", "between", "like", "ilike", "rlike", "isnull", "isnotnull"]);
const ARITHMETIC = new Set(["+", "-", "*", "/", "%", "div", "negative"]);
const SHORTEST_MISSPELT = 5;

/** The parts of an expression where a constant string would be pointless. */
function wantingColumns(expression: Expression): readonly Expression[] {
  if (expression.kind === "over") {
    const { partitionBy, orderBy } = expression.window;
    const keys = [...partitionBy, ...orderBy.map((order) => order.expression)];
    return [...expression.call.args.slice(0, 1), ...keys];
  }
  if (expression.kind !== "call") {
    return [];
  }
  const { name, args } = expression;
  const comparesConstants = COMPARISONS.has(name) && args.every(({ kind }) => kind === "literal");
  if (comparesConstants || TESTS.has(name) || findFunction(name)?.kind === "aggregate") {
    return args.slice(0, 1);
  }
  return ARITHMETIC.has(name) ? args : [];
}

/** The column that `text` names, or misses by a slip of one or two letters. */
function columnMeant(text: string, names: readonly string[]): string | undefined {
  const key = text.toLowerCase();
  const exact = names.find((name) => name.toLowerCase() === key);
  if (exact !== undefined || text.length < SHORTEST_MISSPELT || !NAME_LIKE.test(text)) {
    return exact;
  }
  const sameStart = (name: string): boolean => name.toLowerCase().startsWith(key.slice(0, 3));
  return closestName(
    text,
    names.filter((name) => sameStart(name) && Math.abs(name.length - text.length) <= 1),
  );
}

/**
 * The warnings for an expression over columns of these names. `standsAlone` says that the expression is
 * a whole sort key, group key or unnamed result column.
 */
export function doubleQuoteWarnings(
  expression: Expression,
  names: () => readonly string[],
  standsAlone: boolean,
): Warning[] {
  const warnings: Warning[] = [];
  const visit = (part: Expression, wantsColumn: boolean): void => {
    if (part.kind === "literal" && part.span && doubleQuoted.has(part)) {
      const text = String(part.value);
      const column =
        columnMeant(text, names()) ?? (wantsColumn && NAME_LIKE.test(text) ? text : null);
      if (column !== null) {
        const message =
          `"${excerpt(text)}" is a string, as in Spark, and not a column. For the column write \`${excerpt(column)}\`, ` +
          "or SET spark.sql.ansi.doubleQuotedIdentifiers = true; for the string, use single quotes.";
        warnings.push({ message, span: part.span });
      }
    }
    const wanting = new Set(wantingColumns(part));
    for (const child of childrenOf(part)) {
      visit(child, wanting.has(child));
    }
  };
  visit(expression, standsAlone);
  return warnings;
}
