/** Parses the FROM clause: tables, subqueries, table functions and joins. */
import type { JoinType } from "../../../plan/operator.ts";
import type { Cursor } from "../../text/cursor.ts";
import { unsupported } from "../../text/faults.ts";
import {
  type CallSyntax,
  call,
  type FromSyntax,
  type JoinSyntax,
  type SourceSyntax,
} from "../../tree.ts";
import { parseArgument } from "../expression/calls.ts";
import { parseSyntax } from "../expression/operators.ts";
import { parseColumnNames, parseName, parseTableAlias, parseTableName } from "../names.ts";
import { parseAsOfType } from "./as-of.ts";
import { parseReshaping } from "./pivots.ts";
import { atSubquery, atValues, parseSubquery, parseValues, queryOf } from "./queries.ts";

/** Clauses that other engines allow after a table, with what to write instead. */
const ABSENT_CLAUSES: ReadonlyMap<string, string> = new Map([
  ["TABLESAMPLE", "Filter with WHERE rand() < 0.1."],
  [
    "MATCH_RECOGNIZE",
    "Mark where each run starts with lag, and number the runs with a running sum.",
  ],
]);

/** A comma and the joins after it, with those in parentheses where that could change the rows. */
function bracketed([comma, ...joins]: readonly JoinSyntax[]): JoinSyntax[] {
  const seesItsLeft = ({ type, match }: JoinSyntax): boolean =>
    type === "right" ||
    type === "full" ||
    match === "natural" ||
    (match !== null && "using" in match);
  const from = { first: comma.source, joins };
  const source: SourceSyntax = { kind: "joined", from, alias: null, span: comma.span };
  return joins.some(seesItsLeft) ? [{ ...comma, source }] : [comma, ...joins];
}

/** In Spark a comma is a join like any other. In PostgreSQL it binds less tightly than JOIN. */
function parseJoins(cursor: Cursor): JoinSyntax[] {
  const runs: JoinSyntax[][] = [[]];
  for (;;) {
    if (cursor.at(",") && cursor.dialect.name === "postgres") {
      runs.push([]);
    }
    const join = parseJoin(cursor);
    if (!join) {
      return [...runs[0], ...runs.slice(1).flatMap(bracketed)];
    }
    runs[runs.length - 1].push(join);
  }
}

export function parseFrom(cursor: Cursor): FromSyntax {
  let first = parseSource(cursor);
  for (;;) {
    const from = { first, joins: parseJoins(cursor) };
    const start = cursor.peek();
    const reshaping = parseReshaping(cursor);
    if (!reshaping) {
      return from;
    }
    const span = cursor.since(start);
    first = { kind: "joined", from, reshaping, span, alias: parseTableAlias(cursor) };
  }
}

function refuseAbsentClause(cursor: Cursor): void {
  const { key, span } = cursor.peek();
  const wayOut = ABSENT_CLAUSES.get(key);
  if (wayOut) {
    throw unsupported(key, wayOut, span);
  }
  if (cursor.at("WITH", "ORDINALITY")) {
    throw unsupported("WITH ORDINALITY", "Number the rows with row_number().", span);
  }
}

function parseJoinType(cursor: Cursor): JoinType | undefined {
  const word = cursor.acceptAny("INNER", "CROSS", "LEFT", "RIGHT", "FULL", "SEMI", "ANTI");
  if (!word) {
    return cursor.accept("JOIN") ? "inner" : undefined;
  }
  const narrowed = word === "LEFT" ? cursor.acceptAny("SEMI", "ANTI") : undefined;
  if (!narrowed && (word === "LEFT" || word === "RIGHT" || word === "FULL")) {
    cursor.accept("OUTER");
  }
  cursor.expect("JOIN");
  return (narrowed ?? word).toLowerCase() as JoinType;
}

function parseJoin(cursor: Cursor): JoinSyntax | undefined {
  refuseAbsentClause(cursor);
  const first = cursor.peek();
  if (cursor.accept("LATERAL", "VIEW")) {
    return { type: "cross", source: parseLateralView(cursor), match: null, span: first.span };
  }
  if (cursor.accept(",")) {
    const isLateral = cursor.at("LATERAL");
    return { type: "cross", source: parseSource(cursor), isLateral, match: null, span: first.span };
  }
  // SQL Server's and Oracle's words for a lateral join.
  if (cursor.accept("CROSS", "APPLY") || cursor.accept("OUTER", "APPLY")) {
    const type = first.key === "CROSS" ? "cross" : "left";
    return { type, source: parseSource(cursor), isLateral: true, match: null, span: first.span };
  }
  const asOfType = parseAsOfType(cursor);
  if (asOfType) {
    const span = cursor.since(first);
    const source = parseSource(cursor);
    const hasMatch = cursor.accept("MATCH_CONDITION");
    const asOf = { match: hasMatch ? cursor.parenthesized(() => parseSyntax(cursor)) : null };
    return { type: asOfType, source, asOf, match: parseMatch(cursor), span };
  }
  const natural = cursor.accept("NATURAL");
  const type = parseJoinType(cursor);
  if (!type && natural) {
    throw cursor.expected("JOIN");
  }
  if (!type) {
    return undefined;
  }
  const span = cursor.since(first);
  const isLateral = cursor.at("LATERAL");
  const source = parseSource(cursor);
  return { type, source, isLateral, match: natural ? "natural" : parseMatch(cursor), span };
}

function parseMatch(cursor: Cursor): JoinSyntax["match"] {
  if (cursor.accept("ON")) {
    return { on: parseSyntax(cursor) };
  }
  return cursor.accept("USING") ? { using: parseColumnNames(cursor) } : null;
}

function parseTableFunction(cursor: Cursor): CallSyntax {
  const name = parseName(cursor, "a function, such as explode");
  const args = cursor.parenthesized(() =>
    cursor.at(")") ? [] : cursor.list(() => parseArgument(cursor)),
  );
  return call(name.text.toLowerCase(), args, cursor.since(name));
}

/** What follows Hive's LATERAL VIEW: `[OUTER] explode(x) [t] AS a[, b]`. */
function parseLateralView(cursor: Cursor): SourceSyntax {
  const outer = cursor.accept("OUTER");
  const generator = parseTableFunction(cursor);
  const { span } = generator;
  const name = cursor.at("AS") ? { text: generator.name, span } : parseName(cursor, "an alias");
  const columns = cursor.accept("AS") ? cursor.list(() => parseName(cursor, "a column name")) : [];
  return { kind: "function", call: generator, outer, alias: { name, columns }, span };
}

function parseSource(cursor: Cursor): SourceSyntax {
  cursor.accept("LATERAL");
  const first = cursor.peek();
  const ending = () => {
    const span = cursor.since(first);
    return { span, alias: parseTableAlias(cursor) };
  };
  if (atSubquery(cursor)) {
    return { kind: "query", query: parseSubquery(cursor), ...ending() };
  }
  if (cursor.at("(")) {
    return { kind: "joined", from: cursor.parenthesized(() => parseFrom(cursor)), ...ending() };
  }
  if (atValues(cursor) || cursor.at("VALUES", "-")) {
    return { kind: "query", query: queryOf(parseValues(cursor)), ...ending() };
  }
  if (first.kind === "string") {
    const wayOut = "Read the file with session.read, and name it with createOrReplaceTempView.";
    throw unsupported("A file's path in FROM", wayOut, first.span);
  }
  if (first.kind === "word" && cursor.peek(1).key === "(") {
    return { kind: "function", call: parseTableFunction(cursor), outer: false, ...ending() };
  }
  return { kind: "table", name: parseTableName(cursor), ...ending() };
}
