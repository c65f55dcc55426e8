/** What a session needs of an engine. The worker and a Spark cluster both stand behind this. */
import type { Table as ArrowTable } from "apache-arrow";
import type { Table } from "../columns/vector.ts";
import type { Query } from "../plan/query.ts";
import type { ReadOutcome, ReadRequest, Sources, WriteRequest } from "./files.ts";
import type { ActionOptions } from "./task.ts";

/** What one step of a query did. */
export interface StepProfile {
  readonly milliseconds: number;
  readonly rowCount: number;
  /** The algorithms that it chose, in a few words each. */
  readonly algorithms: readonly string[];
}

export interface StoreOutcome {
  readonly rowCount: number;
  /** One entry for each step, or none where the backend cannot tell. */
  readonly profile: readonly StepProfile[];
}

/** Calls take effect in the order that they are made. The caller chooses table ids. */
export interface Backend {
  /** Whether it heeds hints on partitions and joins. */
  readonly isCluster?: boolean;
  /** Takes over the table's buffers. A failure shows in the first query that reads the table. */
  putTable(id: string, table: Table): void;
  dropTable(id: string): void;
  /** Reads files into the table `id`, and any rows set aside into the table `badRowsId`. */
  read(
    ids: { readonly id: string; readonly badRowsId: string },
    sources: Sources,
    request: ReadRequest,
    options: ActionOptions,
  ): Promise<ReadOutcome>;
  collect(query: Query, options: ActionOptions): Promise<Table>;
  toArrow(query: Query, options: ActionOptions): Promise<ArrowTable>;
  count(query: Query, options: ActionOptions): Promise<number>;
  /** Runs a query and keeps its result as the table `id`. */
  store(id: string, query: Query, options: ActionOptions): Promise<StoreOutcome>;
  /** Gives the file's bytes; a cluster writes to the request's path and gives none. */
  write(query: Query, request: WriteRequest, options: ActionOptions): Promise<Uint8Array>;
  close(): Promise<void>;
}
