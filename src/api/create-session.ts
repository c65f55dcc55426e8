/** The way into the library, and its options. */
import { spawnWorker } from "../client/spawn.ts";
import { withEverything } from "./full-settings.ts";
import { checkOptions, SESSION_RULES } from "./option-rules.ts";
import type { Session } from "./session.ts";
import { startSessionOn } from "./start-session.ts";

/** The settings of a session. */
export interface SessionOptions {
  /** Whose meaning SQL has where the two differ, as in `7 / 2` and the place of NULLs. Spark's by default. */
  readonly dialect?: "spark" | "postgres";
  /** What `"text"` is in SQL: a string, as in Spark, or a name, as in PostgreSQL. By default, the dialect decides. */
  readonly doubleQuotes?: "string" | "identifier";
  /** The zone of times that name none, and of days and months: a region or an offset. UTC by default. */
  readonly timeZone?: string;
  /** Told of SQL that may mislead, and of a row that a reader left out. By default, `console.warn` is. */
  readonly onWarning?: (warning: string) => void;
}

/**
 * Starts the engine in a worker, in a browser or in Node.
 *
 * @example
 * const mine = await createSession();
 * await mine.range(3).show();
 * await mine.close();
 */
export async function createSession(options: SessionOptions = {}): Promise<Session> {
  checkOptions("createSession", options, SESSION_RULES);
  return startSessionOn(spawnWorker, await withEverything(options));
}
