/** Parses INTERVAL literals in their several spellings. */
import { atSpan } from "../../../plan/errors.ts";
import type { DataType } from "../../../plan/types/data-type.ts";
import { INTERVAL_UNITS } from "../../../plan/types/time/interval-text.ts";
import type { Literal } from "../../../plan/types/value.ts";
import { type Cursor, isText } from "../../text/cursor.ts";
import { syntaxError } from "../../text/faults.ts";
import {
  type IntervalPart,
  intervalOfFields,
  intervalOfParts,
  intervalOfText,
  intervalType,
  isAmount,
  unitNamed,
} from "../../text/interval.ts";
import { NOT_AN_ALIAS } from "../../text/keywords.ts";
import { stringValue } from "../../text/lexer.ts";
import { call, type Syntax } from "../../tree.ts";
import { parsePrimary } from "./primaries.ts";

/** `DAY` or `DAY TO SECOND`, if one comes next. */
export function parseIntervalQualifier(cursor: Cursor): DataType | undefined {
  const first = cursor.peek();
  const from = unitNamed(first.key)?.field;
  if (!from) {
    return undefined;
  }
  cursor.next();
  const to = cursor.accept("TO") ? unitNamed(cursor.next().key)?.field : from;
  const type =
    to && INTERVAL_UNITS.indexOf(from) <= INTERVAL_UNITS.indexOf(to)
      ? intervalType(from, to)
      : undefined;
  if (!type || type.kind === "calendarInterval") {
    const message =
      "An interval runs YEAR TO MONTH, or from a larger to a smaller of DAY, HOUR, MINUTE and SECOND.";
    throw syntaxError(message, cursor.since(first));
  }
  return type;
}

function signLength(cursor: Cursor, ahead: number): number {
  const { key } = cursor.peek(ahead);
  return key === "-" || key === "+" ? 1 : 0;
}

/** How many tokens after INTERVAL make an amount that is not a literal: `n`, `:n`, `?` or `(n + 1)`. */
function computedLength(cursor: Cursor): number {
  const { key, kind } = cursor.peek(1);
  if (key === "(") {
    return cursor.pastParentheses(1) - 1;
  }
  if (key === ":" || key === "$") {
    return 2;
  }
  return key === "?" || (kind === "word" && !NOT_AN_ALIAS.has(key)) ? 1 : 0;
}

function isComputed(cursor: Cursor): boolean {
  const length = computedLength(cursor);
  return length > 0 && unitNamed(cursor.peek(1 + length).key) !== undefined;
}

/** Whether the word INTERVAL, which is next, starts a literal and is not a column's name. */
export function atInterval(cursor: Cursor): boolean {
  const sign = signLength(cursor, 1);
  const amount = cursor.peek(1 + sign);
  if (amount.kind === "number") {
    return sign === 0 || unitNamed(cursor.peek(3).key) !== undefined;
  }
  return isText(amount) || isComputed(cursor);
}

function withSign(negative: boolean, text: string): string {
  if (!negative) {
    return text;
  }
  return text.startsWith("-") ? text.slice(1) : `-${text.replace(/^\+/, "")}`;
}

/** An amount and its unit, such as `-3 DAYS` or `'5' HOUR`, if they come next. */
function parsePart(cursor: Cursor): IntervalPart | undefined {
  const sign = signLength(cursor, 0);
  const token = cursor.peek(sign);
  const text = isText(token) ? stringValue(token).trim() : token.text;
  const unit = unitNamed(cursor.peek(sign + 1).key);
  if (!unit || !isAmount(text) || cursor.peek(sign + 2).key === "TO") {
    return undefined;
  }
  const amount = withSign(cursor.acceptAny("-", "+") === "-", text);
  cursor.next();
  cursor.next();
  return { amount, unit };
}

function parseIntervalValue(cursor: Cursor): Literal {
  const parts: IntervalPart[] = [];
  for (let part = parsePart(cursor); part; part = parsePart(cursor)) {
    parts.push(part);
  }
  if (parts.length > 0) {
    return intervalOfParts(parts);
  }
  const negative = cursor.acceptAny("-", "+") === "-";
  const token = cursor.next();
  if (!isText(token)) {
    throw cursor.expected("a unit of time, such as DAYS");
  }
  const text = withSign(negative, stringValue(token).trim());
  const type = /[a-z]/i.test(text) ? undefined : parseIntervalQualifier(cursor);
  if (type?.kind === "dayTimeInterval" || type?.kind === "yearMonthInterval") {
    return intervalOfFields(text, type);
  }
  if (negative && /[a-z]\W*\d/i.test(text)) {
    throw syntaxError("Put the minus sign before the word INTERVAL.", token.span);
  }
  return intervalOfText(text);
}

export function parseIntervalLiteral(cursor: Cursor): Syntax {
  const computed = isComputed(cursor);
  const keyword = cursor.next();
  if (computed) {
    const amount = cursor.nested(() => parsePrimary(cursor));
    const unit = cursor.next();
    const one = atSpan(unit.span, () => intervalOfText(`1 ${unit.text}`));
    return call("*", [{ ...one, span: unit.span }, amount], cursor.since(keyword));
  }
  const interval = atSpan(cursor.peek().span, () => parseIntervalValue(cursor));
  return { ...interval, span: cursor.since(keyword) };
}
