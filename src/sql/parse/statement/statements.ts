/** Parses a script: statements with semicolons between them. */

import { type Cursor, isName, isText } from "../../text/cursor.ts";
import { syntaxError, unsupported } from "../../text/faults.ts";
import { wordSet } from "../../text/keywords.ts";
import { nameValue, stringValue } from "../../text/lexer.ts";
import type { ExplainLevel, Statement, StatementBody, WhenPresent } from "../../tree.ts";
import { parseTableName } from "../names.ts";
import { atSubquery, parseCommonTables, parseQuery } from "../query/queries.ts";
import { parseCreateTable, parseCreateView } from "./create.ts";
import { atNextStatement, STATEMENT_STARTS, skipHousekeeping } from "./ignored.ts";
import { mergeInserts, parseInsert } from "./insert.ts";
import { parseZoneOffset } from "./time-zone.ts";

const QUERY_STARTS = wordSet("SELECT WITH VALUES TABLE (");
const CLAUSES = wordSet("FROM WHERE GROUP HAVING WINDOW QUALIFY ORDER LIMIT JOIN");
const HOUSEKEEPING = wordSet("ANALYZE BEGIN COMMENT COMMIT END REFRESH START VACUUM");
const CONSTRAINTS = wordSet("CONSTRAINT PRIMARY FOREIGN UNIQUE CHECK");
const UNKEPT_OBJECTS = wordSet("DATABASE INDEX SCHEMA SEQUENCE");
const CREATE_MODIFIERS = wordSet(
  "EXTERNAL GLOBAL LOCAL MATERIALIZED TEMP TEMPORARY UNIQUE UNLOGGED",
);

const REWRITE = "Make the changed table with CREATE OR REPLACE TABLE name AS SELECT ….";
const READ_FILE = "Read the file with session.read, and name it with createOrReplaceTempView.";

/** Statements that other engines have, with what to do instead. */
const ABSENT_STATEMENTS: ReadonlyMap<string, string> = new Map([
  ...["UPDATE", "DELETE", "MERGE", "ALTER"].map((word) => [word, REWRITE] as const),
  ...["COPY", "LOAD"].map((word) => [word, READ_FILE] as const),
  ...["CACHE", "UNCACHE"].map(
    (word) => [word, "Call cache() or unpersist() on the DataFrame."] as const,
  ),
  ...["GRANT", "REVOKE"].map((word) => [word, "Tables have no owners: leave it out."] as const),
  ...["DECLARE", "CALL", "DO", "EXECUTE", "PREPARE"].map(
    (word) => [word, "Write plain queries, with :name for a parameter."] as const,
  ),
  ["FROM", "Start the query with SELECT."],
  ["ROLLBACK", "A script that fails changes nothing by itself."],
]);

export function parseScript(cursor: Cursor): Statement[] {
  const statements: Statement[] = [];
  while (cursor.peek().kind !== "end") {
    if (!cursor.accept(";")) {
      const first = cursor.peek();
      statements.push({ ...parseStatement(cursor), span: cursor.since(first) });
      expectStatementEnd(cursor);
    }
  }
  if (statements.length === 0) {
    throw syntaxError(
      "There is no statement here. Write one, such as SELECT 1.",
      cursor.peek().span,
    );
  }
  return mergeInserts(statements);
}

function expectStatementEnd(cursor: Cursor): void {
  if (cursor.atStatementEnd()) {
    return;
  }
  const { key, span } = cursor.peek();
  if (key === "WITH" || STATEMENT_STARTS.has(key)) {
    throw syntaxError(`A semicolon is missing before this ${key}.`, span);
  }
  if (CLAUSES.has(key)) {
    const order = "SELECT, FROM, JOIN, WHERE, GROUP BY, HAVING, WINDOW, QUALIFY, ORDER BY, LIMIT";
    throw syntaxError(`${key} is out of place. The clauses come in the order ${order}.`, span);
  }
  if (key === "UNION" || key === "INTERSECT" || key === "EXCEPT") {
    throw syntaxError(`A query with ORDER BY or LIMIT needs parentheses before ${key}.`, span);
  }
  if (key === ")") {
    throw syntaxError("This parenthesis closes nothing. Remove it.", span);
  }
  throw cursor.expected("a comma, the next clause or the end of the statement");
}

