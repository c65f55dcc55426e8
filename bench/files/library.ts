/** The built library, whose engine runs in a worker thread as it does for users. */
import { pathToFileURL } from "node:url";
import type { Session } from "../../src/index.ts";
import { fromRoot } from "../paths.ts";

export async function createSession(): Promise<Session> {
  const library = await import(pathToFileURL(fromRoot("dist/lib/index.js")).href);
  return library.createSession();
}
