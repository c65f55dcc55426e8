/** Parses CREATE TABLE and CREATE VIEW. Constraints and most storage clauses are read and dropped. */

import { type Cursor, isName, isText } from "../../text/cursor.ts";
import { unsupported } from "../../text/faults.ts";
import { wordSet } from "../../text/keywords.ts";
import { stringValue } from "../../text/lexer.ts";
import type {
  ColumnSyntax,
  CreateTable,
  CreateView,
  Name,
  Numbering,
  Syntax,
  WhenPresent,
} from "../../tree.ts";
import { parseOperand } from "../expression/operators.ts";
import { parseName, parseTableName } from "../names.ts";
import { atSubquery, parseQuery } from "../query/queries.ts";
import { namedType, parseDataType, parseWhole } from "../types.ts";
import { atNextStatement, checkCollation, skipIgnored } from "./ignored.ts";

const TABLE_CONSTRAINTS = wordSet("CONSTRAINT PRIMARY FOREIGN UNIQUE CHECK KEY INDEX");
const SERIAL_TYPES = wordSet("SERIAL SMALLSERIAL BIGSERIAL");
const NUMBERED = wordSet("IDENTITY AUTO_INCREMENT AUTOINCREMENT");
/** Table formats that keep a partition column where it is. */
const KEEP_COLUMN_ORDER = wordSet("DELTA ICEBERG");
const FROM_ONE: Numbering = { start: 1n, step: 1n };
const FROM_THE_GREATEST: Numbering = { ...FROM_ONE, followsGiven: true };

/** Words that may follow a column's type. Any other there means that a comma is missing. */
const COLUMN_OPTIONS = wordSet(`
  ACTION ALWAYS AS ASC BY CASCADE CHECK CLUSTERED CURRENT_TIMESTAMP DEFERRABLE DEFERRED DELETE DESC
  DISTKEY SORTKEY
  GENERATED IMMEDIATE INITIALLY KEY NO NOT NULL ON PRIMARY RESTRICT SET SIGNED UNIQUE UNSIGNED UPDATE
  ZEROFILL (`);

function atItemEnd(cursor: Cursor): boolean {
  return cursor.at(",") || cursor.at(")") || cursor.atStatementEnd();
}

/** `key int` defines a column, but `KEY by_day (day)` an index. */
function atTableConstraint(cursor: Cursor): boolean {
  const following = cursor.peek(1).key;
  const isType = namedType(following) || ["ARRAY", "MAP", "STRUCT", "INTERVAL"].includes(following);
  const isNamed = cursor.at("CONSTRAINT");
  const listsColumns = [1, 2, 3].some((ahead) => cursor.peek(ahead).key === "(");
  return TABLE_CONSTRAINTS.has(cursor.peek().key) && !isType && (isNamed || listsColumns);
}

function parseSigned(cursor: Cursor): bigint {
  return cursor.accept("-") ? -BigInt(parseWhole(cursor)) : BigInt(parseWhole(cursor));
}

/** `(100, 5)` or `(START WITH 100 INCREMENT BY 5)`. */
function parseNumbering(cursor: Cursor): Numbering {
  let { start, step } = FROM_ONE;
  while (!cursor.at(")") && !cursor.atStatementEnd()) {
    const isBareStart = cursor.peek(-1).key === "(" && cursor.peek().kind !== "word";
    if (isBareStart || cursor.accept("START", "WITH") || cursor.accept("START")) {
      start = parseSigned(cursor);
    } else if (cursor.accept("INCREMENT", "BY") || cursor.acceptAny("INCREMENT", ",")) {
      step = parseSigned(cursor);
    } else if (cursor.at("CYCLE") && cursor.peek(-1).key !== "NO") {
      cursor.warn("CYCLE has no effect: the numbers never start again.", cursor.next().span);
    } else {
      cursor.skip();
    }
  }
  return { start, step };
}

function skipColumnOption(cursor: Cursor): void {
  if (cursor.at("AS", "(")) {
    throw unsupported(
      "A generated column",
      "Compute it in a view of the table.",
      cursor.peek().span,
    );
  }
  checkCollation(cursor);
  if (
    cursor.acceptAny("CONSTRAINT", "COLLATE", "REFERENCES") ||
    cursor.accept("CHARACTER", "SET")
  ) {
    parseTableName(cursor);
  } else if (COLUMN_OPTIONS.has(cursor.peek().key)) {
    cursor.skip();
  } else {
    throw cursor.expected("a comma, or a constraint such as NOT NULL");
  }
}

