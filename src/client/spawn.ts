/** Starts the worker from its file, which lies beside the library's own. */
import { messageOf } from "../plan/errors.ts";
import type { Channel } from "./channel.ts";
import { nodeThreads, spawnInNode, webWorkerChannel, workerOfCode } from "./workers.ts";

const LEFT_BEHIND =
  'If a bundler built this program, it has left the worker\'s file behind. Import from "sashframe/standalone", which carries the worker inside';

/** Where the built package has its worker. It is written so that no bundler takes it for an asset. */
function builtWorkerUrl(): string {
  return import.meta.url.replace(/[^/]*$/, "worker.js");
}

function newWebWorker(): Worker {
  const isForeign = /^https?:/.test(import.meta.url) && !import.meta.url.startsWith(`${origin}/`);
  if (!isForeign) {
    // Bundlers look for exactly this form.
    return new Worker(new URL("../worker/main.ts", import.meta.url), { type: "module" });
  }
  // A worker's own script must be of the page's origin, but it may import from any other.
  return workerOfCode(`import ${JSON.stringify(builtWorkerUrl())};`, "module");
}

function openChannel(): Channel {
  const threads = nodeThreads();
  try {
    return threads
      ? spawnInNode(threads, new URL(builtWorkerUrl()))
      : webWorkerChannel(newWebWorker());
  } catch (thrown) {
    // Where a bundler has written CommonJS or a classic script, the library has no URL of its own.
    throw new Error(`its file cannot be located (${messageOf(thrown)}). ${LEFT_BEHIND}`);
  }
}

/** A worker that fails before it has said anything has most likely not been found. */
export function spawnWorker(): Channel {
  const channel = openChannel();
  let hasSpoken = false;
  channel.endpoint.addEventListener("message", () => {
    hasSpoken = true;
  });
  return {
    ...channel,
    onFailure: (listener) =>
      channel.onFailure((reason) => listener(hasSpoken ? reason : `${reason}. ${LEFT_BEHIND}`)),
  };
}
