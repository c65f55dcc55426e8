/** A session on the real engine and protocol, run in this thread, for the tests and the benchmark. */

import { createContext, type SessionSettings } from "../src/api/context.ts";
import { withEverything } from "../src/api/full-settings.ts";
import { udfHost } from "../src/api/functions/udf.ts";
import { Session } from "../src/api/session.ts";
import { type Channel, portChannel } from "../src/client/channel.ts";
import { WorkerBackend } from "../src/client/worker-backend.ts";
import type { Scratch } from "../src/engine/wasm/scratch.ts";
import { Connection } from "../src/worker/connection.ts";
import { SharedState } from "../src/worker/shared-state.ts";

export async function sessionOn(channel: Channel, settings: SessionSettings): Promise<Session> {
  const backend = await WorkerBackend.connect(() => channel, udfHost);
  return new Session(createContext(backend, await withEverything(settings)));
}

/** `scratch` takes the place of the kernels and memory that the worker would make for itself. */
export async function inProcessSession(
  settings: SessionSettings = {},
  scratch?: Scratch,
): Promise<Session> {
  const { port1, port2 } = new MessageChannel();
  const shared = new SharedState();
  if (scratch) {
    shared.scratch = () => scratch;
  }
  new Connection(shared, port1, port1);
  (port1 as { unref?(): void }).unref?.();
  return sessionOn(portChannel(port2), settings);
}
