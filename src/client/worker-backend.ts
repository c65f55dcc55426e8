/** The session's side of the worker. Whatever happens to the worker, every call settles. */
import type { Table as ArrowTable } from "apache-arrow";
import { type Remote, transfer, wrap } from "comlink";
import { arrowTableOf } from "../columns/arrow/index.ts";
import type { Table, Vector } from "../columns/vector.ts";
import { messageOf, SashframeError } from "../plan/errors.ts";
import type { Query } from "../plan/query.ts";
import type { Backend, StoreOutcome } from "../protocol/backend.ts";
import { exposeMethods } from "../protocol/expose.ts";
import type { ReadOutcome, ReadRequest, Sources, WriteRequest } from "../protocol/files.ts";
import { type ActionOptions, abortedError } from "../protocol/task.ts";
import { bytesIn, transferring } from "../protocol/transfer.ts";
import {
  type ActionId,
  type CallerApi,
  type Outcome,
  outcomeOf,
  resultOf,
  secretId,
  type UdfBatch,
  type WorkerApi,
} from "../protocol/worker.ts";
import type { Channel } from "./channel.ts";
import { loadSources } from "./files.ts";
import { MemoryPressure } from "./memory-pressure.ts";
import type { RangeSource } from "./sources/found.ts";
import { HeldFiles } from "./sources/held-files.ts";

const SECONDS_TO_START = 60;

/** The UDFs of this thread. */
export interface UdfHost {
  readonly thread: string;
  call(batch: UdfBatch): Vector;
}

interface Pending {
  readonly options: ActionOptions;
  reject(error: SashframeError): void;
}

function closedError(): SashframeError {
  return new SashframeError("SESSION_CLOSED", "The session is closed. Create a new one.");
}

export class WorkerBackend implements Backend {
  readonly #channel: Channel;
  readonly #worker: Remote<WorkerApi>;
  readonly #pending = new Map<ActionId, Pending>();
  readonly #held = new HeldFiles();
  readonly #pressure = new MemoryPressure();
  readonly #stopListening: () => void;
  /** Told if the worker dies, as opposed to being closed. */
  readonly lossListeners = new Set<() => void>();
  #lastAction = 0;
  #hasPorts = false;
  /** Why the worker was lost, if it was. */
  #failure: string | undefined;
  /** Once set, this is the answer to everything. */
  #ended: SashframeError | undefined;

