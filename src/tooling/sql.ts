/** What an editor needs for SQL: faults as one types, and words to complete. */
import { fixedInZone } from "../api/context.ts";
import { DataFrame } from "../api/data-frame.ts";
import type { Session } from "../api/session.ts";
import type { ErrorCode, Span } from "../plan/errors.ts";
import { sqlSettings } from "../sql/index.ts";
import { attemptScript } from "../sql/script/attempts.ts";
import { KEYWORDS } from "../sql/text/keywords.ts";

/** A fault or a doubt about SQL text. The message leaves out the place, which `span` gives. */
export interface SqlDiagnostic {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly span: Span;
  /** Of an error. */
  readonly code?: ErrorCode;
}

/**
 * SQL's keywords, in upper case.
 *
 * @example
 * console.log(sqlKeywords.includes("QUALIFY")); // true
 */
export const sqlKeywords: readonly string[] = Object.freeze([...KEYWORDS]);

/**
 * Checks a script against the session's tables, without running it or changing any of them. Gives the
 * first error, if there is one, and the warnings before it.
 *
 * @example
 * const [fault] = checkSql(session, "SELECT idd FROM range(3)");
 * console.log(fault.span.column); // 8
 */
export function checkSql(session: Session, text: string): SqlDiagnostic[] {
  const { catalog, settings } = session.context;
  const attempt = attemptScript(text, { ...sqlSettings(settings), catalog, explain: () => "" });
  const { script } = attempt;
  const errors: SqlDiagnostic[] = [];
  if ("error" in attempt) {
    const { details, problem, code } = attempt.error;
    const span = details.span ?? { start: 0, end: text.length, line: 1, column: 1 };
    errors.push({ severity: "error", message: problem, span, code });
  }
  const byPlace = new Map(script.warnings.map((warning) => [warning.span.start, warning]));
  const warnings = [...byPlace.values()].map(
    (warning) => ({ severity: "warning", ...warning }) as const,
  );
  return [...errors, ...warnings];
}

/** The rows that one statement of a script gives. */
export interface QueryResult {
  readonly frame: DataFrame;
  readonly span: Span;
}

/**
 * Runs a script as `session.sql` does, and gives the result of every query in it, not of the last alone.
 *
 * @example
 * runQueries(session, "SELECT 1; SELECT 2").results.length; // 2
 */
export function runQueries(
  session: Session,
  text: string,
): { results: QueryResult[]; last: DataFrame } {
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
