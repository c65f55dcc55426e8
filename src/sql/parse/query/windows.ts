/** Parses sort orders, windows and frames. */
import type { FrameExclusion, FrameUnit } from "../../../plan/window/frame.ts";
import { type Cursor, isName } from "../../text/cursor.ts";
import { syntaxError } from "../../text/faults.ts";
import { RESERVED, wordSet } from "../../text/keywords.ts";
import type {
  BoundSyntax,
  FrameSyntax,
  NamedWindow,
  OrderSyntax,
  Syntax,
  WindowSyntax,
} from "../../tree.ts";
import { parseOperand, parseSyntax } from "../expression/operators.ts";
import { parseName } from "../names.ts";

const CLAUSE_WORDS = wordSet("PARTITION DISTRIBUTE CLUSTER ORDER SORT ROWS RANGE GROUPS");
const FRAME_UNITS = { ROWS: "rows", RANGE: "range", GROUPS: "groups" } as const;

export function ascending(expression: Syntax): OrderSyntax {
  return { expression, descending: false, nullsFirst: true };
}

/** A sort key's direction and the place of its NULLs, which by default is the dialect's. */
export function parseDirection(cursor: Cursor, expression: Syntax): OrderSyntax {
  const descending = cursor.acceptAny("ASC", "DESC") === "DESC";
  const nullsFirst = cursor.accept("NULLS")
    ? cursor.expectAny("FIRST", "LAST") === "FIRST"
    : descending === cursor.dialect.nullsAreGreatest;
  return { expression, descending, nullsFirst };
}

export function parseOrderList(cursor: Cursor): OrderSyntax[] {
  return cursor.list(() => parseDirection(cursor, parseSyntax(cursor)));
}

/** Steps over `ORDER BY` or its like, and points out a missing BY. */
export function acceptBy(cursor: Cursor, ...words: string[]): boolean {
  const found = cursor.acceptAny(...words) !== undefined;
  if (found) {
    cursor.expect("BY");
  }
  return found;
}

/** What follows OVER: a window's name, or a window in parentheses. */
export function parseOver(cursor: Cursor): WindowSyntax {
  if (cursor.at("(")) {
    return cursor.parenthesized(() => parseWindow(cursor));
  }
  const { key } = cursor.peek();
  if (RESERVED.has(key) || cursor.peek(1).key === "BY") {
    throw cursor.expected("a window in parentheses after OVER");
  }
  const base = parseName(cursor, "a window's name, or a window in parentheses");
  return { base, partitionBy: [], orderBy: [], frame: null };
}

/** The definitions of a WINDOW clause, if one comes next. */
export function parseNamedWindows(cursor: Cursor): NamedWindow[] {
  if (!cursor.accept("WINDOW")) {
    return [];
  }
  return cursor.list(() => {
    const name = parseName(cursor, "a window's name");
    cursor.expect("AS");
    return { name, window: parseOver(cursor) };
  });
}

function parseWindow(cursor: Cursor): WindowSyntax {
  const first = cursor.peek();
  const hasBase = isName(first) && !CLAUSE_WORDS.has(first.key) && cursor.peek(1).key !== "BY";
  const base = hasBase ? parseName(cursor, "a window's name") : null;
  const isPartitioned = acceptBy(cursor, "PARTITION", "DISTRIBUTE", "CLUSTER");
  const partitionBy = isPartitioned ? cursor.list(() => parseSyntax(cursor)) : [];
  const orderBy = acceptBy(cursor, "ORDER", "SORT") ? parseOrderList(cursor) : [];
  const unit = cursor.acceptAny("ROWS", "RANGE", "GROUPS");
  const frame = unit ? parseFrame(cursor, FRAME_UNITS[unit]) : null;
  if (CLAUSE_WORDS.has(cursor.peek().key)) {
    const message =
      "A window's clauses come once each, in the order PARTITION BY, ORDER BY, frame.";
    throw syntaxError(message, cursor.peek().span);
  }
  if (cursor.at("EXCLUDE")) {
    const message =
      "EXCLUDE needs a frame before it, such as ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING.";
    throw syntaxError(message, cursor.peek().span);
  }
  return { base, partitionBy, orderBy, frame };
}

function parseFrame(cursor: Cursor, unit: FrameUnit): FrameSyntax {
  const hasEnd = cursor.accept("BETWEEN");
  const start = parseBound(cursor);
  if (!hasEnd && cursor.at("AND")) {
    const message = `A frame with two bounds needs BETWEEN after ${unit.toUpperCase()}.`;
    throw syntaxError(message, cursor.peek().span);
  }
  let end: BoundSyntax = { kind: "currentRow" };
  if (hasEnd) {
    cursor.expect("AND");
    end = parseBound(cursor);
  }
  return { unit, start, end, exclude: cursor.accept("EXCLUDE") ? parseExclusion(cursor) : "none" };
}

function parseBound(cursor: Cursor): BoundSyntax {
  const bound = parsePlace(cursor);
  return cursor.accept("EXCLUSIVE") ? { ...bound, isOpen: true } : bound;
}

function parsePlace(cursor: Cursor): BoundSyntax {
  if (cursor.accept("CURRENT")) {
    cursor.expect("ROW");
    return { kind: "currentRow" };
  }
  const offset = cursor.accept("UNBOUNDED") ? null : parseOperand(cursor);
  const precedes = cursor.expectAny("PRECEDING", "FOLLOWING") === "PRECEDING";
  if (!offset) {
    return { kind: precedes ? "unboundedPreceding" : "unboundedFollowing" };
  }
  return { kind: precedes ? "preceding" : "following", offset };
}

function parseExclusion(cursor: Cursor): FrameExclusion {
  if (cursor.accept("CURRENT", "ROW")) {
    return "currentRow";
  }
  if (cursor.accept("NO", "OTHERS")) {
    return "none";
  }
  const word = cursor.acceptAny("GROUP", "TIES");
  if (!word) {
    throw cursor.expected("CURRENT ROW, GROUP, TIES or NO OTHERS");
  }
  return word === "GROUP" ? "group" : "ties";
}
