/** Starts a session on a worker of its own. No other module leads to the worker's code. */
import { spawnWorker } from "../client/spawn.ts";
import { WorkerBackend } from "../client/worker-backend.ts";
import { createContext, type SessionSettings } from "./context.ts";
import { udfHost } from "./functions/udf.ts";
import { Session } from "./session.ts";

export async function startSession(settings: SessionSettings = {}): Promise<Session> {
  return new Session(createContext(await WorkerBackend.connect(spawnWorker, udfHost), settings));
}
