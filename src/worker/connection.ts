/** The worker's side of one session. */

import { type Endpoint, type Remote, wrap } from "comlink";
import { layingOutForArrow } from "../columns/arrow/index.ts";
import { atOnce } from "../columns/steps.ts";
import type { Vector } from "../columns/vector.ts";
import { type Execution, execute } from "../engine/execute.ts";
import { readTable, writeTable } from "../io/index.ts";
import type { FetchRanges } from "../io/ranged-file.ts";
import { SashframeError } from "../plan/errors.ts";
import type { TableReference } from "../plan/operator.ts";
import type { Query } from "../plan/query.ts";
import { exposeMethods } from "../protocol/expose.ts";
import { type StoredTable, storedTable } from "../protocol/stored-table.ts";
import { stepwise } from "../protocol/task.ts";
import { addBuffersOf, bytesIn, transferring } from "../protocol/transfer.ts";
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
import { allTrimmed, buffersOwnerOf, storedResult } from "./results.ts";
import { RunningTask } from "./running-task.ts";
import type { SharedState } from "./shared-state.ts";

/** An action while it runs. `borrowed` are the buffers of stored tables that its result may share. */
interface Action {
  readonly task: RunningTask;
  readonly borrowed: Set<ArrayBuffer>;
}

/** A browser does not say when a worker is killed, but it does free the worker's locks. */
function holdLockForLife(): Promise<string | null> {
  const name = `sashframe-worker-${secretId()}`;
  return new Promise((resolve) => {
    const hold = (): Promise<never> => {
      resolve(name);
      return new Promise(() => undefined);
    };
    const request = globalThis.navigator?.locks?.request(name, hold) ?? Promise.reject();
    request.catch(() => resolve(null));
  });
}

export class Connection {
  readonly #shared: SharedState;
  readonly #caller: Remote<CallerApi>;
  /** Set on all but the connection that started the worker. */
  readonly #port: MessagePort | undefined;
  readonly #tasks = new Map<ActionId, RunningTask>();
  readonly #opened = new Map<string, Connection>();
  /** The tasks, of any connection, that wait for one of this caller's UDFs or files. */
  readonly #waitingForCaller = new Set<RunningTask>();
  readonly #stopListening: () => void;
  #thread: string | undefined;

  constructor(shared: SharedState, endpoint: Endpoint, port?: MessagePort) {
    this.#shared = shared;
    this.#port = port;
    this.#caller = wrap<CallerApi>(endpoint);
    shared.connections.add(this);
    this.#stopListening = exposeMethods(this.#api(), endpoint);
  }

