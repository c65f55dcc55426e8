/** Sessions on the real engine and protocol, run in this thread so that tests need no build. */
import { createContext } from "../../src/api/context.ts";
import { udfHost } from "../../src/api/functions/udf.ts";
import { Session } from "../../src/api/session.ts";
import { portChannel } from "../../src/client/channel.ts";
import { WorkerBackend } from "../../src/client/worker-backend.ts";
import { Connection } from "../../src/worker/connection.ts";
import { SharedState } from "../../src/worker/shared-state.ts";

export async function newSession(settings = {}) {
  const { port1, port2 } = new MessageChannel();
  new Connection(new SharedState(), port1, port1);
  port1.unref();
  const backend = await WorkerBackend.connect(() => portChannel(port2), udfHost);
  return new Session(createContext(backend, { onWarning: () => undefined, ...settings }));
}

export const session = await newSession();
