/** Parses what operators work on: literals, names, parameters, CASE, subqueries and subscripts. */

import type { Span } from "../../../plan/errors.ts";
import { BOOLEAN, STRING, typeName, VOID } from "../../../plan/types/data-type.ts";
import { formatValue, parseValue } from "../../../plan/types/text.ts";
import { namesZone } from "../../../plan/types/time/timestamp-text.ts";
import { type Cursor, isName } from "../../text/cursor.ts";
import { excerpt, faultAt, syntaxError, unsupported } from "../../text/faults.ts";
import { RESERVED } from "../../text/keywords.ts";
import { nameValue, stringValue } from "../../text/lexer.ts";
import { call, constant, type Syntax } from "../../tree.ts";
import { parseColumnNames } from "../names.ts";
import { atSubquery, parseSubquery } from "../query/queries.ts";
import { namedType, parseDataType, parseWhole, sizeAhead } from "../types.ts";
import { parseCall } from "./calls.ts";
import { atInterval, parseIntervalLiteral } from "./intervals.ts";
import { numberLiteral } from "./numbers.ts";
import { parseOperand, parseSyntax } from "./operators.ts";
import { castToInterval } from "./postgres-intervals.ts";
import { parseAtTimeZone } from "./time-zones.ts";

/** A primary and what follows it: `a[0]`, `f(x).field`, `x::int`. */
export function parsePostfix(cursor: Cursor): Syntax {
  let operand = parsePrimary(cursor);
  for (;;) {
    if (cursor.accept("[")) {
      const key = cursor.nested(() => parseSyntax(cursor));
      cursor.expect("]");
      operand = cursor.dialect.operation({
        kind: "item",
        operand,
        key,
        span: cursor.since(operand),
      });
    } else if (cursor.accept(".")) {
      const key = constant(STRING, cursor.name("a field name"), cursor.peek(-1).span);
      operand = { kind: "item", operand, key, span: cursor.since(operand) };
    } else if (cursor.accept("::")) {
      operand = parseCastTo(cursor, operand, false);
    } else if (cursor.at("AT", "TIME", "ZONE")) {
      operand = parseAtTimeZone(cursor, operand);
    } else if (cursor.at("COLLATE")) {
      throw unsupported("COLLATE", "Compare lower(text) to ignore case.", cursor.peek().span);
    } else {
      return operand;
    }
  }
}

/** The cast of `operand` to the type that comes next. */
export function parseCastTo(
  cursor: Cursor,
  operand: Syntax,
  lenient: boolean,
  whole?: Span,
): Syntax {
  const size = sizeAhead(cursor);
  const type = parseDataType(cursor);
  const span = whole ?? cursor.since(operand);
  if (type.kind === "calendarInterval") {
    return castToInterval(operand, span);
  }
  const length = type.kind === "string" && Number.isInteger(size) ? size : undefined;
  return cursor.dialect.operation({ kind: "cast", operand, type, lenient, length, span });
}

export function parsePrimary(cursor: Cursor): Syntax {
  const token = cursor.peek();
  switch (token.kind) {
    case "number":
      return parseNumber(cursor);
    case "string":
      return parseString(cursor);
    case "doubleQuoted":
      if (cursor.peek(1).key === ".") {
        return parseColumn(cursor);
      }
      cursor.next();
      return {
        kind: "doubleQuoted",
        asString: stringValue(token),
        asName: nameValue(token),
        span: token.span,
      };
    case "backticked":
      return cursor.peek(1).key === "(" ? parseCall(cursor) : parseColumn(cursor);
    case "word":
      return parseWord(cursor);
    default:
      return parseSymbol(cursor);
  }
}

function parseNumber(cursor: Cursor): Syntax {
  const first = cursor.peek();
  const sign = cursor.acceptAny("-", "+") ?? "";
  const text = sign + cursor.next().text;
  const span = cursor.since(first);
  return { ...numberLiteral(text, span), span };
}

/** Strings that stand side by side are one string. */
function parseString(cursor: Cursor): Syntax {
  const first = cursor.peek();
  let text = "";
  while (cursor.peek().kind === "string") {
    text += stringValue(cursor.next());
  }
  return constant(STRING, text, cursor.since(first));
}

function parseSymbol(cursor: Cursor): Syntax {
  const first = cursor.peek();
  if (cursor.at("(")) {
    return parseParenthesized(cursor);
  }
  if (cursor.accept("*")) {
    return parseStar(cursor, [], first.span);
  }
  if ((cursor.at("-") || cursor.at("+")) && cursor.peek(1).kind === "number") {
    return parseNumber(cursor);
  }
  if (cursor.accept("?")) {
    return { kind: "parameter", key: cursor.countPlaceholder(), span: first.span };
  }
  if (cursor.accept(":")) {
    return { kind: "parameter", key: cursor.name("a parameter's name"), span: cursor.since(first) };
  }
  if (cursor.at("$") && cursor.peek(1).kind === "number") {
    cursor.next();
    return { kind: "parameter", key: parseWhole(cursor) - 1, span: cursor.since(first) };
  }
  if (cursor.at("@") || cursor.at("$", "{")) {
    throw unsupported("A variable", "Write :name, and pass its value as a parameter.", first.span);
  }
  throw missingExpression(cursor);
}

function missingExpression(cursor: Cursor): Error {
  const before = cursor.peek(-1);
  const listEnds = cursor.at("FROM") || cursor.at(")") || cursor.peek(1).key === "BY";
  if (before.key === "," && (listEnds || cursor.atStatementEnd())) {
    return syntaxError("The list ends after this comma. Remove it.", before.span);
  }
  if (cursor.at("SELECT")) {
    return syntaxError(
      "A query inside an expression needs parentheses around it.",
      cursor.peek().span,
    );
  }
  return cursor.expected("an expression");
}

