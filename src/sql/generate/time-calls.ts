/** The functions of time that Spark writes otherwise. */
import { type Bound, type BoundCall, newColumn } from "../../plan/expression/bound.ts";
import { testOf } from "../../plan/expression/conditions.ts";
import { ONE_DAY } from "../../plan/types/calendar.ts";
import { arrayType, BIGINT, TIMESTAMP } from "../../plan/types/data-type.ts";
import { literal } from "../../plan/types/value.ts";
import { apply, onlyIf } from "./expressions.ts";
import { refuse } from "./statement.ts";

/** Microseconds that no bucket is shorter than, wherever the clocks change. */
function shortestBucket(width: Bound): bigint {
  if (width.kind !== "literal" || width.value === null) {
    return refuse("`time_bucket_gapfill` with a computed width", "Give it a plain interval.");
  }
  const micros =
    typeof width.value === "number" ? BigInt(28 * width.value) * ONE_DAY : (width.value as bigint);
  return micros < ONE_DAY ? micros : micros / 2n;
}

/** Samples the times often enough to meet every bucket. */
function bucketsBetween({ args: [width, from, to, origin], type }: BoundCall): Bound {
  const counts = arrayType(BIGINT);
  const [first, last] = [from, to].map((time) => apply("unix_micros", BIGINT, time));
  const steps = apply("sequence", counts, first, last, literal(BIGINT, shortestBucket(width)));
  const samples = apply("concat", counts, steps, apply("array", counts, last));
  const micros = newColumn("micros", BIGINT);
  const body = apply(
    "time_bucket",
    TIMESTAMP,
    width,
    apply("timestamp_micros", TIMESTAMP, micros),
    origin,
  );
  const starts = apply("transform", type, samples, {
    kind: "lambda",
    parameters: [micros],
    body,
    type: TIMESTAMP,
  });
  return onlyIf(testOf("<=", from, to), apply("array_distinct", type, starts));
}

export function inSparkTerms(call: BoundCall): Bound {
  switch (call.name) {
    case "convert_timezone":
      // Spark's gives a TIMESTAMP_NTZ.
      return { kind: "cast", operand: call, type: call.type, lenient: false };
    case "time_buckets":
      return bucketsBetween(call);
    default:
      return call;
  }
}
