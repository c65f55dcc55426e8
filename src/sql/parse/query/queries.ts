/** Parses a query: WITH, set operations over SELECTs and VALUES, ORDER BY and LIMIT. */
import type { Span } from "../../../plan/errors.ts";
import { INT } from "../../../plan/types/data-type.ts";
import { type Cursor, isName } from "../../text/cursor.ts";
import { unsupported } from "../../text/faults.ts";
import { wordSet } from "../../text/keywords.ts";
import {
  type BodySyntax,
  type CommonTable,
  constant,
  type OrderSyntax,
  type Paging,
  type QuerySyntax,
  type SetOperation,
  type SourceSyntax,
  type Syntax,
} from "../../tree.ts";
import { parseOperand, parseSyntax } from "../expression/operators.ts";
import { parseColumnNames, parseName, parseTableAlias, parseTableName } from "../names.ts";
import { parseWhole } from "../types.ts";
import { parseSelect, selectAll } from "./select.ts";
import { acceptBy, ascending, parseNamedWindows, parseOrderList } from "./windows.ts";

const QUERY_STARTS = wordSet("SELECT WITH");
const AFTER_QUERY = wordSet(") UNION INTERSECT EXCEPT MINUS ORDER LIMIT OFFSET FETCH");

/** Whether VALUES starts rows at this point, as against naming a column or a table. */
export function atValues(cursor: Cursor, ahead = 0): boolean {
  const following = cursor.peek(ahead + 1);
  const startsRow =
    ["(", "ROW", "NULL"].includes(following.key) ||
    following.kind === "number" ||
    following.kind === "string";
  return cursor.peek(ahead).key === "VALUES" && startsRow;
}

/** Whether a parenthesis opens here that holds a query, and not just something that starts with one. */
export function atSubquery(cursor: Cursor, ahead = 0): boolean {
  if (cursor.peek(ahead).key !== "(") {
    return false;
  }
  let inside = ahead + 1;
  for (; cursor.peek(inside).key === "("; inside++) {
    if (!AFTER_QUERY.has(cursor.peek(cursor.pastParentheses(inside)).key)) {
      return false;
    }
  }
  return QUERY_STARTS.has(cursor.peek(inside).key) || atValues(cursor, inside);
}

export function parseSubquery(cursor: Cursor): QuerySyntax {
  return cursor.parenthesized(() => parseQuery(cursor));
}

/** A body as a whole query. */
export function queryOf(body: BodySyntax): QuerySyntax {
  const paging = { limit: null, offset: null, withTies: false };
  return { kind: "query", commonTables: [], body, orderBy: [], ...paging, span: body.span };
}

export function parseQuery(cursor: Cursor): QuerySyntax {
  const first = cursor.peek();
  const commonTables = parseCommonTables(cursor);
  let body = parseUnions(cursor);
  const orderBy = parseOrdering(cursor);
  // Spark also takes the WINDOW clause after ORDER BY.
  if (body.kind === "select" && cursor.at("WINDOW")) {
    body = { ...body, windows: [...body.windows, ...parseNamedWindows(cursor)] };
  }
  const paging = parsePaging(cursor);
  return { kind: "query", commonTables, body, orderBy, ...paging, span: cursor.since(first) };
}

export function parseCommonTables(cursor: Cursor): CommonTable[] {
  if (!cursor.accept("WITH")) {
    return [];
  }
  const recursive = cursor.peek(1).key !== "AS" && cursor.accept("RECURSIVE");
  return cursor.list(() => {
    const name = parseName(cursor, "a name for the query");
    const columns = cursor.at("(") && !atSubquery(cursor) ? parseColumnNames(cursor) : [];
    const mostLevels =
      recursive && cursor.accept("MAX", "RECURSION", "LEVEL") ? parseWhole(cursor) : undefined;
    cursor.accept("AS");
    if (!cursor.accept("NOT", "MATERIALIZED")) {
      cursor.accept("MATERIALIZED");
    }
    return { alias: { name, columns }, query: parseSubquery(cursor), recursive, mostLevels };
  });
}

