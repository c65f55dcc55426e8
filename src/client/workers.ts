/** A channel to a new worker: a Web Worker in a browser, a worker thread in Node. */
import type { Endpoint } from "comlink";
import type { Channel } from "./channel.ts";

type WorkerThreads = typeof import("node:worker_threads");

/** Asked for in a way that no bundler follows. */
export function nodeThreads(): WorkerThreads | undefined {
  return globalThis.process?.getBuiltinModule?.("node:worker_threads");
}

export function spawnInNode(
  { Worker: Thread }: WorkerThreads,
  script: URL | { code: string },
): Channel {
  // A thread would inherit flags such as --input-type, which apply to the main program alone.
  const thread =
    "code" in script
      ? new Thread(script.code, { execArgv: [], eval: true })
      : new Thread(script, { execArgv: [] });
  const endpoint: Endpoint = {
    postMessage: (message, transfer) => thread.postMessage(message, transfer as ArrayBuffer[]),
    addEventListener: (type, listener) =>
      thread.on(type, (data) => (listener as EventListener)({ data } as MessageEvent)),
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

/** A worker whose script is this text. */
export function workerOfCode(code: string, type: WorkerType): Worker {
  const url = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
  const worker = new Worker(url, { type });
  worker.addEventListener("message", () => URL.revokeObjectURL(url), { once: true });
  return worker;
}

export function webWorkerChannel(worker: Worker): Channel {
  return {
    endpoint: worker,
    onFailure: (listener) => {
      const unloaded = "its script did not load, or the content security policy forbids it";
      worker.addEventListener("error", (event) => listener(event.message || unloaded));
      worker.addEventListener("messageerror", () =>
        listener("one of its messages could not be read"),
      );
    },
    setBusy: () => undefined,
    close: () => worker.terminate(),
  };
}

/** Starts a worker from its whole code, which needs no file beside it. */
export function spawnFromCode(code: string): Channel {
  const threads = nodeThreads();
  return threads ? spawnInNode(threads, { code }) : webWorkerChannel(workerOfCode(code, "classic"));
}
