/** The numbers by which the engine selects a kernel's variant. Both sides compile this file. */

/** How a column's values are stored. */
export enum Storage {
  Int8,
  Int16,
  Int32,
  Int64,
  Float32,
  Float64,
}

/** An associative aggregate. Those up to `BitXor` have a state of one 64-bit word. */
export enum Fold {
  FloatSum,
  FloatMin,
  FloatMax,
  SmallSum,
  IntegerMin,
  IntegerMax,
  BitAnd,
  BitOr,
  BitXor,
  IntegerSum,
  DecimalSum,
  Spread,
  Shape,
  Pairs,
}

export enum Statistic {
  SampleVariance,
  PopulationVariance,
  SampleDeviation,
  PopulationDeviation,
  Skewness,
  Kurtosis,
  SampleCovariance,
  PopulationCovariance,
  Correlation,
  Slope,
  Intercept,
  Determination,
}

/** The arithmetic that takes a RANGE key to its bound. */
export enum RangeKey {
  Integer,
  Float,
  Double,
  Decimal,
  DateByMonths,
  TimestampByMonths,
}

export enum Ranking {
  RowNumber,
  Rank,
  DenseRank,
  PercentRank,
  CumeDist,
}

/** The room to leave for a record that an `open…` kernel fills and later calls carry on from. */
export const RECORD_BYTES = 96;
