/** Where we mean to differ from the recording of Spark's window.sql. */

export interface ExpectedDifference {
  readonly kind: "accepted" | "otherValues";
  readonly reason: string;
}

/** Differences that the comparison itself can verify, in any file. */
export const VERIFIED_REASONS = {
  timeZone: "We show timestamps in UTC; shown in the recording's zone, they match.",
  tieOrder: "The same rows, with those that tie under ORDER BY in another order.",
};

/** By the digest of the query, which the command prints. */
export const EXPECTED_DIFFERENCES: ReadonlyMap<string, ExpectedDifference> = new Map([
  [
    "cc554f2fa6",
    {
      kind: "accepted",
      reason: "A ROWS offset past the largest int runs here; Spark wants an int.",
    },
  ],
  [
    "5ebe2ebe7d",
    {
      kind: "accepted",
      reason: "FILTER works over a window here, as in PostgreSQL; Spark refuses it.",
    },
  ],
  [
    "9407cb759f",
    {
      kind: "accepted",
      reason: "corr of a constant is NULL here, as in Spark 4.3; the recording divides by zero.",
    },
  ],
]);
