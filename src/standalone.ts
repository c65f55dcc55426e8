/** "sashframe/standalone": the same API with the worker inside, for bundlers that leave its file behind. */

import type { SessionOptions } from "./api/create-session.ts";
import { withEverything } from "./api/full-settings.ts";
import { checkOptions, SESSION_RULES } from "./api/option-rules.ts";
import type { Session } from "./api/session.ts";
import { startSessionOn } from "./api/start-session.ts";
import { WORKER_CODE } from "./client/worker-code.ts";
import { spawnFromCode } from "./client/workers.ts";

export * from "./api/index.ts";
export type { SessionOptions };

/**
 * Starts the engine in a worker, in a browser or in Node.
 *
 * @example
 * const mine = await createSession();
 * await mine.close();
 */
export async function createSession(options: SessionOptions = {}): Promise<Session> {
  checkOptions("createSession", options, SESSION_RULES);
  return startSessionOn(() => spawnFromCode(WORKER_CODE), await withEverything(options));
}