function ignoreRest(cursor: Cursor): StatementBody {
  skipHousekeeping(cursor);
  return { kind: "ignored" };
}

/** `ALTER TABLE t ADD CONSTRAINT …` and the like, which dumps are full of. */
function altersOnlyConstraints(cursor: Cursor): boolean {
  if (!cursor.at("ALTER", "TABLE")) {
    return false;
  }
  let ahead = cursor.peek(2).key === "ONLY" ? 4 : 3;
  while (cursor.peek(ahead).key === ".") {
    ahead += 2;
  }
  const [action, object] = [cursor.peek(ahead).key, cursor.peek(ahead + 1).key];
  return action === "OWNER" || (action === "ADD" && CONSTRAINTS.has(object));
}

function parseStatement(cursor: Cursor): StatementBody {
  const { key, span } = cursor.peek();
  const wayOut = ABSENT_STATEMENTS.get(key);
  if (wayOut && !altersOnlyConstraints(cursor)) {
    throw unsupported(key === "FROM" ? "FROM before SELECT" : key, wayOut, span);
  }
  if (HOUSEKEEPING.has(key) || key === "ALTER") {
    return ignoreRest(cursor);
  }
  if (QUERY_STARTS.has(key)) {
    return parseQueryOrInsert(cursor);
  }
  const parseRest = COMMANDS.get(key);
  if (!parseRest) {
    throw cursor.expected("a statement, such as SELECT, CREATE TABLE or INSERT");
  }
  cursor.next();
  return parseRest(cursor);
}

function parseQueryOrInsert(cursor: Cursor): StatementBody {
  const commonTables = parseCommonTables(cursor);
  if (cursor.accept("INSERT")) {
    return parseInsert(cursor, commonTables);
  }
  if (commonTables.length > 0 && ABSENT_STATEMENTS.has(cursor.peek().key)) {
    return parseStatement(cursor);
  }
  if (cursor.at("WITH")) {
    throw syntaxError("Write WITH once, and put commas between its queries.", cursor.peek().span);
  }
  return { ...parseQuery(cursor), commonTables };
}

/** TABLE or VIEW; or null for a kind of object that has no meaning in memory. */
function parseObjectKind(cursor: Cursor, verb: string): "TABLE" | "VIEW" | null {
  while (CREATE_MODIFIERS.has(cursor.peek().key)) {
    const { key, span } = cursor.next();
    if (key === "MATERIALIZED" && verb === "CREATE") {
      const message =
        "This is a plain view, which sees later INSERTs at once. To keep today's rows, write CREATE TABLE … AS.";
      cursor.warn(message, span);
    }
  }
  const { key, span } = cursor.peek();
  if (["FUNCTION", "PROCEDURE", "TRIGGER", "TYPE", "EXTENSION"].includes(key)) {
    throw unsupported(`${verb} ${key}`, "SQL can make only tables and views.", span);
  }
  return UNKEPT_OBJECTS.has(key) ? null : cursor.expectAny("TABLE", "VIEW");
}

function parseCreate(cursor: Cursor): StatementBody {
  const otherwise: WhenPresent = cursor.accept("OR", "REPLACE") ? "replace" : "fail";
  const kind = parseObjectKind(cursor, "CREATE");
  if (!kind) {
    return ignoreRest(cursor);
  }
  const whenPresent = cursor.accept("IF", "NOT", "EXISTS") ? "keep" : otherwise;
  return kind === "TABLE"
    ? parseCreateTable(cursor, whenPresent)
    : parseCreateView(cursor, whenPresent);
}