  private constructor(channel: Channel, udfs: UdfHost) {
    this.#channel = channel;
    this.#worker = wrap<WorkerApi>(channel.endpoint);
    const api: CallerApi = {
      progress: (action, progress) => this.#pending.get(action)?.options.onProgress?.(progress),
      callUdf: async (batch) => transferring(await outcomeOf(() => udfs.call(batch))),
      readRanges: async (handle, ranges) =>
        transferring(await outcomeOf(() => this.#held.read(handle, ranges))),
      stopReading: () => this.#held.stopReading(),
      closed: () => void this.#end(closedError()),
    };
    this.#stopListening = exposeMethods(api, channel.endpoint);
    channel.onFailure((reason) => this.#fail(reason));
  }

  static async connect(open: () => Channel, udfs: UdfHost): Promise<WorkerBackend> {
    let backend: WorkerBackend | undefined;
    try {
      backend = new WorkerBackend(open(), udfs);
      await backend.#start(udfs.thread);
      return backend;
    } catch (thrown) {
      await backend?.close();
      const reason = (backend ? backend.#failure : undefined) ?? messageOf(thrown);
      throw new SashframeError("WORKER_FAILED", `The worker could not start: ${reason}.`);
    }
  }

  putTable(id: string, table: Table): void {
    if (this.#ended) {
      throw this.#ended;
    }
    this.#pressure.add(id, bytesIn(table));
    void this.#worker.putTable(id, transferring(table));
  }

  dropTable(id: string): void {
    this.#pressure.remove(id);
    if (!this.#ended) {
      void this.#worker.dropTable(id).then(() => this.#held.release(id));
    }
  }

  async read(
    ids: { readonly id: string; readonly badRowsId: string },
    sources: Sources,
    request: ReadRequest,
    options: ActionOptions,
  ): Promise<ReadOutcome> {
    const hold = (source: RangeSource) => this.#held.hold(ids.id, source);
    try {
      const loaded = await loadSources(sources, { ...options, request, hold });
      const send = (id: ActionId) => this.#worker.read(id, ids, transferring(loaded), request);
      return await this.#act(options, send, [ids.id, ids.badRowsId]);
    } catch (thrown) {
      this.#held.release(ids.id);
      throw thrown;
    }
  }

  collect(query: Query, options: ActionOptions): Promise<Table> {
    return this.#act(options, (id) => this.#worker.collect(id, query));
  }

  toArrow(query: Query, options: ActionOptions): Promise<ArrowTable> {
    return arrowTableOf(this.#act(options, (id) => this.#worker.toArrow(id, query)));
  }

  async count(query: Query, options: ActionOptions): Promise<number> {
    return (await this.collect(query, options)).rowCount;
  }

  async store(tableId: string, query: Query, options: ActionOptions): Promise<StoreOutcome> {
    const send = (id: ActionId) => this.#worker.store(id, tableId, query);
    const { bytes, ...outcome } = await this.#act(options, send, [tableId]);
    this.#pressure.add(tableId, bytes);
    return outcome;
  }

  async write(query: Query, request: WriteRequest, options: ActionOptions): Promise<Uint8Array> {
    const bytes = await this.#act(options, (id) => this.#worker.write(id, query, request));
    if (request.path !== undefined) {
      await (await import("./save.ts")).saveFile(bytes, request.path, request.overwrite);
    }
    return bytes;
  }

  /** A port on which the same worker serves another session. */
  openPort(): { readonly port: MessagePort; close(): void } {
    if (this.#ended) {
      throw this.#ended;
    }
    const id = secretId();
    const { port1, port2 } = new MessageChannel();
    this.#hasPorts = true;
    void this.#worker.openPort(id, transfer(port1, [port1]));
    return { port: port2, close: () => void this.#worker.closePort(id) };
  }

  async close(): Promise<void> {
    if (!this.#ended) {
      const told = this.#act({}, () => this.#worker.close().then(() => ({ result: null })));
      const settled = told.catch(() => undefined);
      // Sessions on our ports learn of the end from the worker, so it must live to tell them.
      await (this.#hasPorts ? settled : undefined);
    }
    await this.#end(closedError());
  }

  async #start(thread: string): Promise<void> {
    const giveUp = (): void => this.#fail(`it did not answer within ${SECONDS_TO_START} seconds`);
    const timer = setTimeout(giveUp, SECONDS_TO_START * 1000);
    try {
      const lock = await this.#act({}, () => this.#worker.start(thread));
      if (lock !== null) {
        navigator.locks.request(lock, () => this.#fail("it was terminated")).catch(() => undefined);
      }
    } finally {
      clearTimeout(timer);
    }
  }

  /** `made` are the tables that the action makes, which nobody will use if it is cancelled. */
  async #act<Result>(
    options: ActionOptions,
    send: (id: ActionId) => Promise<Outcome<Result>>,
    made: readonly string[] = [],
  ): Promise<Result> {
    const { signal } = options;
    if (this.#ended || signal?.aborted) {
      throw this.#ended ?? abortedError();
    }
    const id = ++this.#lastAction;
    const abort = (): void => {
      void this.#worker.cancel(id);
      this.#pending.get(id)?.reject(abortedError());
      for (const table of made) {
        this.dropTable(table);
      }
    };
    signal?.addEventListener("abort", abort);
    this.#channel.setBusy(true);
    try {
      const outcome = await new Promise<Outcome<Result>>((resolve, reject) => {
        this.#pending.set(id, { options, reject });
        send(id).then(resolve, (thrown) =>
          reject(new SashframeError("INTERNAL", messageOf(thrown))),
        );
      });
      return resultOf(outcome);
    } finally {
      signal?.removeEventListener("abort", abort);
      this.#pending.delete(id);
      this.#channel.setBusy(this.#pending.size > 0);
    }
  }

  #fail(reason: string): void {
    this.#failure ??= this.#ended ? undefined : reason;
    const message = `The worker stopped: ${reason}. Its tables are gone; create a new session.`;
    void this.#end(new SashframeError("WORKER_FAILED", message));
  }

  async #end(error: SashframeError): Promise<void> {
    if (this.#ended) {
      return;
    }
    this.#ended = error;
    for (const pending of this.#pending.values()) {
      pending.reject(error);
    }
    this.#held.stopReading();
    this.#held.release();
    this.#stopListening();
    for (const listener of error.code === "WORKER_FAILED" ? this.lossListeners : []) {
      listener();
    }
    await this.#channel.close();
  }
}
