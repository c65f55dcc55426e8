/** The way into the library, and its options. */
import { sparkSqlOf } from "./frame/spark-sql.ts";
import { checkOptions, oneOf, TIME_ZONE } from "./option-rules.ts";
import type { Session } from "./session.ts";
import { startSession } from "./start-session.ts";

/** The settings of a session. */
export interface SessionOptions {
  /** What `"text"` is in SQL: a string, as in Spark (the default), or a name, as in PostgreSQL. */
  readonly doubleQuotes?: "string" | "identifier";
  /** The zone of times that name none, and of days and months: a region or an offset. UTC by default. */
  readonly timeZone?: string;
  /** Told of SQL that may mislead, and of a row that a reader left out. By default, `console.warn` is. */
  readonly onWarning?: (warning: string) => void;
}

const RULES = {
  doubleQuotes: oneOf("string", "identifier"),
  timeZone: TIME_ZONE,
  onWarning: { expected: "a function", accepts: (value: unknown) => typeof value === "function" },
};

/**
 * Starts the engine in a worker, in a browser or in Node.
 *
 * @example
 * const mine = await createSession();
 * await mine.range(3).show();
 * await mine.close();
 */
export async function createSession(options: SessionOptions = {}): Promise<Session> {
  checkOptions("createSession", options, RULES);
  return startSession({ ...options, writeSql: sparkSqlOf });
}
