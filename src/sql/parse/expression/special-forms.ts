/** Parses the calls whose arguments have keywords among them, such as `substring(x FROM 2)`. */
import type { Span } from "../../../plan/errors.ts";
import { INT, STRING } from "../../../plan/types/data-type.ts";
import { type Cursor, isText } from "../../text/cursor.ts";
import { unitNamed } from "../../text/interval.ts";
import { stringValue } from "../../text/lexer.ts";
import { call, constant, type Syntax } from "../../tree.ts";
import { parseOperand, parseSyntax } from "./operators.ts";
import { parseCastTo } from "./primaries.ts";

/** Parses what stands between a call's parentheses. `span` is the whole call's. */
type Form = (cursor: Cursor, span: Span) => Syntax;

function parseFurtherArguments(cursor: Cursor): Syntax[] {
  return cursor.accept(",") ? cursor.list(() => parseSyntax(cursor)) : [];
}

/** A unit or a field, as a bare word or a string. */
function parseUnit(cursor: Cursor): Syntax {
  const token = cursor.peek();
  const text = isText(token) ? stringValue(cursor.next()) : cursor.name("a unit, such as DAY");
  return constant(STRING, text, token.span);
}

function castForm(lenient: boolean): Form {
  return (cursor, span) => {
    const operand = parseSyntax(cursor);
    cursor.expect("AS");
    return parseCastTo(cursor, operand, lenient, span);
  };
}

const extractForm: Form = (cursor, span) => {
  const field = parseUnit(cursor);
  cursor.expectAny("FROM", ",");
  return call("date_part", [field, parseSyntax(cursor)], span);
};

const positionForm: Form = (cursor, span) => {
  const sought = parseOperand(cursor);
  const rest = cursor.accept("IN") ? [parseOperand(cursor)] : parseFurtherArguments(cursor);
  return call("position", [sought, ...rest], span);
};

function substringForm(name: string): Form {
  return (cursor, span) => {
    const text = parseSyntax(cursor);
    if (!cursor.at("FROM") && !cursor.at("FOR")) {
      return call(name, [text, ...parseFurtherArguments(cursor)], span);
    }
    const start = cursor.accept("FROM") ? parseSyntax(cursor) : constant(INT, 1, span);
    const length = cursor.accept("FOR") ? [parseSyntax(cursor)] : [];
    return call(name, [text, start, ...length], span);
  };
}

const overlayForm: Form = (cursor, span) => {
  const text = parseSyntax(cursor);
  if (!cursor.accept("PLACING")) {
    return call("overlay", [text, ...parseFurtherArguments(cursor)], span);
  }
  const replacement = parseSyntax(cursor);
  cursor.expect("FROM");
  const start = parseSyntax(cursor);
  const length = cursor.accept("FOR") ? [parseSyntax(cursor)] : [];
  return call("overlay", [text, replacement, start, ...length], span);
};

const TRIMS = { BOTH: "trim", LEADING: "ltrim", TRAILING: "rtrim" };

const trimForm: Form = (cursor, span) => {
  const isColumn = cursor.peek(1).key === ")";
  const side = isColumn ? undefined : cursor.acceptAny("BOTH", "LEADING", "TRAILING");
  const before = cursor.at("FROM") ? [] : [parseSyntax(cursor)];
  if (cursor.dialect.name === "postgres" && !side && cursor.at(",")) {
    return call("btrim", [...before, ...parseFurtherArguments(cursor)], span);
  }
  const after = cursor.accept("FROM") ? [parseSyntax(cursor)] : parseFurtherArguments(cursor);
  return call(TRIMS[side ?? "BOTH"], [...before, ...after], span);
};

/**
 * `datediff(a, b)` counts days, and `datediff(HOUR, a, b)` is `timestampdiff`; so too for adding. Spark
 * refuses a unit in quotes, which may therefore have another engine's meaning.
 */
function unitForm(plainName: string, nameWithUnit: string, nameWithQuotes = nameWithUnit): Form {
  return (cursor, span) => {
    const token = cursor.peek();
    const word = isText(token) ? stringValue(token) : token.key;
    const first = parseSyntax(cursor);
    const rest = parseFurtherArguments(cursor);
    if (rest.length !== 2) {
      return call(plainName, [first, ...rest], span);
    }
    const unit = (unitNamed(word) ? word.replace(/s$/i, "") : word).toUpperCase();
    const name = isText(token) ? nameWithQuotes : nameWithUnit;
    return call(name, [word ? constant(STRING, unit, token.span) : first, ...rest], span);
  };
}

const FORMS: ReadonlyMap<string, Form> = new Map([
  ["CAST", castForm(false)],
  ["TRY_CAST", castForm(true)],
  ["EXTRACT", extractForm],
  ["POSITION", positionForm],
  ["SUBSTRING", substringForm("substring")],
  ["SUBSTR", substringForm("substr")],
  ["OVERLAY", overlayForm],
  ["TRIM", trimForm],
  ["DATEDIFF", unitForm("datediff", "timestampdiff", "datediff")],
  ["DATE_DIFF", unitForm("datediff", "timestampdiff", "datediff")],
  ["TIMESTAMPDIFF", unitForm("timestampdiff", "timestampdiff")],
  ["DATEADD", unitForm("date_add", "timestampadd")],
  ["DATE_ADD", unitForm("date_add", "timestampadd")],
  ["TIMESTAMPADD", unitForm("timestampadd", "timestampadd")],
]);

/** The call that comes next, if it is one of the special forms. */
export function parseSpecialForm(cursor: Cursor): Syntax | undefined {
  const first = cursor.peek();
  const form = FORMS.get(first.key);
  if (!form) {
    return undefined;
  }
  cursor.next();
  const span = { ...first.span, end: cursor.peek(cursor.pastParentheses() - 1).span.end };
  return cursor.parenthesized(() => form(cursor, span));
}
