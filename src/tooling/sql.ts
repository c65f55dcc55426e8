/** What an editor needs for SQL: faults as one types, and words to complete and to explain. */
import type { Session } from "../api/session.ts";
import { SashframeError, type Span } from "../plan/errors.ts";
import { functionDefinitions } from "../plan/functions/registry.ts";
import { Script } from "../sql/script/script.ts";
import { KEYWORDS, wordSet } from "../sql/text/keywords.ts";

const OPERATOR_WORDS = wordSet("and or not in between like ilike div");

/** A fault or a doubt about SQL text. The message leaves out the place, which `span` gives. */
export interface SqlDiagnostic {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly span: Span;
}

/** A function as SQL names it. */
export interface FunctionDescription {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly kind: "scalar" | "aggregate" | "window" | "generator";
  readonly signature: string;
  readonly summary: string;
  /** A whole query of one column, and its rows as text. */
  readonly example: { readonly sql: string; readonly result: readonly string[] };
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
  const doubleQuotes = settings.doubleQuotes ?? "string";
  const script = new Script({ catalog, doubleQuotes, explain: () => "" });
  const errors: SqlDiagnostic[] = [];
  try {
    script.run(text);
  } catch (thrown) {
    if (!(thrown instanceof SashframeError)) {
      throw thrown;
    }
    const span = thrown.details.span ?? { start: 0, end: text.length, line: 1, column: 1 };
    const message = thrown.message.replace(/ \(line \d+, column \d+\)$/, "");
    errors.push({ severity: "error", message, span });
  }
  const byPlace = new Map(script.warnings.map((warning) => [warning.span.start, warning]));
  const warnings = [...byPlace.values()].map(
    (warning) => ({ severity: "warning", ...warning }) as const,
  );
  return [...errors, ...warnings];
}

function isOperator(name: string): boolean {
  return !/^[a-z]/.test(name) || OPERATOR_WORDS.has(name);
}

/**
 * Every function that SQL can call by name.
 *
 * @example
 * const lag = listFunctions().find(({ name }) => name === "lag");
 * console.log(lag?.signature);
 */
export function listFunctions(): FunctionDescription[] {
  return functionDefinitions
    .filter(({ name, category }) => category !== "Internal" && !isOperator(name))
    .map(({ name, aliases = [], kind, signature, summary, example }) => ({
      name,
      aliases,
      kind,
      signature,
      summary,
      example,
    }));
}
