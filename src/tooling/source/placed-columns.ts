/** Lets a host that runs TypeScript say where a program calls `over`, as the parser does for SQL. */
import { Column } from "../../api/column.ts";
import type { Span } from "../../plan/errors.ts";

/**
 * The same window call, which a trace will say is written at `span`.
 *
 * @example
 * withSpan(sum("id").over(), { start: 10, end: 16, line: 1, column: 11 });
 */
export function withSpan<Value>(column: Column<Value>, span: Span): Column<Value> {
  return new Column({ ...column.expression, span });
}