/** A subquery, an expression, or a row such as `(a, b)`, which is a struct. */
function parseParenthesized(cursor: Cursor): Syntax {
  const first = cursor.peek();
  if (atSubquery(cursor)) {
    return { kind: "scalar", query: parseSubquery(cursor), span: cursor.since(first) };
  }
  const items = cursor.parenthesized(() => cursor.list(() => parseSyntax(cursor)));
  const span = cursor.since(first);
  if (items.length === 1) {
    return items[0].kind === "name" ? items[0] : { ...items[0], span };
  }
  const fields = items.flatMap((item, index) => {
    const name = item.kind === "name" ? item.parts[item.parts.length - 1] : `col${index + 1}`;
    return [constant(STRING, name, span), item];
  });
  return call("named_struct", fields, span);
}

function parseWord(cursor: Cursor): Syntax {
  const { key, span } = cursor.peek();
  const following = cursor.peek(1);
  if (RESERVED.has(key) || following.key === "BY") {
    throw missingExpression(cursor);
  }
  if (cursor.acceptAny("NULL", "TRUE", "FALSE")) {
    return key === "NULL" ? constant(VOID, null, span) : constant(BOOLEAN, key === "TRUE", span);
  }
  if (key === "CASE") {
    return cursor.nested(() => parseCase(cursor));
  }
  if (key === "INTERVAL" && atInterval(cursor)) {
    return parseIntervalLiteral(cursor);
  }
  if (key === "ARRAY" && following.key === "[") {
    cursor.next();
    return parseArray(cursor, span);
  }
  if (atTypedLiteral(cursor)) {
    return parseTypedLiteral(cursor);
  }
  if ((key === "TIME" || key === "X") && following.kind === "string") {
    throw unsupported(`Spark's ${key === "X" ? "BINARY" : key} type`, "Use a string.", span);
  }
  if (key === "EXISTS" && atSubquery(cursor, 1)) {
    cursor.next();
    return { kind: "exists", query: parseSubquery(cursor), span: cursor.since({ span }) };
  }
  return following.key === "(" ? parseCall(cursor) : parseColumn(cursor);
}

/** `date "Day"` is a column with an alias, but `DATE "2024-01-01"` is a literal. */
function atTypedLiteral(cursor: Cursor): boolean {
  const type = namedType(cursor.peek().key);
  const hasZone = type?.kind === "timestamp" && cursor.peek(3).key === "ZONE";
  const { kind, text } = cursor.peek(hasZone ? 4 : 1);
  return type !== undefined && (kind === "string" || /^"\d/.test(text));
}

function parseTypedLiteral(cursor: Cursor): Syntax {
  const first = cursor.peek();
  const type = parseDataType(cursor);
  const text = stringValue(cursor.next());
  const span = cursor.since(first);
  const value = parseValue(type, text);
  if (value === undefined) {
    const form =
      type.kind === "date" || type.kind === "timestamp"
        ? " Write it year first, as in '2024-03-31'."
        : "";
    throw faultAt(
      "INVALID_CAST",
      `'${excerpt(text)}' is not a valid ${typeName(type)}.${form}`,
      span,
    );
  }
  if (type.kind === "timestamp" && !namesZone(text)) {
    const operand = constant(STRING, formatValue(type, value), span);
    return { kind: "cast", operand, type, lenient: false, isLiteral: true, span };
  }
  return type.kind === "decimal"
    ? { ...numberLiteral(`${text.trim()}BD`, span), span }
    : constant(type, value, span);
}

/** The brackets of `ARRAY[1, 2]`, which may hold further brackets. */
function parseArray(cursor: Cursor, span: Span): Syntax {
  const parseElement = (): Syntax =>
    cursor.at("[") ? parseArray(cursor, cursor.peek().span) : parseSyntax(cursor);
  cursor.expect("[");
  const elements = cursor.at("]") ? [] : cursor.nested(() => cursor.list(parseElement));
  cursor.expect("]");
  return call("array", elements, cursor.since({ span }));
}

function parseCase(cursor: Cursor): Syntax {
  const first = cursor.next();
  const subject = cursor.at("WHEN") ? null : parseSyntax(cursor);
  const branches: { when: Syntax; result: Syntax }[] = [];
  do {
    cursor.expect("WHEN");
    const test = subject ? parseOperand(cursor) : parseSyntax(cursor);
    cursor.expect("THEN");
    const when = subject ? call("=", [subject, test], test.span) : test;
    branches.push({ when, result: parseSyntax(cursor) });
  } while (cursor.at("WHEN"));
  const otherwise = cursor.accept("ELSE") ? parseSyntax(cursor) : null;
  if (!cursor.accept("END")) {
    throw cursor.expected(`END to close the CASE on line ${first.span.line}`);
  }
  return { kind: "case", branches, otherwise, span: cursor.since(first) };
}

/** `a`, `t.a`, `t.a.field` or `t.*`. */
function parseColumn(cursor: Cursor): Syntax {
  const first = cursor.peek();
  const parts = [cursor.name("a column name")];
  while (cursor.accept(".")) {
    if (cursor.accept("*")) {
      return parseStar(cursor, parts, first.span);
    }
    parts.push(cursor.name("a column name after the dot"));
  }
  return { kind: "name", parts, span: cursor.since(first) };
}

function parseStar(cursor: Cursor, qualifier: readonly string[], span: Span): Syntax {
  const listFollows =
    cursor.peek(1).key === "(" && isName(cursor.peek(2)) && !atSubquery(cursor, 1);
  const except =
    listFollows && cursor.acceptAny("EXCEPT", "EXCLUDE") ? parseColumnNames(cursor) : [];
  return { kind: "star", qualifier, except, span: cursor.since({ span }) };
}
