/** Where we mean to differ from the recordings of Spark's SQL tests. */

export interface ExpectedDifference {
  /** We run what Spark refuses, give other values, or refuse what Spark runs. */
  readonly kind: "accepted" | "otherValues" | "failed";
  readonly reason: string;
}

/** Differences that the comparison itself can verify, in any file. */
export const VERIFIED_REASONS = {
  setting: "SET gives no rows here, where Spark repeats the key and the value.",
  tieOrder: "The same rows, with those that tie under ORDER BY in another order.",
};

function listed(
  kind: ExpectedDifference["kind"],
  reason: string,
  digests: string,
): [string, ExpectedDifference][] {
  return digests.split(" ").map((digest) => [digest, { kind, reason }]);
}

/** By the digest of the query, which the command prints. */
export const EXPECTED_DIFFERENCES: ReadonlyMap<string, ExpectedDifference> = new Map([
  // Windows.
  ...listed(
    "accepted",
    "A ROWS offset past the largest int runs here; Spark wants an int.",
    "cc554f2fa6",
  ),
  ...listed(
    "accepted",
    "A rank with no order goes by the input order here, as in PostgreSQL; Spark refuses it.",
    "1e93eda55c",
  ),
  ...listed(
    "accepted",
    "FILTER works over a window here, as in PostgreSQL; Spark refuses it.",
    "5ebe2ebe7d",
  ),
  ...listed(
    "accepted",
    "corr of a constant is NULL here, as in Spark 4.3; the recording divides by zero.",
    "9407cb759f",
  ),

  // Recursion.
  ...listed(
    "accepted",
    "The recording has lower limits on a recursion's levels and rows than ours.",
    "57f8f6d459 5a92919981",
  ),
  ...listed(
    "accepted",
    "A recursion may use UNION here, as in PostgreSQL; Spark takes only UNION ALL.",
    "4469ffd361 37f19a8a53",
  ),
  ...listed(
    "accepted",
    "A recursion may read its last level in an aggregate, a window, a sort or any side of a join here; Spark refuses those.",
    "6d58075a92 842b74ce23 91ac66ce3a 3a05c33a25 8655cb369b 2db0f9579d 36ff9b5f4f",
  ),
  ...listed(
    "otherValues",
    "LIMIT cuts a level short, and SQL does not say which of its rows come first.",
    "73a4c7b392",
  ),
  ...listed("otherValues", "uuid draws other values from a seed than Spark's.", "0d869ad478"),

  // Subqueries.
  ...listed(
    "otherValues",
    "The recording turns on a legacy setting under which Spark counts wrongly. The same query passes without it.",
    "b091b567f8/2 c4a0e2a08c/2 affd3a93e6/2 105cdd5f80/2 7298f72801/2 cb1ef152e2/2 4e31bbe576/2",
  ),
  ...listed(
    "accepted",
    "A subquery may read any query around it here, as in PostgreSQL; Spark sees only the nearest.",
    "fbde922db0 7916771151 415fed7ae2 b8f85f8b9c",
  ),
  ...listed(
    "accepted",
    "Any clause of a subquery may read the outer row here, as in PostgreSQL; Spark allows only some.",
    "ba959235a0 891bf8370e",
  ),
  ...listed(
    "accepted",
    "LATERAL may use rand here, as in PostgreSQL; Spark refuses it.",
    "20ca5dff8d c6c51b2667 faa868d19b",
  ),

  // What we lack.
  ...listed(
    "failed",
    "`SELECT *` without FROM is refused here; Spark gives a row of no columns.",
    "74d7ab109a",
  ),
  ...listed("failed", "Hive's FROM … INSERT … INSERT is not supported.", "e4659a3357"),
  ...listed(
    "otherValues",
    "This reads the table that the unsupported FROM … INSERT would have filled.",
    "190aa950c4",
  ),
  ...listed("failed", "RESET is not supported.", "91296d6308"),
  ...listed("failed", "There are no sketch functions, such as count_min_sketch.", "f225ef064e"),
  ...listed(
    "failed",
    "uniform, randstr and shuffle are not supported.",
    "56ff5741f3 9efcf79322 1e0627d297",
  ),
]);
