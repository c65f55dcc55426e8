/** What operators take and give. */
import type { Vector } from "../columns/vector.ts";
import { SashframeError } from "../plan/errors.ts";
import type { ColumnId } from "../plan/expression/bound.ts";
import type { Operator, TableReference } from "../plan/operator.ts";
import type { StoredTable } from "../protocol/stored-table.ts";
import type { Task } from "../protocol/task.ts";
import type { UdfBatch } from "../protocol/worker.ts";
import type { SharedOrders } from "./rows/shared-orders.ts";
import type { Scratch } from "./wasm/scratch.ts";

/** All the rows of an intermediate result. */
export interface Batch {
  readonly rowCount: number;
  readonly vectors: ReadonlyMap<ColumnId, Vector>;
}

export interface StepContext {
  /** The columns that later steps need. An operator gives at least these, and moves no other. */
  readonly keep: ReadonlySet<ColumnId>;
  /** Wasm memory, which is this step's alone and is released when it ends. */
  readonly scratch: Scratch;
  /** A fraction reported here is of this step. */
  readonly task: Task;
  /** Records an algorithm that the step chose, for the plan view. */
  note(algorithm: string): void;
}

/** What a query needs from around it. */
export interface Environment {
  readonly scratch: Scratch;
  readonly task: Task;
  findTable(reference: TableReference): StoredTable;
  callUdf(batch: UdfBatch): Promise<Vector>;
}

/** What one step can reach beyond its inputs. */
export interface StepEnvironment extends Environment {
  readonly orders: SharedOrders;
  /** For a step that a recursion repeats: the rows that its last level added. */
  readonly previous?: Batch;
  /** For a recursion: computes its second input from these rows, with `adapt` applied to each repeated step. */
  repeat(previous: Batch, adapt: (operator: Operator) => Operator): Promise<Batch>;
}

export function vectorIn(batch: Batch, id: ColumnId): Vector {
  const vector = batch.vectors.get(id);
  if (!vector) {
    throw new Error(`the plan reads column #${id}, which its input lacks`);
  }
  return vector;
}

/** `batch` with more columns of the same rows. */
export function withVectors(batch: Batch, added: Iterable<readonly [ColumnId, Vector]>): Batch {
  return { rowCount: batch.rowCount, vectors: new Map([...batch.vectors, ...added]) };
}

/** For work done ahead on rows that a query may never reach: undefined if one of their values fails it. */
export async function unlessFailing<Result>(
  work: () => Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await work();
  } catch (thrown) {
    if (thrown instanceof SashframeError && thrown.code !== "ABORTED") {
      return undefined;
    }
    throw thrown;
  }
}
