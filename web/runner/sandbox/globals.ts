/** Gives the sandbox a `console` and a `fetch` that go through the page. */

import { type LogOutput, MAX_LOG_LENGTH, MAX_LOGS } from "../output.ts";
import { track } from "./activity.ts";
import type { Remote } from "./calls.ts";
import { formatArguments } from "./format.ts";
import type { Host } from "./protocol.ts";

export function replaceConsole(host: Remote<Host>): void {
  const timers = new Map<string, number>();
  let count = 0;

  function printer(level: LogOutput["level"]): (...values: unknown[]) => void {
    return (...values) => {
      // One line past the limit is sent, by which the page knows that there were more.
      if (count++ <= MAX_LOGS) {
        host.log(level, formatArguments(values).slice(0, MAX_LOG_LENGTH + 1));
      }
    };
  }

  const log = printer("info");
  Object.assign(console, {
    log,
    info: log,
    debug: log,
    dir: log,
    table: log,
    warn: printer("warning"),
    error: printer("error"),
    time: (label = "default") => timers.set(label, performance.now()),
    timeEnd(label = "default") {
      log(`${label}: ${(performance.now() - (timers.get(label) ?? 0)).toFixed(1)} ms`);
    },
  });
}

export function replaceFetch(host: Remote<Host>): void {
  async function fetchThroughPage(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
    // The page resolves a relative URL, which a Request made here could not.
    const url = input instanceof Request ? input.url : String(input);
    const request = new Request(input instanceof Request ? input : "about:blank", init);
    const hasBody = !["GET", "HEAD"].includes(request.method);
    const { body, ...response } = await host.fetch({
      url,
      method: request.method,
      headers: [...request.headers],
      body: hasBody ? await request.blob() : null,
    });
    return new Response(body?.size ? body : null, response);
  }

  globalThis.fetch = (input, init) => track(fetchThroughPage(input, init));
}
