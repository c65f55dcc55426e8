/** Parses CREATE TABLE and CREATE VIEW. Constraints and storage clauses are read and dropped. */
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

const TABLE_CONSTRAINTS = wordSet("CONSTRAINT PRIMARY FOREIGN UNIQUE CHECK KEY INDEX");
const SERIAL_TYPES = wordSet("SERIAL SMALLSERIAL BIGSERIAL");
const NUMBERED = wordSet("IDENTITY AUTO_INCREMENT AUTOINCREMENT");
const FROM_ONE: Numbering = { start: 1n, step: 1n };

/** Words that may follow a column's type. Any other there means that a comma is missing. */
const COLUMN_OPTIONS = wordSet(`
  ACTION ALWAYS AS ASC BY CASCADE CHECK CLUSTERED CURRENT_TIMESTAMP DEFERRABLE DEFERRED DELETE DESC
  GENERATED IMMEDIATE INITIALLY KEY NO NOT NULL ON PRIMARY RESTRICT SET SIGNED UNIQUE UNSIGNED UPDATE
  ZEROFILL (`);

/** Words that start the next statement, where the semicolon before it has been left out. */
const STATEMENT_STARTS = wordSet("CREATE DROP INSERT");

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
  const type = parseDataType(cursor);
  let defaultValue: Syntax | null = null;
  let comment: string | null = null;
  while (!atItemEnd(cursor)) {
    if (cursor.accept("BY", "DEFAULT") || cursor.accept("SET", "DEFAULT")) {
      continue;
    }
    if (NUMBERED.has(cursor.peek().key)) {
      cursor.next();
      numbering = cursor.at("(") ? cursor.parenthesized(() => parseNumbering(cursor)) : FROM_ONE;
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

/** Steps over USING, STORED AS, TBLPROPERTIES and the like. Gives Hive's typed partition columns. */
function parseStorage(cursor: Cursor): ColumnSyntax[] {
  let partitionColumns: ColumnSyntax[] = [];
  while (
    !cursor.atStatementEnd() &&
    !atDefiningQuery(cursor) &&
    !STATEMENT_STARTS.has(cursor.peek().key)
  ) {
    if (cursor.at("LOCATION") || cursor.at("OPTIONS", "(", "PATH") || cursor.at("LIKE")) {
      const what = cursor.at("LIKE") ? "CREATE TABLE … LIKE" : "A table kept in files";
      const wayOut = "List its columns and INSERT its rows, or read a file with session.read.";
      throw unsupported(what, wayOut, cursor.peek().span);
    }
    if (cursor.accept("PARTITIONED", "BY")) {
      partitionColumns = parseElements(cursor).columns;
    } else {
      cursor.skip();
    }
  }
  return partitionColumns;
}

/** What follows `CREATE [OR REPLACE] [TEMPORARY] TABLE [IF NOT EXISTS]`. */
export function parseCreateTable(cursor: Cursor, whenPresent: WhenPresent): CreateTable {
  const name = parseTableName(cursor);
  const { columns, columnNames } = parseElements(cursor);
  const allColumns = [...columns, ...parseStorage(cursor)];
  const table = {
    kind: "createTable",
    name,
    whenPresent,
    columns: allColumns,
    columnNames,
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
