/** Sessions on the real engine and protocol, run in this thread so that tests need no build. */
import { inProcessSession } from "../../scripts/in-process-session.ts";

export function newSession(settings = {}) {
  return inProcessSession({ onWarning: () => undefined, ...settings });
}

export const session = await newSession();