  #api(): WorkerApi {
    const shared = this.#shared;
    return {
      start: (thread) =>
        outcomeOf(() => {
          this.#thread = thread;
          // The browser grants the lock while the kernels compile.
          const lock = this.#port ? null : holdLockForLife();
          shared.scratch();
          return lock;
        }),
      cancel: (id) => this.#tasks.get(id)?.cancel(),
      putTable: (id, table) => shared.addTable(id, storedTable(table), this),
      dropTable: (id) => shared.enqueue(() => shared.dropTables(this, id)),
      read: (id, ids, sources, request) =>
        this.#act(id, async ({ task }) => {
          const { table, badRows, outcome } = await readTable(
            sources,
            request,
            task,
            this.#fetchRanges,
          );
          shared.addTable(ids.id, table, this);
          if (badRows) {
            shared.addTable(ids.badRowsId, badRows, this);
          }
          return outcome;
        }),
      collect: (id, query) =>
        this.#act(id, async (action) => {
          const { table } = await this.#execute(query, action);
          return { ...table, vectors: await stepwise(allTrimmed(table.vectors), action.task) };
        }),
      toArrow: (id, query) =>
        this.#act(id, async (action) => {
          const { table } = await this.#execute(query, action);
          return stepwise(layingOutForArrow(table), action.task);
        }),
      store: (id, tableId, query) =>
        this.#act(id, async (action) => {
          const { table, profile } = await this.#execute(query, action);
          shared.addTable(tableId, await stepwise(storedResult(table), action.task), this);
          const bytes = bytesIn(table.vectors.map(buffersOwnerOf));
          return { rowCount: table.rowCount, profile, bytes };
        }),
      write: (id, query, request) =>
        this.#act(id, async (action) => {
          const { table } = await this.#execute(query, action);
          return writeTable(table, request, action.task);
        }),
      openPort: (id, port) => void this.#opened.set(id, new Connection(shared, port, port)),
      closePort: (id) => {
        const opened = this.#opened.get(id);
        this.#opened.delete(id);
        if (opened) {
          opened.#close();
        }
      },
      close: () => this.#close(),
    };
  }

  async #act<Result>(
    id: ActionId,
    work: (action: Action) => Promise<Result>,
  ): Promise<Outcome<Result>> {
    const task = new RunningTask((progress) => void this.#caller.progress(id, progress));
    const borrowed = new Set<ArrayBuffer>();
    this.#tasks.set(id, task);
    const outcome = await outcomeOf(() =>
      this.#shared.enqueue(async () => {
        this.#shared.running = task;
        await task.checkpoint();
        const result = await work({ task, borrowed });
        return transferring({ result }, (buffer) => borrowed.has(buffer));
      }),
    );
    this.#tasks.delete(id);
    return "error" in outcome ? outcome : outcome.result;
  }

  async #execute(query: Query, { task, borrowed }: Action): Promise<Execution> {
    const findTable = (reference: TableReference): StoredTable => {
      const table = this.#shared.findTable(reference);
      const vector: StoredTable["vector"] = async (index, _, chosen) => {
        const stored = await table.vector(index, task, chosen);
        addBuffersOf(buffersOwnerOf(stored), borrowed);
        return stored;
      };
      return { ...table, vector };
    };
    const callUdf = (batch: UdfBatch): Promise<Vector> => this.#callUdf(batch, task);
    const hasParts = query.steps.some(
      ({ operator }) => operator.kind === "scan" && findTable(operator.table).parts,
    );
    const steps = hasParts
      ? (await import("../plan/optimize/scan-needs.ts")).withScanNeeds(query.steps)
      : query.steps;
    return execute(
      { ...query, steps },
      { scratch: this.#shared.scratch(), task, findTable, callUdf },
    );
  }

  /** A UDF runs in the thread that made it, which for an imported frame is not the one that asks. */
  async #callUdf(batch: UdfBatch, task: RunningTask): Promise<Vector> {
    const candidates = [this, ...this.#shared.connections];
    const home = candidates.find((connection) => connection.#thread === batch.udf.thread);
    if (!home) {
      const message = `The program that made the UDF \`${batch.udf.name}\` has ended. Run it again.`;
      throw new SashframeError("UDF_FAILED", message);
    }
    const copy = transferring({ ...batch, args: atOnce(allTrimmed(batch.args)) }, () => true);
    return home.#answerTo(task, home.#caller.callUdf(copy));
  }

  /** A file is fetched by the thread that opened it, whichever connection's query needs it. */
  readonly #fetchRanges: FetchRanges = async ({ handle }, ranges) => {
    if (!this.#shared.connections.has(this)) {
      throw new SashframeError("UNKNOWN_TABLE", "The session that opened the file has ended.");
    }
    try {
      return await this.#answerTo(
        this.#shared.running as RunningTask,
        this.#caller.readRanges(handle, ranges),
      );
    } catch (thrown) {
      void this.#caller.stopReading();
      throw thrown;
    }
  };

  async #answerTo<Result>(task: RunningTask, answer: Promise<Outcome<Result>>): Promise<Result> {
    this.#waitingForCaller.add(task);
    try {
      return resultOf(await task.unlessCancelled(answer));
    } finally {
      this.#waitingForCaller.delete(task);
    }
  }

  #close(): void {
    for (const opened of this.#opened.values()) {
      opened.#close();
    }
    for (const task of [...this.#tasks.values(), ...this.#waitingForCaller]) {
      task.cancel();
    }
    this.#shared.connections.delete(this);
    this.#shared.dropTables(this);
    void this.#caller.closed();
    this.#stopListening();
    this.#port?.close();
  }
}
