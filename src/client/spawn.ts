/** Starts the worker: a Web Worker in a browser, a worker thread in Node. */
import type { Endpoint } from "comlink";
import type { Channel } from "./channel.ts";

type WorkerThreads = typeof import("node:worker_threads");

/** Where the built package has its worker. It is written so that no bundler takes it for an asset. */
function builtWorkerUrl(): string {
  return import.meta.url.replace(/[^/]*$/, "worker.js");
}

export function spawnInNode({ Worker: Thread }: WorkerThreads, url: string): Channel {
  // A thread would inherit flags such as --input-type, which apply to the main program alone.
  const thread = new Thread(new URL(url), { execArgv: [] });
  const endpoint: Endpoint = {
    postMessage: (message, transfer) => thread.postMessage(message, transfer as ArrayBuffer[]),
    addEventListener: (type, listener) =>
      thread.on(type, (data) => (listener as EventListener)(new MessageEvent(type, { data }))),
    removeEventListener: () => undefined,
  };
  let stopped: Promise<unknown> | undefined;
  return {
    endpoint,
    onFailure: (listener) => {
      thread.on("error", (error) => listener(error.message));
      thread.on("exit", (code) => listener(`it exited with code ${code}`));
    },
    // A thread that is stopping must keep the process alive, or the program would end inside `close()`.
    setBusy: (busy) => (busy || stopped ? thread.ref() : thread.unref()),
    close: async () => {
      stopped = thread.terminate();
      await stopped;
    },
  };
}

function newWebWorker(): Worker {
  const isForeign = /^https?:/.test(import.meta.url) && !import.meta.url.startsWith(`${origin}/`);
  if (!isForeign) {
    // Bundlers look for exactly this form.
    return new Worker(new URL("../worker/main.ts", import.meta.url), { type: "module" });
  }
  // A worker's own script must be of the page's origin, but it may import from any other.
  const script = new Blob([`import ${JSON.stringify(builtWorkerUrl())};`], {
    type: "text/javascript",
  });
  const url = URL.createObjectURL(script);
  const worker = new Worker(url, { type: "module" });
  worker.addEventListener("message", () => URL.revokeObjectURL(url), { once: true });
  return worker;
}

function spawnInBrowser(): Channel {
  const worker = newWebWorker();
  return {
    endpoint: worker,
    onFailure: (listener) => {
      const unloaded = "its script did not load; check the network and the content security policy";
      worker.addEventListener("error", (event) => listener(event.message || unloaded));
      worker.addEventListener("messageerror", () =>
        listener("one of its messages could not be read"),
      );
    },
    setBusy: () => undefined,
    close: () => worker.terminate(),
  };
}

export function spawnWorker(): Channel {
  const threads = globalThis.process?.getBuiltinModule?.("node:worker_threads");
  return threads ? spawnInNode(threads, builtWorkerUrl()) : spawnInBrowser();
}
