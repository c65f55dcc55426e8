/** The numbers by which the engine tells the time kernels what to do. Both sides import this file. */

export enum DatePart {
  Year,
  Quarter,
  Month,
  Day,
  DayOfYear,
  /** From 0 for Monday. */
  Weekday,
  /** From 1 for Sunday. */
  DayOfWeek,
  IsoWeek,
  /** The rest are dates. */
  FirstOfYear,
  FirstOfQuarter,
  FirstOfMonth,
  Monday,
}

/** What picks the text of one piece of a pattern. Each but `DayOfYear` is a number below 100. */
export enum TextPart {
  /** Always 0. */
  Fixed,
  Century,
  YearOfCentury,
  Month,
  Day,
  DayOfYear,
  Weekday,
  Hour,
  Minute,
  Second,
  /** The second's fraction, two digits at a time. */
  Hundredths,
  TenThousandths,
  Millionths,
}
