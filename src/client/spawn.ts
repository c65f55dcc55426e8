/** Starts the worker: a Web Worker in a browser, a worker thread in Node. */
import nodeEndpoint from "comlink/dist/esm/node-adapter.mjs";
import type { Channel } from "./channel.ts";

type WorkerThreads = typeof import("node:worker_threads");

function spawnInNode({ Worker: Thread }: WorkerThreads): Channel {
  const file = "./worker.js";
  // A thread would inherit flags such as --input-type, which apply to the main program alone.
  const thread = new Thread(new URL(file, import.meta.url), { execArgv: [] });
  return {
    endpoint: nodeEndpoint(thread),
    onFailure: (listener) => {
      thread.on("error", (error) => listener(error.message));
      thread.on("exit", (code) => listener(`it exited with code ${code}`));
    },
    setBusy: (busy) => (busy ? thread.ref() : thread.unref()),
    close: async () => void (await thread.terminate()),
  };
}

function spawnInBrowser(): Channel {
  const worker = new Worker(new URL("../worker/main.ts", import.meta.url), { type: "module" });
  return {
    endpoint: worker,
    onFailure: (listener) => {
      const unloaded = "its script did not load; check the network and the content security policy";
      worker.addEventListener("error", (event) => listener(event.message || unloaded));
      worker.addEventListener("messageerror", () => listener("one of its messages could not be read"));
    },
    setBusy: () => undefined,
    close: () => worker.terminate(),
  };
}

export function spawnWorker(): Channel {
  const threads = globalThis.process?.getBuiltinModule?.("node:worker_threads");
  return threads ? spawnInNode(threads) : spawnInBrowser();
}
