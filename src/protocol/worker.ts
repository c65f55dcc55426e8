/** What a session and the worker say to each other through Comlink. Both expose on the same port. */
import type { ArrowBuffers } from "../columns/arrow/index.ts";
import type { Table, Vector } from "../columns/vector.ts";
import { fromPlainError, type PlainError, toPlainError } from "../plan/errors.ts";
import type { UdfReference } from "../plan/expression/expression.ts";
import type { Query } from "../plan/query.ts";
import type { StoreOutcome } from "./backend.ts";
import type { ReadOutcome, ReadRequest, WriteRequest } from "./files.ts";
import type { ByteRange, LoadedFiles, LoadedSource } from "./sources.ts";
import type { Progress } from "./task.ts";

/** Comlink would drop an error's class and code, so a failure travels as a value. */
export type Outcome<Result> = { readonly result: Result } | { readonly error: PlainError };

export async function outcomeOf<Result>(
  work: () => Result | Promise<Result>,
): Promise<Outcome<Result>> {
  try {
    return { result: await work() };
  } catch (thrown) {
    return { error: toPlainError(thrown) };
  }
}

export function resultOf<Result>(outcome: Outcome<Result>): Result {
  if ("error" in outcome) {
    throw fromPlainError(outcome.error);
  }
  return outcome.result;
}

/** Where a batch stands among those that a running state goes through in turn. */
export interface UdfRun {
  readonly id: string;
  /** The rows of the batch that start a partition. */
  readonly restarts: readonly number[];
  readonly isLast: boolean;
}

export interface UdfBatch {
  readonly udf: UdfReference;
  readonly args: readonly Vector[];
  readonly rowCount: number;
  readonly run?: UdfRun;
}

/** Numbers an action within its connection. */
export type ActionId = number;

export interface WorkerApi {
  /**
   * Answers once the kernels are ready, with the name of a Web Lock that the worker holds for life, if
   * it could take one. `thread` is that of the UDFs which this connection can run.
   */
  start(thread: string): Promise<Outcome<string | null>>;
  cancel(action: ActionId): void;
  putTable(id: string, table: Table): void;
  /** Answers once no query that was sent before can need the table. */
  dropTable(id: string): Promise<void>;
  read(
    action: ActionId,
    ids: { readonly id: string; readonly badRowsId: string },
    sources: LoadedSource | LoadedFiles,
    request: ReadRequest,
  ): Promise<Outcome<ReadOutcome>>;
  collect(action: ActionId, query: Query): Promise<Outcome<Table>>;
  toArrow(action: ActionId, query: Query): Promise<Outcome<ArrowBuffers>>;
  store(
    action: ActionId,
    id: string,
    query: Query,
  ): Promise<Outcome<StoreOutcome & { readonly bytes: number }>>;
  write(action: ActionId, query: Query, request: WriteRequest): Promise<Outcome<Uint8Array>>;
  /** Serves another session on `port`, until `closePort` or the end of this connection. */
  openPort(id: string, port: MessagePort): void;
  closePort(id: string): void;
  /** Cancels this connection's work, frees its tables, and closes the ports opened through it. */
  close(): void;
}

export interface CallerApi {
  progress(action: ActionId, progress: Progress): void;
  callUdf(batch: UdfBatch): Promise<Outcome<Vector>>;
  /** Gives ranges of a file that this caller holds. */
  readRanges(handle: number, ranges: readonly ByteRange[]): Promise<Outcome<Uint8Array[]>>;
  /** The action that asked for ranges was cancelled. */
  stopReading(): void;
  /** The connection was closed from the other side. */
  closed(): void;
}

/** A name that cannot be guessed. A connection can use only the tables whose ids it was told. */
export function secretId(): string {
  const words = crypto.getRandomValues(new Uint32Array(4));
  return Array.from(words, (word) => word.toString(16).padStart(8, "0")).join("");
}
