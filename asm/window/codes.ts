/** The numbers by which the engine selects a kernel's variant. Both sides compile this file. */

/** How a column's values are stored. */
export enum Storage {
  Int8,
  Int16,
  Int32,
  Int64,
  Float32,
  Float64,
  /** A decimal's digits. */
  Int128,
}

/** What a fold's kernel is asked to do. Each step but the first two has a record that `open…` fills. */
export enum Step {
  /** Gives the size of a state in bytes. */
  Measure,
  /** Empties states, whose array stands in place of a record. */
  Clear,
  ByGroup,
  BlockScan,
  TwoStacks,
  DistinctTree,
  GrowRangeTree,
  RangeTree,
  /** Turns states into doubles. */
  Finish,
}

/** Targets are folded in runs this long, so that their states stay in the cache until they are finished. */
export const TARGETS_PER_RUN = 4096;

/** The arithmetic that takes a RANGE key to its bound. */
export enum RangeKey {
  Integer,
  Float,
  Double,
  Decimal,
  DateByMonths,
  TimestampByMonths,
  GivenBounds,
}

export enum Ranking {
  RowNumber,
  Rank,
  DenseRank,
  PercentRank,
  CumeDist,
  Bucket,
}

/** What is made of exponentially weighted values. */
export enum Decayed {
  Mean,
  Variance,
  Deviation,
}

/** More steps than any table has rows, and few enough to add to a position. */
export const TOO_FAR = 1 << 29;

/** The room to leave for a record that an `open…` kernel fills and later calls carry on from. */
export const RECORD_BYTES = 96;
