/** The worker's entry point, in a browser and in Node. */
import type { Endpoint } from "comlink";
import { Connection } from "./connection.ts";
import { SharedState } from "./shared-state.ts";

const parentPort = globalThis.process?.getBuiltinModule?.("node:worker_threads").parentPort;

// Both a Node port and a worker's global scope have the event methods that Comlink uses.
new Connection(new SharedState(), (parentPort ?? globalThis) as unknown as Endpoint);
