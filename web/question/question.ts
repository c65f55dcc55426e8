/** Takes a question apart into its tables, each with a name, and the query that runs on them. */
import { findTables, type Stretch, tablesReadBy } from "sashframe/tooling";
import { edited } from "../components/text-edit.ts";
import { nameForFile, nameProblem } from "../store/names.ts";
import { findStatements, type Statement } from "./find-query.ts";

const OUTPUT_WORDS = /\b(expect\w*|desired|want\w*|should|need|results?|outputs?|get)\b/i;

export interface QuestionTable {
  readonly name: string;
  readonly text: string;
}

export interface Question {
  readonly tables: readonly QuestionTable[];
  /** Empty where the text has none. */
  readonly sql: string;
}

interface Found {
  readonly text: string;
  /** The prose between it and the table or query before it. */
  readonly lead: string;
  name?: string;
}

/** A table that a shell printed has its query inside its span, and starts after that. */
function tablesOutside(
  text: string,
  spans: readonly Stretch[],
  statements: readonly Statement[],
): Found[] {
  return spans.flatMap(({ start, end }) => {
    const inside = statements.filter((statement) => statement.start < end && statement.end > start);
    const from = Math.max(start, ...inside.map((statement) => statement.end));
    const ends = [...spans, ...statements].map((part) => part.end).filter((at) => at <= from);
    const table = text.slice(from, Math.max(from, end)).replace(/^\s*\n/, "");
    return table.trim().includes("\n")
      ? { text: table, lead: text.slice(Math.max(0, ...ends), from) }
      : [];
  });
}

/** A table takes the name that is said just before it. Those left take the names left, in order. */
function matchNames(found: readonly Found[], wanted: readonly string[]): void {
  const free = () => wanted.filter((name) => !found.some((table) => table.name === name));
  const inputs = found.filter(
    ({ lead }) => !OUTPUT_WORDS.test(lead.trim().split("\n").at(-1) ?? ""),
  );
  for (const table of inputs) {
    const words: string[] = table.lead.toLowerCase().match(/[\p{L}\p{N}_]+/gu) ?? [];
    const said = free().filter((name) => words.includes(name));
    table.name = said.sort((a, b) => words.lastIndexOf(b) - words.lastIndexOf(a))[0];
  }
  for (const table of [...inputs, ...found]) {
    table.name ??= free()[0];
  }
}

/** `SELECT * FROM t` before a table only says what `t` holds, as long as there is another query. */
function withoutListings(statements: readonly Statement[]): readonly Statement[] {
  const others = statements.filter(({ sql }) => !/^select \* from [\w.]+\s*;?$/i.test(sql));
  return others.length > 0 ? others : statements;
}

function asScript(statements: readonly Statement[]): string {
  const last = statements.length - 1;
  const ended = statements.map(({ sql }, index) =>
    index === last || /;(\s*--.*)?$/.test(sql) ? sql : `${sql}${/--.*$/.test(sql) ? "\n" : ""};`,
  );
  return ended.join("\n\n");
}

/**
 * `taken` are the names in use. Where the query wants one of those, the table gets another and the
 * query follows it. A table that the query does not read is taken to be the answer that was hoped for.
 */
export async function readQuestion(text: string, taken: readonly string[]): Promise<Question> {
  const spans = await findTables(text);
  const statements = findStatements(text, spans);
  const found = tablesOutside(text, spans, statements);
  const inOrder = tablesReadBy(asScript(statements)).map(({ name }) => name.toLowerCase());
  matchNames(found, [...new Set(inOrder)]);

  const sql = asScript(withoutListings(statements));
  const mentions = tablesReadBy(sql);
  const names = [...taken];
  const tables = found.map(({ text: cells, name: wanted = sql ? "expected" : "pasted" }) => {
    const name = nameProblem(wanted, names) ? nameForFile(`${wanted}.csv`, names) : wanted;
    names.push(name);
    return { name, text: cells, wanted };
  });
  const edits = mentions.flatMap(({ start, end, name, hasAlias }) => {
    const table = tables.find(({ wanted }) => wanted === name.toLowerCase());
    const written = sql.slice(start, end);
    if (!table || table.name === written.toLowerCase()) {
      return [];
    }
    // Columns may be qualified by the old name.
    const needsAlias =
      !hasAlias && table.name !== table.wanted && sql.toLowerCase().includes(`${table.wanted}.`);
    return { start, end, text: needsAlias ? `${table.name} AS ${name}` : table.name };
  });
  return {
    tables: tables.map(({ name, text: cells }) => ({ name, text: cells })),
    sql: edited(sql, edits),
  };
}