function parseSetOperations(
  cursor: Cursor,
  operators: ReadonlyMap<string, SetOperation["operator"]>,
  parseSide: (cursor: Cursor) => BodySyntax,
): BodySyntax {
  const first = parseSide(cursor);
  const rest: SetOperation[] = [];
  let operator = operators.get(cursor.peek().key);
  while (operator) {
    const word = cursor.next();
    const all = cursor.acceptAny("ALL", "DISTINCT") === "ALL";
    const span = cursor.since(word);
    if (cursor.at("BY", "NAME") || cursor.at("CORRESPONDING")) {
      throw unsupported(
        `${word.key} by name`,
        "List the columns in one order on both sides.",
        span,
      );
    }
    rest.push({ operator, all, operand: parseSide(cursor), span });
    operator = operators.get(cursor.peek().key);
  }
  return rest.length === 0
    ? first
    : { kind: "setOperations", first, rest, span: cursor.since(first) };
}

const UNIONS = new Map([
  ["UNION", "union"],
  ["EXCEPT", "except"],
  ["MINUS", "except"],
] as const);
const INTERSECTIONS = new Map([["INTERSECT", "intersect"]] as const);

/** INTERSECT binds more tightly than UNION and EXCEPT. */
function parseUnions(cursor: Cursor): BodySyntax {
  return parseSetOperations(cursor, UNIONS, () =>
    parseSetOperations(cursor, INTERSECTIONS, parseTerm),
  );
}

function parseTerm(cursor: Cursor): BodySyntax {
  const first = cursor.peek();
  if (cursor.at("SELECT")) {
    return parseSelect(cursor);
  }
  if (cursor.at("(")) {
    return parseSubquery(cursor);
  }
  if (cursor.accept("TABLE")) {
    const name = parseTableName(cursor);
    return selectFrom({ kind: "table", name, alias: null, span: name.span });
  }
  if (!cursor.at("VALUES")) {
    throw cursor.expected("SELECT");
  }
  const values = parseValues(cursor);
  const alias = isName(cursor.peek()) && !cursor.at("RETURNING") ? parseTableAlias(cursor) : null;
  return alias
    ? selectFrom({ kind: "query", query: queryOf(values), alias, span: cursor.since(first) })
    : values;
}

export function selectFrom(first: SourceSyntax): BodySyntax {
  return selectAll({ first, joins: [] }, first.span);
}

export function parseValues(cursor: Cursor): BodySyntax {
  const first = cursor.next();
  const rows = cursor.list(() => {
    cursor.accept("ROW");
    if (!cursor.at("(") || atSubquery(cursor)) {
      return [parseSyntax(cursor)];
    }
    return cursor.parenthesized(() => cursor.list(() => parseSyntax(cursor)));
  });
  return { kind: "values", rows, span: cursor.since(first) };
}

/** ORDER BY. All rows lie in one partition, so Hive's SORT BY and CLUSTER BY order them all too. */
function parseOrdering(cursor: Cursor): OrderSyntax[] {
  if (acceptBy(cursor, "CLUSTER")) {
    return cursor.list(() => ascending(parseSyntax(cursor)));
  }
  if (acceptBy(cursor, "DISTRIBUTE")) {
    cursor.list(() => parseSyntax(cursor));
  }
  return acceptBy(cursor, "ORDER", "SORT") ? parseOrderList(cursor) : [];
}

function parseOffset(cursor: Cursor): Syntax | null {
  if (!cursor.accept("OFFSET")) {
    return null;
  }
  const offset = parseOperand(cursor);
  cursor.acceptAny("ROW", "ROWS");
  return offset;
}

function parseFetch(cursor: Cursor, offset: Syntax | null, span: Span): Paging {
  cursor.expectAny("FIRST", "NEXT");
  const limit =
    cursor.at("ROW") || cursor.at("ROWS") ? constant(INT, 1, span) : parseOperand(cursor);
  if (cursor.at("PERCENT")) {
    throw unsupported("FETCH … PERCENT", "Use QUALIFY cume_dist() OVER (…) <= 0.1.", span);
  }
  cursor.expectAny("ROW", "ROWS");
  const withTies = cursor.accept("WITH", "TIES");
  if (!withTies) {
    cursor.expect("ONLY");
  }
  return { limit, offset: offset ?? parseOffset(cursor), withTies };
}

function parsePaging(cursor: Cursor): Paging {
  const offset = parseOffset(cursor);
  const { span } = cursor.peek();
  if (cursor.accept("FETCH")) {
    return parseFetch(cursor, offset, span);
  }
  const limit = cursor.accept("LIMIT") && !cursor.accept("ALL") ? parseOperand(cursor) : null;
  // Hive and MySQL write LIMIT offset, count.
  if (limit && !offset && cursor.accept(",")) {
    return { limit: parseOperand(cursor), offset: limit, withTies: false };
  }
  return { limit, offset: offset ?? parseOffset(cursor), withTies: false };
}
