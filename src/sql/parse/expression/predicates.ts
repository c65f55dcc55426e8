/** Parses the tests that follow a value: IS, IN, BETWEEN, LIKE and their kin. */
import type { Comparison } from "../../../plan/expression/expression.ts";
import { BOOLEAN, STRING } from "../../../plan/types/data-type.ts";
import type { Cursor } from "../../text/cursor.ts";
import { unsupported } from "../../text/faults.ts";
import { wordSet } from "../../text/keywords.ts";
import { call, constant, type Syntax } from "../../tree.ts";
import { atSubquery, parseSubquery } from "../query/queries.ts";
import { joinChain, parseOperand, parseSyntax } from "./operators.ts";

const NEGATABLE = wordSet("BETWEEN IN LIKE ILIKE RLIKE REGEXP SIMILAR");
const REGEX_OPERATORS = wordSet("~ ~* !~ !~*");
const QUANTIFIERS = wordSet("ANY SOME ALL");

function negatedIf(negated: boolean, test: Syntax): Syntax {
  return negated ? call("not", [test], test.span) : test;
}

function parseList(cursor: Cursor): Syntax[] {
  return cursor.parenthesized(() => cursor.list(() => parseSyntax(cursor)));
}

/** The test of `value` that comes next, if one does. */
export function parsePredicate(cursor: Cursor, value: Syntax): Syntax | undefined {
  if (cursor.accept("IS")) {
    return parseIs(cursor, value);
  }
  if (REGEX_OPERATORS.has(cursor.peek().key)) {
    return parseRegexMatch(cursor, value);
  }
  const negated = cursor.at("NOT");
  if (!NEGATABLE.has(cursor.peek(negated ? 1 : 0).key)) {
    return undefined;
  }
  cursor.accept("NOT");
  const { key, span } = cursor.next();
  switch (key) {
    case "BETWEEN":
      return negatedIf(negated, parseBetween(cursor, value));
    case "IN":
      return negatedIf(negated, parseIn(cursor, value));
    case "SIMILAR":
      throw unsupported("SIMILAR TO", "Use RLIKE with a regular expression.", span);
    default:
      return parseLike(cursor, value, key === "REGEXP" ? "rlike" : key.toLowerCase(), negated);
  }
}

function parseIs(cursor: Cursor, value: Syntax): Syntax {
  const negated = cursor.accept("NOT");
  const word = cursor.expectAny("NULL", "TRUE", "FALSE", "UNKNOWN", "DISTINCT");
  if (word === "NULL" || word === "UNKNOWN") {
    return call(negated ? "isnotnull" : "isnull", [value], cursor.since(value));
  }
  if (word === "DISTINCT") {
    cursor.expect("FROM");
    const other = parseOperand(cursor);
    return negatedIf(!negated, call("<=>", [value, other], cursor.since(value)));
  }
  const span = cursor.since(value);
  return negatedIf(negated, call("<=>", [value, constant(BOOLEAN, word === "TRUE", span)], span));
}

function parseBetween(cursor: Cursor, value: Syntax): Syntax {
  const low = parseOperand(cursor);
  cursor.expect("AND");
  const high = parseOperand(cursor);
  return call("between", [value, low, high], cursor.since(value));
}

function parseIn(cursor: Cursor, value: Syntax): Syntax {
  if (atSubquery(cursor)) {
    return { kind: "in", value, query: parseSubquery(cursor), span: cursor.since(value) };
  }
  return call("in", [value, ...parseList(cursor)], cursor.since(value));
}

function parseLike(cursor: Cursor, value: Syntax, name: string, negated: boolean): Syntax {
  if (QUANTIFIERS.has(cursor.peek().key) && cursor.peek(1).key === "(") {
    const joiner = cursor.next().key === "ALL" ? "and" : "or";
    const [first, ...links] = parseList(cursor).map((pattern) => ({
      name: joiner,
      operand: negatedIf(negated, call(name, [value, pattern], cursor.since(value))),
    }));
    return joinChain(first.operand, links);
  }
  const args = [value, parseOperand(cursor)];
  if (cursor.accept("ESCAPE")) {
    args.push(parseOperand(cursor));
  }
  return negatedIf(negated, call(name, args, cursor.since(value)));
}

/** PostgreSQL's `~`, with `!` to negate it and `*` to ignore case. */
function parseRegexMatch(cursor: Cursor, value: Syntax): Syntax {
  const { key, span } = cursor.next();
  const written = cursor.dialect.regex(parseOperand(cursor));
  const caseless = call("concat", [constant(STRING, "(?iu)", span), written], written.span);
  const pattern = key.endsWith("*") ? caseless : written;
  return negatedIf(key.startsWith("!"), call("rlike", [value, pattern], cursor.since(value)));
}

const OPPOSITES: ReadonlyMap<string, Comparison> = new Map([
  ["=", "!="],
  ["!=", "="],
  ["<", ">="],
  ["<=", ">"],
  [">", "<="],
  [">=", "<"],
]);

/** `> ANY (…)`, `<> ALL (…)` and their like, over a query or an array, if that is what comes next. */
export function parseQuantified(
  cursor: Cursor,
  value: Syntax,
  written: string,
): Syntax | undefined {
  if (!QUANTIFIERS.has(cursor.peek(1).key) || cursor.peek(2).key !== "(") {
    return undefined;
  }
  const operator = cursor.next();
  const quantifier = cursor.next().key;
  const opposite = OPPOSITES.get(written);
  if (!opposite) {
    throw unsupported(`\`${operator.text} ${quantifier}\``, "Use EXISTS.", cursor.since(operator));
  }
  // A comparison holds for all exactly when its opposite holds for none.
  const negated = quantifier === "ALL";
  const comparison = negated ? opposite : (written as Comparison);
  if (atSubquery(cursor)) {
    const query = parseSubquery(cursor);
    const other = comparison === "=" ? undefined : comparison;
    return negatedIf(negated, {
      kind: "in",
      value,
      comparison: other,
      query,
      span: cursor.since(value),
    });
  }
  const array = cursor.parenthesized(() => parseSyntax(cursor));
  const span = cursor.since(value);
  if (comparison === "=") {
    return negatedIf(negated, call("array_contains", [array, value], span));
  }
  const parameters = ["array element"];
  const body = call(comparison, [value, { kind: "name", parts: parameters, span }], span);
  return negatedIf(
    negated,
    call("exists", [array, { kind: "lambda", parameters, body, span }], span),
  );
}
