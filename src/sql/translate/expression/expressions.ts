/** Turns an expression's syntax into a plan's expression: parameters, windows and subqueries filled in. */
import type { Span } from "../../../plan/errors.ts";
import type { Call, Expression, SortOrder } from "../../../plan/expression/expression.ts";
import { didYouMean } from "../../../plan/suggest.ts";
import { STRING } from "../../../plan/types/data-type.ts";
import type { Literal } from "../../../plan/types/value.ts";
import { faultAt, unsupported } from "../../text/faults.ts";
import { unitNamed } from "../../text/interval.ts";
import { type CallSyntax, constant, type OrderSyntax, type Syntax } from "../../tree.ts";
import type { Scope } from "../context.ts";
import { castEachRow, seriesAsRows } from "../table-functions.ts";
import { patternWarnings } from "./date-patterns.ts";
import { doubleQuoteWarnings, markDoubleQuoted } from "./double-quotes.ts";
import { withSchemaRead } from "./json-schema.ts";
import { translateName } from "./names.ts";
import { outerAggregate, translateSubquery } from "./subqueries.ts";
import { translateOver } from "./windows.ts";

/** Translates a whole expression of a clause, and notes any double quotes that may mislead. */
export function translateClause(syntax: Syntax, scope: Scope, standsAlone = false): Expression {
  const expression = translateExpression(syntax, scope);
  const names = (): string[] => [
    ...scope.columns.map(({ column }) => column.name),
    ...scope.aliases,
  ];
  for (const warning of doubleQuoteWarnings(expression, names, standsAlone)) {
    scope.warnings.push(warning);
  }
  return expression;
}

/** The condition of WHERE, HAVING or QUALIFY. */
export function translateCondition(syntax: Syntax, scope: Scope): Expression {
  return translateClause(syntax, { ...scope, nullIsFalse: true });
}

/** A key of GROUP BY or ORDER BY, where a bare whole number is a position in the select list. */
export function translateKey(syntax: Syntax, scope: Scope): Expression {
  if (syntax.kind === "literal" && syntax.type.kind === "int") {
    return { kind: "ordinal", position: Number(syntax.value), span: syntax.span };
  }
  return translateClause(syntax, scope, true);
}

export function translateOrders(orders: readonly OrderSyntax[], scope: Scope): SortOrder[] {
  return orders.map((order) => ({ ...order, expression: translateKey(order.expression, scope) }));
}

export function translateExpression(syntax: Syntax, scope: Scope): Expression {
  return scope.nesting.within(syntax.span, () => translateByKind(syntax, scope));
}

function translateByKind(syntax: Syntax, outer: Scope): Expression {
  const isConnective = syntax.kind === "call" && (syntax.name === "and" || syntax.name === "or");
  const scope = outer.nullIsFalse && !isConnective ? { ...outer, nullIsFalse: false } : outer;
  const translate = (inner: Syntax): Expression => translateExpression(inner, scope);
  const { span } = syntax;
  switch (syntax.kind) {
    case "literal":
      return syntax;
    case "name":
      return translateName(syntax.parts, span, scope);
    case "doubleQuoted":
      return scope.doubleQuotes === "identifier"
        ? translateName([syntax.asName], span, scope)
        : markDoubleQuoted(
            { kind: "literal", type: STRING, value: syntax.asString, span },
            syntax.asName,
          );
    case "parameter":
      return { ...findParameter(syntax.key, span, scope), span };
    case "star":
      if (syntax.except.length > 0) {
        throw unsupported("`* EXCEPT` outside a SELECT's list", "Name the columns.", span);
      }
      return { kind: "star", qualifier: syntax.qualifier, span };
    case "aliases":
      throw unsupported(
        "A list of aliases outside a SELECT's list",
        "Rename the columns afterwards.",
        span,
      );
    case "alias":
      return { ...syntax, operand: translate(syntax.operand) };
    case "cast":
      return castEachRow({ ...syntax, operand: translate(syntax.operand) });
    case "item":
      return { ...syntax, operand: translate(syntax.operand), key: translate(syntax.key) };
    case "case": {
      const branches = syntax.branches.map(({ when, result }) => ({
        when: translate(when),
        result: translate(result),
      }));
      return { ...syntax, branches, otherwise: syntax.otherwise && translate(syntax.otherwise) };
    }
    case "lambda": {
      const aliases = new Set([
        ...scope.aliases,
        ...syntax.parameters.map((name) => name.toLowerCase()),
      ]);
      return {
        ...syntax,
        body: translateExpression(syntax.body, { ...scope, aliases, aliasHint: undefined }),
      };
    }
    case "call":
      return translateCall(syntax, scope);
    case "scalar":
    case "exists":
      return translateSubquery(syntax.query, { kind: syntax.kind }, span, scope);
    case "in": {
      const { comparison, query } = syntax;
      const test = {
        kind: "in",
        value: translate(syntax.value),
        comparison,
        nullIsFalse: outer.nullIsFalse,
      } as const;
      return translateSubquery(query, test, span, scope);
    }
  }
}

const TAKING_A_UNIT = new Set(["date_trunc", "date_part", "datepart"]);

/** The arguments, with the bare unit of `date_trunc(month, day)` as a string unless it is a column. */
function withUnitAsText({ name, args }: CallSyntax, scope: Scope): readonly Syntax[] {
  const [unit] = args;
  if (unit?.kind !== "name" || !TAKING_A_UNIT.has(name.toLowerCase())) {
    return args;
  }
  const word = unit.parts.join(".").toLowerCase();
  const isUnit = unitNamed(word) && !scope.columns.some(({ key }) => key === word);
  return isUnit ? [constant(STRING, word, unit.span), ...args.slice(1)] : args;
}

function translateCall(syntax: CallSyntax, scope: Scope): Expression {
  const { name, distinct, ignoreNulls, descending, filter, orderBy, over, bindAs, span } = syntax;
  const call: Call = {
    kind: "call",
    name,
    args: withUnitAsText(syntax, scope).map((arg) => translateExpression(arg, scope)),
    ...(bindAs && { bindAs }),
    ...(distinct && { distinct }),
    ...(ignoreNulls && { ignoreNulls }),
    ...(descending && { descending }),
    ...(orderBy && { ownOrder: translateOrders(orderBy, scope) }),
    ...(filter && { filter: translateExpression(filter, scope) }),
    span,
  };
  scope.warnings.push(...patternWarnings(call));
  if (over) {
    return translateOver(call, over, span, scope);
  }
  return outerAggregate(call, scope) ?? seriesAsRows(withSchemaRead(call));
}

function findParameter(key: number | string, span: Span, { parameters = [] }: Scope): Literal {
  const byName = "get" in parameters ? parameters : new Map<string, Literal>();
  const byPosition = "get" in parameters ? [] : parameters;
  const value = typeof key === "string" ? byName.get(key) : byPosition[key];
  if (value) {
    return value;
  }
  const message =
    typeof key === "string"
      ? `No value was given for the parameter :${key}.${didYouMean(key, byName.keys())} Pass an object after the SQL.`
      : `No value was given for parameter ${key + 1}. Pass an array after the SQL, with a value for each.`;
  throw faultAt("INVALID_ARGUMENT", message, span);
}
