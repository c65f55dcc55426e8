/** The faults of SQL text, for an editor to show as one types. */

import type { Session } from "../api/session.ts";
import type { ErrorCode, Span } from "../plan/errors.ts";
import { sqlSettings } from "../sql/index.ts";
import { attemptScript } from "../sql/script/attempts.ts";
import { installAllExtras } from "./extras.ts";

/** A fault or a doubt about SQL text. The message leaves out the place, which `span` gives. */
export interface SqlDiagnostic {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly span: Span;
  /** Of an error. */
  readonly code?: ErrorCode;
}

/**
 * Checks a script against the session's tables, without running it or changing any of them. Gives the
 * first error, if there is one, and the warnings before it.
 *
 * @example
 * const [fault] = checkSql(session, "SELECT idd FROM range(3)");
 * console.log(fault.span.column); // 8
 */
export function checkSql(session: Session, text: string): SqlDiagnostic[] {
  installAllExtras();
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
