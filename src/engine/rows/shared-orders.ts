/**
 * Lets the window steps of one query share a sort. A window over another window's result is a step of its
 * own, as where a running total numbers the sessions that a `lag` has marked, but its order is often the same.
 */
import type { Vector } from "../../columns/vector.ts";
import { type Bound, fingerprint, referencesOf } from "../../plan/expression/bound.ts";
import { isVolatile } from "../../plan/expression/conditions.ts";
import type { Window } from "../../plan/operator.ts";
import type { Step } from "../../plan/query.ts";
import { type Batch, vectorIn } from "../batch.ts";
import {
  copyIn,
  copyOut,
  NEW_PARTITION,
  type RowOrder,
  runsOf,
  type Workspace,
} from "../order/index.ts";

/** An order outside wasm memory, and the very columns from which its keys were computed. */
interface KeptOrder {
  readonly columns: readonly Vector[];
  readonly permutation: Int32Array;
  readonly breaks: Uint8Array;
}

function specOf({ partitionBy, orderBy }: Window): string {
  return fingerprint([partitionBy, orderBy]);
}

function keysOf({ partitionBy, orderBy }: Window): Bound[] {
  return [...partitionBy, ...orderBy.map(({ expression }) => expression)];
}

async function keep(
  order: RowOrder,
  columns: readonly Vector[],
  workspace: Workspace,
): Promise<KeptOrder> {
  const permutation = new Int32Array(order.rowCount);
  const breaks = new Uint8Array(order.rowCount + 1);
  await copyOut(order.permutation, permutation, workspace);
  await copyOut(order.breaks, breaks, workspace);
  return { columns, permutation, breaks };
}

async function restore(kept: KeptOrder, workspace: Workspace): Promise<RowOrder> {
  const rowCount = kept.permutation.length;
  const permutation = await copyIn(kept.permutation, workspace);
  const breaks = await copyIn(kept.breaks, workspace);
  const partitions = runsOf(breaks, rowCount, NEW_PARTITION, workspace.scratch);
  return { rowCount, permutation, breaks, partitions };
}

export class SharedOrders {
  /** For each partitioning and order, the last step that has it. */
  readonly #lastUsers = new Map<string, Window>();
  readonly #kept = new Map<string, KeptOrder>();

  constructor(steps: readonly Step[]) {
    for (const { operator } of steps) {
      if (operator.kind === "window") {
        this.#lastUsers.set(specOf(operator), operator);
      }
    }
  }

  /** The order that an earlier step found for these rows, or else the one that `sort` finds. */
  async orderOf(
    window: Window,
    input: Batch,
    workspace: Workspace,
    sort: (workspace: Workspace) => Promise<RowOrder>,
  ): Promise<RowOrder> {
    const spec = specOf(window);
    const keys = keysOf(window);
    const columns = keys.flatMap(referencesOf).map(({ id }) => vectorIn(input, id));
    const isWantedLater = this.#lastUsers.get(spec) !== window && !keys.some(isVolatile);
    const kept = this.#kept.get(spec);
    if (!isWantedLater) {
      this.#kept.delete(spec);
    }
    // Any step that drops or moves rows makes new vectors.
    if (kept?.columns.every((vector, index) => vector === columns[index])) {
      workspace.note("an earlier step's order");
      return restore(kept, workspace);
    }
    const order = await sort(workspace);
    if (isWantedLater && order.permutation !== 0) {
      this.#kept.set(spec, await keep(order, columns, workspace));
    }
    return order;
  }
}
