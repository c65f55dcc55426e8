/** A session for the site, which unlike `createSession` does not load what `toSql()` needs. */
import type { SessionSettings } from "../api/context.ts";
import type { Session } from "../api/session.ts";
import { startSessionOn } from "../api/start-session.ts";
import { spawnWorker } from "../client/spawn.ts";

export function startSession(settings: SessionSettings = {}): Promise<Session> {
  return startSessionOn(spawnWorker, settings);
}
