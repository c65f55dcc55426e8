/** Starts a session on a worker of its own. */
import type { Channel } from "../client/channel.ts";
import { WorkerBackend } from "../client/worker-backend.ts";
import { createContext, type SessionSettings } from "./context.ts";
import { udfHost } from "./functions/udf.ts";
import { Session } from "./session.ts";

export async function startSessionOn(
  spawn: () => Channel,
  settings: SessionSettings,
): Promise<Session> {
  return new Session(createContext(await WorkerBackend.connect(spawn, udfHost), settings));
}
