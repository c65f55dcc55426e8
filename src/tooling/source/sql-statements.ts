/** Cuts a script into its statements. */
import type { Token } from "../../sql/text/lexer.ts";
import { oneLine, tokensOf } from "./sql-tokens.ts";

export interface WrittenStatement {
  /** Without its semicolon. */
  readonly text: string;
  /** The same on one line, and without comments. */
  readonly bare: string;
}

/**
 * The statements of a script, whether or not they parse.
 *
 * @example
 * statementsIn("SELECT ';'; SELECT 2").length; // 2
 */
export function statementsIn(sql: string): WrittenStatement[] {
  const statements: WrittenStatement[] = [];
  let held: Token[] = [];
  for (const token of tokensOf(sql)) {
    if (token.key !== ";" && token.kind !== "end") {
      held.push(token);
    } else if (held.length > 0) {
      const text = sql.slice(held[0].span.start, held[held.length - 1].span.end);
      statements.push({ text, bare: oneLine(held) });
      held = [];
    }
  }
  return statements;
}
