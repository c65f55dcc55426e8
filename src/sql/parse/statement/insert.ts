/** Parses INSERT, and joins a run of them into one. */
import type { Cursor } from "../../text/cursor.ts";
import { unsupported } from "../../text/faults.ts";
import type { CommonTable, Insert, QuerySyntax, Rows, Statement, Syntax } from "../../tree.ts";
import { parseOperand } from "../expression/operators.ts";
import { parseColumnNames, parseName, parseTableName } from "../names.ts";
import { atSubquery, parseQuery } from "../query/queries.ts";

/** Hive's `PARTITION (year = 2024, month)`. A column without a value takes it from the rows. */
function parsePartition(cursor: Cursor): Insert["partition"] {
  if (!cursor.accept("PARTITION")) {
    return [];
  }
  const parseEntry = (): Insert["partition"] => {
    const column = parseName(cursor, "a column name");
    return cursor.accept("=") ? [{ column, value: parseOperand(cursor) }] : [];
  };
  return cursor.parenthesized(() => cursor.list(parseEntry).flat());
}

/** What follows the word INSERT. `commonTables` are those of a WITH that stood before it. */
export function parseInsert(cursor: Cursor, commonTables: readonly CommonTable[]): Insert {
  const overwrite = cursor.acceptAny("INTO", "OVERWRITE") === "OVERWRITE";
  cursor.accept("TABLE");
  const name = parseTableName(cursor);
  if (overwrite && cursor.at("PARTITION")) {
    const wayOut = "Overwrite the whole table, or use INSERT INTO.";
    throw unsupported("Overwriting one partition", wayOut, cursor.peek().span);
  }
  const partition = parsePartition(cursor);
  const columnNames = cursor.at("(") && !atSubquery(cursor) ? parseColumnNames(cursor) : [];
  const written = parseQuery(cursor);
  const query = { ...written, commonTables: [...commonTables, ...written.commonTables] };
  if (cursor.at("ON") || cursor.at("RETURNING")) {
    const what = cursor.at("ON") ? `ON ${cursor.peek(1).key}` : "RETURNING";
    throw unsupported(`INSERT … ${what}`, "Leave the clause out.", cursor.peek().span);
  }
  return { kind: "insert", name, overwrite, partition, columnNames, query };
}

/** The rows of a query that is VALUES and nothing more. */
export function plainRows({
  body,
  commonTables,
  orderBy,
  limit,
  offset,
}: QuerySyntax): Rows | null {
  const isPlain = commonTables.length === 0 && orderBy.length === 0 && !limit && !offset;
  return isPlain && body.kind === "values" ? body.rows : null;
}

/** Equal for statements that append plain rows to the same columns of the same table. */
function appendKey(statement: Statement): string | null {
  if (statement.kind !== "insert" || statement.overwrite || statement.partition.length > 0) {
    return null;
  }
  const names = [statement.name, ...statement.columnNames].map(({ text }) => text);
  return plainRows(statement.query) && JSON.stringify(names);
}

/** Dumps have an INSERT for each row. As one INSERT they make one step of a plan, not thousands. */
export function mergeInserts(statements: readonly Statement[]): Statement[] {
  const merged: Statement[] = [];
  let run: { key: string; rows: (readonly Syntax[])[] } | null = null;
  for (const statement of statements) {
    const key = appendKey(statement);
    if (key === null || statement.kind !== "insert") {
      merged.push(statement);
      run = null;
      continue;
    }
    const { query } = statement;
    if (run === null || run.key !== key) {
      run = { key, rows: [] };
      const body = { kind: "values", rows: run.rows, span: query.span } as const;
      merged.push({ ...statement, query: { ...query, body } });
    }
    for (const row of plainRows(query) ?? []) {
      run.rows.push(row);
    }
  }
  return merged;
}
