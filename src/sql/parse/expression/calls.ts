/** Parses a function call, with DISTINCT, IGNORE NULLS, WITHIN GROUP, FILTER and OVER. */
import type { Cursor } from "../../text/cursor.ts";
import { syntaxError, unsupported } from "../../text/faults.ts";
import { type CallSyntax, call, type OrderSyntax, type Syntax } from "../../tree.ts";
import { parseAlias, parseColumnNames } from "../names.ts";
import { parseOrderList, parseOver } from "../query/windows.ts";
import { parseSyntax } from "./operators.ts";
import { applyOrder } from "./ordered-aggregates.ts";
import { parseSpecialForm } from "./special-forms.ts";

interface Arguments {
  readonly args: readonly Syntax[];
  readonly distinct: boolean;
  readonly ignoreNulls: boolean | undefined;
  readonly orderBy: readonly OrderSyntax[];
}

function parseNullTreatment(cursor: Cursor): boolean | undefined {
  const word = cursor.peek(1).key === "NULLS" ? cursor.acceptAny("IGNORE", "RESPECT") : undefined;
  if (word === undefined) {
    return undefined;
  }
  cursor.next();
  return word === "IGNORE";
}

export function parseArgument(cursor: Cursor): Syntax {
  const first = cursor.peek();
  if (cursor.peek(1).key === "=>") {
    const name = cursor.name("a parameter's name");
    cursor.next();
    const operand = parseSyntax(cursor);
    return { kind: "alias", operand, name, namesParameter: true, span: cursor.since(first) };
  }
  if (cursor.peek(cursor.at("(") ? cursor.pastParentheses() : 1).key === "->") {
    const parameters = cursor.at("(")
      ? parseColumnNames(cursor).map(({ text }) => text)
      : [cursor.name("a lambda's parameter")];
    cursor.expect("->");
    return { kind: "lambda", parameters, body: parseSyntax(cursor), span: cursor.since(first) };
  }
  const operand = parseSyntax(cursor);
  const alias = cursor.at("AS") ? parseAlias(cursor) : null;
  return alias ? { kind: "alias", operand, name: alias.text, span: cursor.since(first) } : operand;
}

function parseArguments(cursor: Cursor): Arguments {
  const isQuantified = cursor.peek(1).key !== ")" && cursor.peek(1).key !== ",";
  const distinct = isQuantified && cursor.acceptAny("DISTINCT", "ALL") === "DISTINCT";
  let ignoreNulls: boolean | undefined;
  const parseOne = (): Syntax => {
    const argument = parseArgument(cursor);
    ignoreNulls = parseNullTreatment(cursor) ?? ignoreNulls;
    return argument;
  };
  const args = cursor.at(")") || cursor.at("ORDER", "BY") ? [] : cursor.list(parseOne);
  const orderBy = cursor.accept("ORDER", "BY") ? parseOrderList(cursor) : [];
  ignoreNulls = parseNullTreatment(cursor) ?? ignoreNulls;
  if (cursor.at("OVER")) {
    const message = "OVER goes after the function's closing parenthesis, as in sum(x) OVER (…).";
    throw syntaxError(message, cursor.peek().span);
  }
  return { args, distinct, ignoreNulls, orderBy };
}

function parseWithinGroup(cursor: Cursor): OrderSyntax[] | undefined {
  if (!cursor.accept("WITHIN", "GROUP")) {
    return undefined;
  }
  return cursor.parenthesized(() => {
    cursor.expect("ORDER", "BY");
    return parseOrderList(cursor);
  });
}

function parseFilter(cursor: Cursor): Syntax | undefined {
  if (!cursor.at("FILTER", "(")) {
    return undefined;
  }
  cursor.next();
  return cursor.parenthesized(() => {
    cursor.expect("WHERE");
    return parseSyntax(cursor);
  });
}

/** The standard's `nth_value(x, 2) FROM FIRST`. */
function parseDirection(cursor: Cursor): void {
  const isDirection = ["OVER", "IGNORE", "RESPECT"].includes(cursor.peek(2).key);
  if (isDirection && cursor.at("FROM", "LAST")) {
    throw unsupported("FROM LAST", "Reverse the window's order and frame.", cursor.peek().span);
  }
  if (isDirection) {
    cursor.accept("FROM", "FIRST");
  }
}

export function parseCall(cursor: Cursor): Syntax {
  const first = cursor.peek();
  const special = parseSpecialForm(cursor);
  if (special) {
    return cursor.dialect.call(first.key.toLowerCase(), special);
  }
  const written = cursor.name("a function's name");
  const name = first.key === "ROW" ? "struct" : written;
  const { args, distinct, orderBy, ...inside } = cursor.parenthesized(() => parseArguments(cursor));
  parseDirection(cursor);
  const withinGroup = parseWithinGroup(cursor);
  const beforeFilter = parseNullTreatment(cursor);
  const filter = parseFilter(cursor);
  const ignoreNulls = parseNullTreatment(cursor) ?? beforeFilter ?? inside.ignoreNulls;
  if (cursor.at("(") && cursor.peek(2).key === "BY") {
    throw syntaxError("The word OVER is missing before this window.", cursor.peek().span);
  }
  const over = cursor.accept("OVER") ? parseOver(cursor) : undefined;
  const whole: CallSyntax = {
    ...call(name, args, cursor.since(first)),
    distinct,
    ignoreNulls,
    filter,
    over,
  };
  const { dialect } = cursor;
  const ordered = applyOrder(
    dialect.argumentsOf(whole),
    withinGroup ?? orderBy,
    Boolean(withinGroup),
  );
  return dialect.call(written.toLowerCase(), ordered);
}
