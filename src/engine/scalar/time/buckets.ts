/** The bucket that a time falls in, and all the buckets between two times. */
import { isValid } from "../../../columns/validity.ts";
import { fixedVector } from "../../../columns/vector.ts";
import { checkRowCount } from "../../../plan/limits.ts";
import { ONE_DAY } from "../../../plan/types/calendar.ts";
import { TIMESTAMP } from "../../../plan/types/data-type.ts";
import { fitted } from "../../../plan/types/decimal.ts";
import { type TimeZone, UTC } from "../../../plan/types/time/zone.ts";
import type { Value } from "../../../plan/types/value.ts";
import { listVector } from "../collections/lists.ts";
import type { Implementation, Implementations } from "../node.ts";
import { type Bulk, byRule, invalidValue, readerOf, runArguments } from "../strict.ts";
import { isDue, resumable } from "../work.ts";
import { bySteps, fitsKernels, inZone } from "./kernels.ts";
import { type Buckets, bucketNumber, bucketStart } from "./local-time.ts";

/** A width is a count of months or a bigint of microseconds. */
function bucketsOf(width: Value, origin: Value, zone: TimeZone): Buckets {
  if ((width as number | bigint) <= 0) {
    throw invalidValue("The width of a time bucket must be positive.");
  }
  const [months, micros] = typeof width === "number" ? [width, 0n] : [0, width as bigint];
  return { months, micros, origin: origin as bigint, zone };
}

/** Ten thousand years. */
const MOST_MONTHS_IN_KERNELS = 120_000;

/** The buckets whose edges the kernels remember. */
let remembered: Buckets | undefined;

function inBulk(buckets: Buckets): Bulk | undefined {
  const { months, micros, origin, zone } = buckets;
  if (!fitsKernels(origin) || !fitsKernels(micros) || months > MOST_MONTHS_IN_KERNELS) {
    return undefined;
  }
  if (months === 0 && (micros < ONE_DAY || zone === UTC)) {
    return bySteps((kernels, count) => kernels.evenBuckets(count, micros, origin));
  }
  return bySteps(
    inZone(zone, (kernels, count) => {
      if (remembered !== buckets) {
        remembered = buckets;
        kernels.forgetBuckets();
      }
      kernels.calendarBuckets(count, months, micros, origin);
    }),
  );
}

function startOf(buckets: Buckets, time: bigint): Value | undefined {
  return fitted(TIMESTAMP, bucketStart(buckets, bucketNumber(buckets, time)));
}

const timeBucket: Implementation = ([width, time, origin], type, zone = UTC) => {
  if (!width.constant || typeof origin.constant !== "bigint") {
    return byRule([width, time, origin], type, {
      exact: (size: Value, micros: bigint, start: Value) =>
        startOf(bucketsOf(size, start, zone), micros),
    });
  }
  const buckets = bucketsOf(width.constant, origin.constant, zone);
  return byRule([time], type, {
    exact: (micros: bigint) => startOf(buckets, micros),
    bulk: inBulk(buckets),
  });
};

const MOST_STARTS_REMEMBERED = 1 << 16;

/** Series mostly span the same days, whose starts are slow to work out. */
function rememberingStarts(buckets: Buckets): (number: bigint) => bigint {
  if (buckets.months === 0 && buckets.micros < ONE_DAY) {
    return (number) => bucketStart(buckets, number);
  }
  const starts = new Map<bigint, bigint>();
  return (number) => {
    const start = starts.get(number) ?? bucketStart(buckets, number);
    if (starts.size < MOST_STARTS_REMEMBERED) {
      starts.set(number, start);
    }
    return start;
  };
}

/** The starts of the buckets from that of the second argument to that of the third. The others are constants. */
const timeBuckets: Implementation = (args, type, zone = UTC) =>
  resumable(function* (chunk) {
    const [vectors, validity] = runArguments(args, chunk);
    const [width, from, to, origin] = args.map((arg, index) => readerOf(arg, vectors[index]));
    const counts = new Int32Array(chunk.length);
    const firsts = new BigInt64Array(chunk.length);
    let buckets: Buckets | undefined;
    let total = 0;
    for (let row = 0; row < chunk.length; row++) {
      if (
        isValid(validity, row) &&
        chunk.wanted(row) &&
        (from(row) as bigint) <= (to(row) as bigint)
      ) {
        buckets ??= bucketsOf(width(row), origin(row), zone);
        firsts[row] = bucketNumber(buckets, from(row) as bigint);
        const count = Number(bucketNumber(buckets, to(row) as bigint) - firsts[row]) + 1;
        total += count;
        checkRowCount(total, "The buckets that fill the gaps");
        counts[row] = count;
      }
    }
    const starts = new BigInt64Array(total);
    const offsets = new Int32Array(chunk.length + 1);
    const startAt = buckets && rememberingStarts(buckets);
    let end = 0;
    for (let row = 0; startAt && row < chunk.length; row++) {
      for (let index = 0; index < counts[row]; index++) {
        starts[end] = startAt(firsts[row] + BigInt(index));
        // A day that a zone left out starts when the next does.
        end += Number(index === 0 || starts[end] !== starts[end - 1]);
        if (isDue(1)) {
          yield;
        }
      }
      offsets[row + 1] = end;
    }
    return listVector(
      type,
      offsets,
      fixedVector(TIMESTAMP, starts.subarray(0, end), null),
      validity,
    );
  });

export const bucketFunctions: Implementations = {
  time_bucket: timeBucket,
  time_buckets: timeBuckets,
};
