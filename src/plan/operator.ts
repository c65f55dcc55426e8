/**
 * The steps that a plan is made of, as plain data.
 *
 * Columns are known by id. An operator passes on every column of its first input unless its comment
 * says otherwise, so selecting, dropping and renaming need no step at all.
 */
import type { Span } from "./errors.ts";
import type { Bound, ColumnId, ColumnReference } from "./expression/bound.ts";
import type { UdfReference } from "./expression/expression.ts";
import type { Traits } from "./functions/window/traits.ts";
import type { Literal } from "./types/value.ts";
import type { Frame } from "./window/frame.ts";

/** Names a table that a backend holds. The table lives for as long as a plan holds this object. */
export interface TableReference {
  readonly id: string;
  /** For people to read: a file's name, say. */
  readonly name: string;
  /** Set for a table of a cluster's own catalog, such as `["sales", "orders"]`. */
  readonly path?: readonly string[];
}

export interface ComputedColumn {
  readonly column: ColumnReference;
  readonly expression: Bound;
}

export interface SortKey {
  readonly expression: Bound;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** An aggregate or window function by its main name. `count(*)` has no arguments. */
export interface AggregateCall {
  readonly column: ColumnReference;
  readonly name: string;
  readonly args: readonly Bound[];
  readonly distinct: boolean;
  readonly ignoreNulls: boolean;
  /** Set where `percentile_disc` or `mode` takes the values from the greatest down. */
  readonly descending?: boolean;
  readonly filter: Bound | null;
  /** The order in which the function sees each frame or group, where that is not the window's. */
  readonly ownOrder?: readonly SortKey[];
  /** The JavaScript function, for an aggregate or a running state of the user's own. */
  readonly udf?: UdfReference;
  /** Set in a query, so that the engine needs no definitions. */
  readonly traits?: Traits;
}

export interface WindowCall extends AggregateCall {
  readonly frame: Frame<Bound>;
  /** True where the query named no frame. */
  readonly frameIsDefault: boolean;
  /** Missing where the library made the call. */
  readonly written?: WrittenWindow;
}

/** A window call as its author wrote it, for the inspector. The texts are SQL. Nothing computes from this. */
export interface WrittenWindow {
  readonly call: string;
  readonly args: readonly string[];
  readonly partitionBy: readonly string[];
  readonly orderBy: readonly string[];
  /** Each place that has the call, so far as that is known. One written twice is computed once. */
  readonly spans: readonly Span[];
}

/** The rows of a step that can affect the result. */
export interface RowsNeeded {
  /** Those for which all the conditions of one of these lists are true. */
  readonly anyOf: readonly (readonly Bound[])[];
  /** If not null, only so many of the first. */
  readonly firstRows: number | null;
  /** Set where nothing is kept for each row, so that there may be more of them than a table can hold. */
  readonly isOnlyCounted?: boolean;
}

/** No input. `index` is the column's position in the stored table. */
export interface Scan {
  readonly kind: "scan";
  readonly table: TableReference;
  readonly columns: readonly { readonly column: ColumnReference; readonly index: number }[];
  /** Set in the worker, where a table can be read in part. The scan may give other rows too. */
  readonly needed?: RowsNeeded;
}

/** No input. Bigints from `start`, by `step`, short of `end`. */
export interface Range {
  readonly kind: "range";
  readonly column: ColumnReference;
  readonly start: bigint;
  readonly end: bigint;
  readonly step: bigint;
}

/** No input. Rows of constant expressions, each already of its column's type. */
export interface Values {
  readonly kind: "values";
  readonly columns: readonly ColumnReference[];
  readonly rows: readonly (readonly Bound[])[];
}

/** Adds columns in order; each may read those before it. */
export interface Compute {
  readonly kind: "compute";
  readonly columns: readonly ComputedColumn[];
}

/** Adds each row's position, from 0, as an int. */
export interface RowIndex {
  readonly kind: "rowIndex";
  readonly column: ColumnReference;
  /** Set where only a sort that `restoresOrder` reads the column. */
  readonly restoresOrder?: boolean;
}

/** Adds the result of a JavaScript function that runs in the caller's thread. */
export interface Udf {
  readonly kind: "udf";
  readonly column: ColumnReference;
  readonly udf: UdfReference;
  readonly args: readonly Bound[];
}

/** Adds window functions that share a partitioning and an order. Rows keep their input order. */
export interface Window {
  readonly kind: "window";
  readonly partitionBy: readonly Bound[];
  readonly orderBy: readonly SortKey[];
  readonly calls: readonly WindowCall[];
}

/**
 * Drops rows that cannot be among the first `count` of their partition by `ranking`. It may keep more,
 * but of each partition it keeps a prefix in window order, so that ranks computed after it hold.
 */
export interface TopPerPartition {
  readonly kind: "topPerPartition";
  readonly partitionBy: readonly Bound[];
  readonly orderBy: readonly SortKey[];
  readonly ranking: "row_number" | "rank" | "dense_rank";
  readonly count: number;
}

/**
 * For each target row, emits the rows from `start` to `end` around it (null is unbounded) that lie in
 * its run of equal `within` values, with the target's index and the relative position, both bigint.
 */
export interface WindowFrame {
  readonly kind: "windowFrame";
  readonly within: readonly Bound[];
  readonly start: number | null;
  readonly end: number | null;
  readonly segment: ColumnReference;
  readonly position: ColumnReference;
}

export interface Filter {
  readonly kind: "filter";
  readonly condition: Bound;
}

/** A stable sort. With a `limit`, only that many of the first rows are needed. */
export interface Sort {
  readonly kind: "sort";
  readonly keys: readonly SortKey[];
  readonly limit: number | null;
  /** Set where a cluster need only sort each of its partitions. */
  readonly isWithinPartitions?: boolean;
  /** Set where it only undoes a reordering of joins. SQL promises no such order, and leaves it out. */
  readonly restoresOrder?: boolean;
}

export interface Limit {
  readonly kind: "limit";
  readonly offset: number;
  readonly count: number | null;
}

/** Keeps the first row of each distinct combination of `keys`. */
export interface Deduplicate {
  readonly kind: "deduplicate";
  readonly keys: readonly ColumnReference[];
}

/** Gives only its keys and calls: a row for each group in order of first appearance, or one row. */
export interface Aggregate {
  readonly kind: "aggregate";
  readonly keys: readonly ComputedColumn[];
  readonly calls: readonly AggregateCall[];
}

/** Repeats each row for each element of an array (one column) or entry of a map (two). */
export interface Explode {
  readonly kind: "explode";
  readonly collection: Bound;
  readonly columns: readonly ColumnReference[];
}

export type JoinType = "inner" | "left" | "right" | "full" | "semi" | "anti" | "cross";

/** An equality to hash on. Both sides have one type; `nullSafe` lets NULL match NULL. */
export interface JoinKey {
  readonly left: Bound;
  readonly right: Bound;
  readonly nullSafe: boolean;
}

/**
 * Two inputs; gives only `leftColumns` and `rightColumns`, which share no id. A pair of rows matches if
 * all `keys` are equal and `residual` is true. Rows come in left order, a left row's matches in right
 * order, and unmatched right rows last.
 */
export interface Join {
  readonly kind: "join";
  readonly type: JoinType;
  readonly keys: readonly JoinKey[];
  readonly residual: Bound | null;
  /** Semi and anti joins list here what `residual` reads of the right side, and give none of it. */
  readonly rightColumns: readonly ColumnId[];
  readonly leftColumns: readonly ColumnId[];
  /** Set on a semi join that drops only rows which a later join would. SQL leaves it out. */
  readonly onlySavesWork?: boolean;
}

/**
 * As a join, but a left row takes one of its matches at most: the one whose time is closest to its own in
 * `direction`. Of right rows tied in time, it takes the last looking back and the first looking forward.
 * The nearest is the one behind where two are equally far. A NULL time matches nothing.
 */
export interface AsOfJoin extends Omit<Join, "kind" | "type"> {
  readonly kind: "asOfJoin";
  readonly type: "inner" | "left";
  /** Of one type, which is a number, a time or an interval wherever distances are measured. */
  readonly times: { readonly left: Bound; readonly right: Bound };
  readonly direction: "backward" | "forward" | "nearest";
  /** Whether an equal time is no match. */
  readonly isStrict: boolean;
  /** The greatest distance: an interval between dates or timestamps, and otherwise in the times' own units. */
  readonly tolerance: Literal | null;
}

/** Any number of inputs, end to end; gives only `columns`. `sources[input][column]` has its type. */
export interface Union {
  readonly kind: "union";
  readonly columns: readonly ColumnReference[];
  readonly sources: readonly (readonly ColumnReference[])[];
}

/** No input. Inside a recursion, the rows that its last level added, in its columns. */
export interface PreviousRows {
  readonly kind: "previousRows";
  readonly name: string;
  readonly columns: readonly ColumnReference[];
}

/**
 * As a union of two inputs, but the second is computed again and again, each time from the rows that were
 * last added, until it gives none. No step that it repeats belongs to another recursion too.
 */
export interface Recursion extends Omit<Union, "kind"> {
  readonly kind: "recursion";
  readonly name: string;
  /** Whether a row that is in the result already is dropped. */
  readonly distinct: boolean;
  /** It fails rather than compute the second input more often than this. */
  readonly mostLevels: number;
  /** Set where only that many of the first rows are needed. */
  readonly limit: number | null;
}

/** One of Spark's hints, by its name in upper case. It passes every row on, and only a cluster heeds it. */
export interface Hint {
  readonly kind: "hint";
  readonly name: string;
  /** A number of partitions. */
  readonly count: number | null;
  readonly columns: readonly ColumnReference[];
}

/** Adds to the first input what an uncorrelated query, the second input, says about it. */
export interface Subquery {
  readonly kind: "subquery";
  readonly column: ColumnReference;
  readonly test:
    | { readonly kind: "exists" }
    /** NULL for no row; an error for more than one. */
    | { readonly kind: "scalar"; readonly inner: Bound }
    /** SQL's three-valued IN; `value` and `inner` have one type. */
    | { readonly kind: "in"; readonly value: Bound; readonly inner: Bound };
}

export type Operator =
  | Scan
  | Range
  | Values
  | Compute
  | RowIndex
  | Udf
  | Window
  | TopPerPartition
  | WindowFrame
  | Filter
  | Sort
  | Hint
  | Limit
  | Deduplicate
  | Aggregate
  | Explode
  | Join
  | AsOfJoin
  | Union
  | PreviousRows
  | Recursion
  | Subquery;
