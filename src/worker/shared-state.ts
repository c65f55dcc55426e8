/** What all of a worker's connections share: the kernels, the tables and the queue of work. */
import { Scratch } from "../engine/wasm/scratch.ts";
import { SashframeError } from "../plan/errors.ts";
import type { TableReference } from "../plan/operator.ts";
import type { StoredTable } from "../protocol/stored-table.ts";
import type { Connection } from "./connection.ts";
import type { RunningTask } from "./running-task.ts";

export class SharedState {
  readonly connections = new Set<Connection>();
  /** The action that runs now, or ran last. */
  running: RunningTask | undefined;
  readonly #tables = new Map<string, { readonly table: StoredTable; readonly owner: Connection }>();
  #scratch: Scratch | undefined;
  #lastQueued: Promise<unknown> = Promise.resolve();

  scratch(): Scratch {
    this.#scratch ??= Scratch.create();
    return this.#scratch;
  }

  /** Work runs one piece at a time, in the order that it came, since there is one scratch memory. */
  enqueue<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = this.#lastQueued.then(work);
    const forget = (): void => undefined;
    this.#lastQueued = result.then(forget, forget);
    return result;
  }

  /** No connection can replace a table, not even one that it was shown. */
  addTable(id: string, table: StoredTable, owner: Connection): void {
    if (!this.#tables.has(id) && this.connections.has(owner)) {
      this.#tables.set(id, { table, owner });
    }
  }

  findTable({ id, name }: TableReference): StoredTable {
    const entry = this.#tables.get(id);
    if (!entry) {
      throw new SashframeError(
        "UNKNOWN_TABLE",
        `The data of \`${name}\` is not in this session: it was released, or another session loaded it. Load it again.`,
      );
    }
    return entry.table;
  }

  /** Drops one of the owner's tables, or all of them. */
  dropTables(owner: Connection, only?: string): void {
    for (const id of only === undefined ? this.#tables.keys() : [only]) {
      if (this.#tables.get(id)?.owner === owner) {
        this.#tables.delete(id);
      }
    }
  }
}