function parseDrop(cursor: Cursor): StatementBody {
  if (!parseObjectKind(cursor, "DROP")) {
    return ignoreRest(cursor);
  }
  const ifExists = cursor.accept("IF", "EXISTS");
  const names = cursor.list(() => parseTableName(cursor));
  cursor.acceptAny("CASCADE", "RESTRICT", "PURGE");
  return { kind: "drop", names, ifExists };
}

function parseTruncate(cursor: Cursor): StatementBody {
  cursor.accept("TABLE");
  return { kind: "truncate", name: parseTableName(cursor) };
}

function parseExplain(cursor: Cursor): StatementBody {
  if (cursor.at("ANALYZE") || (cursor.at("(") && !atSubquery(cursor))) {
    const wayOut =
      "Plain EXPLAIN shows the plan; describePlan() after cache() has each step's time.";
    throw unsupported("EXPLAIN with ANALYZE or options", wayOut, cursor.peek().span);
  }
  const word = cursor.acceptAny("USER", "EXTENDED", "VERBOSE", "FORMATTED", "COST", "LOGICAL");
  const detailed: ExplainLevel = word === "EXTENDED" || word === "VERBOSE" ? "extended" : "default";
  return { kind: "explain", level: word === "USER" ? "user" : detailed, query: parseQuery(cursor) };
}

function parseDescribe(cursor: Cursor): StatementBody {
  const skipModifier = (...words: string[]): unknown =>
    cursor.peek(1).key !== ";" && cursor.peek(1).kind !== "end" && cursor.acceptAny(...words);
  if (skipModifier("QUERY") || (QUERY_STARTS.has(cursor.peek().key) && !cursor.at("TABLE"))) {
    return { kind: "describeQuery", query: parseQuery(cursor) };
  }
  skipModifier("TABLE");
  skipModifier("EXTENDED", "FORMATTED");
  return { kind: "describeTable", name: parseTableName(cursor) };
}

function parseShow(cursor: Cursor): StatementBody {
  const what = cursor.acceptAny("TABLES", "VIEWS");
  if (what) {
    return { kind: "showTables", viewsOnly: what === "VIEWS" };
  }
  throw unsupported(
    "This form of SHOW",
    "There are SHOW TABLES and DESCRIBE name.",
    cursor.peek().span,
  );
}

/** `SET a.b.c = value`, `SET name TO value` or `SET TIME ZONE value`. */
function parseSet(cursor: Cursor): StatementBody {
  const readUntil = (stop: () => unknown): string => {
    let text = "";
    const isOver = (): boolean => atNextStatement(cursor) || cursor.peek(-1).key === "ON";
    while (!isOver() && !stop()) {
      const token = cursor.next();
      text += isText(token) ? stringValue(token) : token.text;
    }
    return text;
  };
  if (cursor.peek(2).key === "ZONE" || cursor.peek(1).key === "TIMEZONE") {
    cursor.acceptAny("SESSION", "LOCAL");
  }
  const isZone = cursor.accept("TIME", "ZONE");
  const key = isZone ? "timezone" : readUntil(() => cursor.acceptAny("=", "TO"));
  return { kind: "set", key, value: (isZone && parseZoneOffset(cursor)) || readUntil(() => false) };
}

function parseUse(cursor: Cursor): StatementBody {
  while (!atNextStatement(cursor)) {
    cursor.next();
  }
  const last = cursor.peek(-1);
  return { kind: "use", schema: isName(last) ? nameValue(last) : "" };
}

const COMMANDS: ReadonlyMap<string, (cursor: Cursor) => StatementBody> = new Map([
  ["CREATE", parseCreate],
  ["DROP", parseDrop],
  ["INSERT", (cursor) => parseInsert(cursor, [])],
  ["TRUNCATE", parseTruncate],
  ["EXPLAIN", parseExplain],
  ["DESCRIBE", parseDescribe],
  ["DESC", parseDescribe],
  ["SHOW", parseShow],
  ["SET", parseSet],
  ["USE", parseUse],
]);
