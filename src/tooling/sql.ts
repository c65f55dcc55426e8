/** What a page needs to run SQL and to help write it. */
import { fixedInZone } from "../api/context.ts";
import { DataFrame } from "../api/data-frame.ts";
import type { Session } from "../api/session.ts";
import type { Span } from "../plan/errors.ts";
import { KEYWORDS } from "../sql/text/keywords.ts";

/**
 * SQL's keywords, in upper case.
 *
 * @example
 * console.log(sqlKeywords.includes("QUALIFY")); // true
 */
export const sqlKeywords: readonly string[] = Object.freeze([...KEYWORDS]);

/** The rows that one statement of a script gives. */
export interface QueryResult {
  readonly frame: DataFrame;
  readonly span: Span;
}

/**
 * Loads the rarer functions, PostgreSQL's dialect and other engines' spellings.
 *
 * @example
 * await loadExtras();
 */
export async function loadExtras(): Promise<void> {
  (await import("./extras.ts")).installAllExtras();
}

/**
 * Runs a script as `session.sql` does, and gives the result of every query in it, not of the last alone.
 * A script that is refused changes nothing, so it is tried again once the extras are loaded.
 *
 * @example
 * (await runQueries(session, "SELECT 1; SELECT 2")).results.length; // 2
 */
export async function runQueries(
  session: Session,
  text: string,
): Promise<{ results: QueryResult[]; last: DataFrame }> {
  try {
    return queriesOf(session, text);
  } catch {
    await loadExtras();
    return queriesOf(session, text);
  }
}

function queriesOf(session: Session, text: string): { results: QueryResult[]; last: DataFrame } {
  const { context } = session;
  const results: QueryResult[] = [];
  context.onQuery = (relation, span, timeZone) =>
    results.push({ frame: new DataFrame(fixedInZone(context, timeZone), relation), span });
  try {
    return { results, last: session.sql(text) };
  } finally {
    context.onQuery = undefined;
  }
}

/** Forms that PostgreSQL's users write and Spark's seldom do. */
const POSTGRES_MARKS =
  /::\s*(numeric|text|float[48]?|int[248]|timestamptz|interval|date|varchar|integer)\b|\b(DISTINCT\s+ON|generate_series|(big)?serial|timestamptz|double\s+precision|character\s+varying|string_agg|ARRAY\s*\[|extract\s*\(\s*(epoch|dow|isodow)\b)|\bpublic\.\w|\$\$/i;

/**
 * Whether a text seems to be written for PostgreSQL. Comments and strings do not count.
 *
 * @example
 * console.log(looksLikePostgres("SELECT sum(x)::numeric / count(*) FROM t")); // true
 */
export function looksLikePostgres(text: string): boolean {
  return POSTGRES_MARKS.test(text.replace(/--.*|'[^']*'/g, " "));
}
