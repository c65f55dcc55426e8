/** The options and results of the one-call operators. */
import type { ActionOptions } from "../../protocol/task.ts";
import type { DataFrame } from "../data-frame.ts";
import type { EwmOptions } from "../functions/window/series.ts";
import type { LiteralValue } from "../operands.ts";
import type { AnyRow, ColumnName } from "../row-types.ts";

/** One column's name, or several. */
export type ColumnNames<Row = AnyRow> = ColumnName<Row> | readonly ColumnName<Row>[];

/** What all the operators take. They need `partitionBy`, `orderBy` or both. */
export interface OperatorOptions<Row = AnyRow> {
  readonly partitionBy?: ColumnNames<Row>;
  readonly orderBy?: ColumnNames<Row>;
  /** For every order key, or one for each. */
  readonly descending?: boolean | readonly boolean[];
  /** The input's columns to keep; by default, all. */
  readonly keep?: ColumnNames<Row>;
  /** Ends the name of every new column. */
  readonly suffix?: string;
  /**
   * Rows whose first order key is NULL are left out of the output. They are only dropped, or also counted in
   * the summary (the default), or also returned as `removed`.
   */
  readonly nullRows?: "drop" | "count" | "return";
}

/** The options of `windowAggregate`. A new column is called after its source, as in `revenue_sum`. */
export interface WindowAggregateOptions<Row = AnyRow> extends OperatorOptions<Row> {
  /** "rows" by default. Without `orderBy`, the frame is the whole partition. */
  readonly frame?: "rows" | "range";
  /** Negative before the row; null, the default, is unbounded. RANGE also takes `"-30 days"`. */
  readonly start?: number | string | null;
  /** Positive after the row; 0 by default, and null is unbounded. */
  readonly end?: number | string | null;
  /** Adds `count`, the number of rows in the frame. */
  readonly count?: boolean;
  readonly max?: ColumnNames<Row>;
  readonly min?: ColumnNames<Row>;
  readonly sum?: ColumnNames<Row>;
  readonly mean?: ColumnNames<Row>;
  readonly first?: ColumnNames<Row>;
  readonly last?: ColumnNames<Row>;
  readonly median?: ColumnNames<Row>;
  /** The sample standard deviation. */
  readonly stddev?: ColumnNames<Row>;
  /** The mean in which each row counts as much as its value in the column `weights`. */
  readonly weightedMean?: ColumnNames<Row>;
  readonly weights?: ColumnName<Row>;
  /** The mean in which each value holds until the next, along the first order key. */
  readonly timeWeightedMean?: ColumnNames<Row>;
}

/** The options of `windowRank`. New columns have the functions' SQL names. With none chosen, `rank`. */
export interface WindowRankOptions<Row = AnyRow> extends OperatorOptions<Row> {
  readonly rank?: boolean;
  readonly denseRank?: boolean;
  readonly rowNumber?: boolean;
  readonly percentRank?: boolean;
  readonly cumeDist?: boolean;
  /** The number of buckets. */
  readonly ntile?: number;
}

/** The options of `windowLagLead`. A new column is called after its source, as in `price_lag`. */
export interface WindowLagLeadOptions<Row = AnyRow> extends OperatorOptions<Row> {
  readonly lag?: ColumnNames<Row>;
  readonly lead?: ColumnNames<Row>;
  /** How many rows back; 1 by default. */
  readonly lagOffset?: number;
  /** How many rows ahead; 1 by default. */
  readonly leadOffset?: number;
  /** The value where there is no such row; NULL by default. */
  readonly lagDefault?: LiteralValue;
  readonly leadDefault?: LiteralValue;
}

/**
 * The options of `windowSmooth`. A new column is called after its source, as in `price_ewm_mean`. Exponential
 * weights need one of `alpha`, `span` and `halfLife`.
 */
export interface WindowSmoothOptions<Row = AnyRow> extends OperatorOptions<Row>, EwmOptions {
  readonly ewmMean?: ColumnNames<Row>;
  readonly ewmStddev?: ColumnNames<Row>;
  /** Fills the NULLs between values, along the one order key. */
  readonly interpolate?: ColumnNames<Row>;
  /** Fills those at the ends too. */
  readonly fill?: ColumnNames<Row>;
}

/** What an operator was asked, and what became of the rows. */
export interface OperatorSummary<Options> {
  /** The options, with the defaults filled in. */
  readonly parameters: Options;
  readonly rowsIn: number;
  readonly rowsOut: number;
  /** The rows whose order key is NULL; null where `nullRows` is "drop". */
  readonly rowsRemoved: number | null;
}

/** What a one-call operator gives. Like any transformation, it has run nothing yet. */
export interface OperatorResult<Options> {
  readonly output: DataFrame;
  /** The rows whose order key is NULL, where `nullRows` is "return". */
  readonly removed: DataFrame | null;
  /** Counts the rows. */
  summary(options?: ActionOptions): Promise<OperatorSummary<Options>>;
}