function parseColumn(cursor: Cursor): ColumnSyntax {
  const { text: name, span } = parseName(cursor, "a column name");
  let numbering = SERIAL_TYPES.has(cursor.peek().key) ? FROM_ONE : null;
  const isInteger = cursor.at("INTEGER");
  const type = parseDataType(cursor, "column");
  let defaultValue: Syntax | null = null;
  let comment: string | null = null;
  while (!atItemEnd(cursor)) {
    if (cursor.accept("BY", "DEFAULT") || cursor.accept("SET", "DEFAULT")) {
      continue;
    }
    if (NUMBERED.has(cursor.peek().key)) {
      const bare = cursor.next().key === "IDENTITY" ? FROM_ONE : FROM_THE_GREATEST;
      numbering = cursor.at("(") ? cursor.parenthesized(() => parseNumbering(cursor)) : bare;
    } else if (isInteger && cursor.accept("PRIMARY", "KEY")) {
      // SQLite numbers such a column, and every other engine refuses a row that leaves it out.
      numbering ??= FROM_THE_GREATEST;
    } else if (cursor.accept("DEFAULT")) {
      defaultValue = parseOperand(cursor);
    } else if (isText(cursor.peek(1)) && cursor.accept("COMMENT")) {
      comment = stringValue(cursor.next());
    } else {
      skipColumnOption(cursor);
    }
  }
  if (defaultValue?.kind === "call" && defaultValue.name.toLowerCase() === "nextval") {
    return { name, type, default: null, numbering: FROM_ONE, comment, span };
  }
  return { name, type, default: defaultValue, numbering, comment, span };
}

interface Elements {
  readonly columns: ColumnSyntax[];
  readonly columnNames: Name[];
}

/** A list in parentheses of columns, bare names and constraints, if one comes next. */
function parseElements(cursor: Cursor): Elements {
  const elements: Elements = { columns: [], columnNames: [] };
  const parseElement = (): void => {
    if (isName(cursor.peek()) && [",", ")", "COMMENT"].includes(cursor.peek(1).key)) {
      elements.columnNames.push(parseName(cursor, "a column name"));
    } else if (!atTableConstraint(cursor) && cursor.peek(1).key !== "(") {
      elements.columns.push(parseColumn(cursor));
    }
    while (!atItemEnd(cursor)) {
      cursor.skip();
    }
  };
  if (cursor.at("(") && !atSubquery(cursor)) {
    cursor.parenthesized(() => cursor.list(parseElement));
  }
  return elements;
}

function atDefiningQuery(cursor: Cursor): boolean {
  const following = cursor.peek(1).key;
  const followsAs = ["SELECT", "WITH", "VALUES", "TABLE", "("].includes(following);
  return cursor.at("SELECT") || (cursor.at("AS") && followsAs) || atSubquery(cursor);
}

interface Storage {
  /** Hive's have types and are further columns. Spark's are names of columns. */
  readonly partition: Elements;
  /** From MySQL's `AUTO_INCREMENT = 100`. */
  readonly firstNumber: bigint | null;
}

/** Steps over USING, STORED AS, TBLPROPERTIES and the like, and gives what bears on the rows. */
function parseStorage(cursor: Cursor): Storage {
  let partition: Elements = { columns: [], columnNames: [] };
  let firstNumber: bigint | null = null;
  let keepsOrder = false;
  while (!atNextStatement(cursor) && !atDefiningQuery(cursor)) {
    if (cursor.at("LOCATION") || cursor.at("OPTIONS", "(", "PATH") || cursor.at("LIKE")) {
      const what = cursor.at("LIKE") ? "CREATE TABLE … LIKE" : "A table kept in files";
      const wayOut = "List its columns and INSERT its rows, or read a file with session.read.";
      throw unsupported(what, wayOut, cursor.peek().span);
    }
    keepsOrder ||= cursor.at("USING") && KEEP_COLUMN_ORDER.has(cursor.peek(1).key);
    if (cursor.accept("PARTITIONED", "BY")) {
      partition = parseElements(cursor);
    } else if (cursor.accept("AUTO_INCREMENT")) {
      cursor.accept("=");
      firstNumber = parseSigned(cursor);
    } else {
      skipIgnored(cursor);
    }
  }
  return { partition: keepsOrder ? { ...partition, columnNames: [] } : partition, firstNumber };
}

function numberedFrom(column: ColumnSyntax, start: bigint | null): ColumnSyntax {
  const { numbering } = column;
  return numbering && start !== null ? { ...column, numbering: { ...numbering, start } } : column;
}

/** What follows `CREATE [OR REPLACE] [TEMPORARY] TABLE [IF NOT EXISTS]`. */
export function parseCreateTable(cursor: Cursor, whenPresent: WhenPresent): CreateTable {
  const name = parseTableName(cursor);
  const { columns, columnNames } = parseElements(cursor);
  const { partition, firstNumber } = parseStorage(cursor);
  const allColumns = [...columns, ...partition.columns].map((column) =>
    numberedFrom(column, firstNumber),
  );
  const table = {
    kind: "createTable",
    name,
    whenPresent,
    columns: allColumns,
    columnNames,
    partitionNames: partition.columnNames,
  } as const;
  const followsColumns = allColumns.length > 0 && !cursor.at("AS");
  if (followsColumns || !atDefiningQuery(cursor)) {
    if (allColumns.length === 0 || columnNames.length > 0) {
      throw cursor.expected("a type for each column, or AS and a query");
    }
    return { ...table, query: null };
  }
  cursor.accept("AS");
  return { ...table, query: parseQuery(cursor) };
}

export function parseCreateView(cursor: Cursor, whenPresent: WhenPresent): CreateView {
  const name = parseTableName(cursor);
  const { columnNames } = parseElements(cursor);
  parseStorage(cursor);
  cursor.expect("AS");
  return { kind: "createView", name, whenPresent, columnNames, query: parseQuery(cursor) };
}
