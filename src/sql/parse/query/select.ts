/** Parses one SELECT, from its list of columns to QUALIFY. */
import type { Span } from "../../../plan/errors.ts";
import type { Cursor } from "../../text/cursor.ts";
import { syntaxError } from "../../text/faults.ts";
import { NOT_AN_ALIAS, wordSet } from "../../text/keywords.ts";
import type { FromSyntax, SelectSyntax, Syntax } from "../../tree.ts";
import { parseAliased, parseSyntax } from "../expression/operators.ts";
import { parseFrom } from "./from.ts";
import { parseGrouping } from "./grouping.ts";
import { acceptBy, parseNamedWindows } from "./windows.ts";

const AFTER_LIST = wordSet("FROM WHERE UNION INTERSECT EXCEPT )");

/** `SELECT * FROM from`. */
export function selectAll(from: FromSyntax | null, span: Span): SelectSyntax {
  const items: Syntax[] = [{ kind: "star", qualifier: [], except: [], span }];
  const clauses = { where: null, groupBy: null, having: null, windows: [], qualify: null };
  return { kind: "select", distinct: false, distinctOn: [], items, from, ...clauses, span };
}

export function parseSelect(cursor: Cursor): SelectSyntax {
  const first = cursor.next();
  const isDistinct = cursor.acceptAny("DISTINCT", "ALL") === "DISTINCT";
  const distinctOn = isDistinct && cursor.accept("ON") ? parseKeys(cursor) : [];
  const items = parseItems(cursor);
  const from = cursor.accept("FROM") ? parseFrom(cursor) : null;
  const where = parseCondition(cursor, "WHERE");
  const grouping = acceptBy(cursor, "GROUP") ? parseGrouping(cursor) : { groupBy: null };
  const having = parseCondition(cursor, "HAVING");
  const earlyWindows = parseNamedWindows(cursor);
  const qualify = parseCondition(cursor, "QUALIFY");
  const windows = [...earlyWindows, ...parseNamedWindows(cursor)];
  const distinct = isDistinct && distinctOn.length === 0;
  const span = cursor.since(first);
  return {
    kind: "select",
    distinct,
    distinctOn,
    items,
    from,
    where,
    ...grouping,
    having,
    windows,
    qualify,
    span,
  };
}

function parseKeys(cursor: Cursor): Syntax[] {
  return cursor.parenthesized(() => cursor.list(() => parseSyntax(cursor)));
}

function parseCondition(cursor: Cursor, keyword: string): Syntax | null {
  return cursor.accept(keyword) ? parseSyntax(cursor) : null;
}

/** Whether the select list is over, so that the comma just read was a trailing one. */
function atListEnd(cursor: Cursor): boolean {
  return AFTER_LIST.has(cursor.peek().key) || cursor.atStatementEnd();
}

function parseItems(cursor: Cursor): Syntax[] {
  const items = [parseAliased(cursor)];
  while (cursor.accept(",") && !atListEnd(cursor)) {
    items.push(parseAliased(cursor));
  }
  const { key, span } = cursor.peek();
  if (key === "OVER") {
    const message =
      "OVER must come straight after a window function or an aggregate, as in round(avg(x) OVER (…), 2).";
    throw syntaxError(message, span);
  }
  const lacksComma = key === "(" || key === "." || key === "AS";
  const last = items[items.length - 1];
  if (
    lacksComma &&
    last.kind === "alias" &&
    cursor.peek(-2).key !== "AS" &&
    !NOT_AN_ALIAS.has(cursor.peek(-1).key)
  ) {
    throw syntaxError(
      `A comma is missing before \`${cursor.peek(-1).text}\`.`,
      cursor.peek(-1).span,
    );
  }
  return items.map(cursor.dialect.resultColumn);
}
