/** Rounds the instants in `TIMES` down to the starts of their buckets. */
import { get, put } from "../order/elements";
import { TIMES } from "./block";
import { addMonths, DAYS_PER_ERA, floorDivide, MICROS_PER_DAY } from "./calendar";
import { instantOf, offsetAt } from "./zone";

const MEAN_MONTH: f64 = (f64(MICROS_PER_DAY) * DAYS_PER_ERA) / 4800;

/** Buckets that are all `width` microseconds long, of which one starts at `origin`. */
export function evenBuckets(count: i32, width: i64, origin: i64): void {
  const reciprocal = 1 / f64(width);
  for (let row = 0; row < count; row++) {
    const since = get<i64>(TIMES, row) - origin;
    // Multiplying is quicker than dividing, and nearly always gives the same.
    let start = i64(floor(f64(since) * reciprocal)) * width;
    if (u64(since - start) >= u64(width)) {
      start = floorDivide(since, width) * width;
    }
    put<i64>(TIMES, row, origin + start);
  }
}

/** The start of the bucket that is `months` and `micros` after the origin, whose offset is given. */
function startAfter(origin: i64, offset: i64, months: i64, micros: i64): i64 {
  const local = origin + offset;
  if (months != 0) {
    const day = floorDivide(local, MICROS_PER_DAY);
    return instantOf(local + (addMonths(day, months) - day) * MICROS_PER_DAY, offset);
  }
  const over = micros % MICROS_PER_DAY;
  return instantOf(local + micros - over, offset) + over;
}

/** The edges of buckets lately met, by bucket number: an i64 number, then an i64 start and end. */
const KNOWN_BUCKETS: i32 = 4096;
const KNOWN_BYTES: i32 = 32;
const KNOWN: usize = memory.data(KNOWN_BUCKETS * KNOWN_BYTES, 16);

/** Must be called before `calendarBuckets` is given another width, origin or zone. */
export function forgetBuckets(): void {
  memory.fill(KNOWN, 0x7f, KNOWN_BUCKETS * KNOWN_BYTES);
}

/** Buckets of `months`, or of `micros` whose whole days follow the zone's calendar. */
export function calendarBuckets(count: i32, months: i32, micros: i64, origin: i64): void {
  const offset = offsetAt(origin);
  const reciprocal = 1 / (MEAN_MONTH * months + f64(micros));
  for (let row = 0; row < count; row++) {
    const time = get<i64>(TIMES, row);
    // Buckets differ little from their mean length, so the first guess is seldom wrong.
    let number = i64(floor(f64(time - origin) * reciprocal));
    while (true) {
      const known = KNOWN + usize(number & (KNOWN_BUCKETS - 1)) * KNOWN_BYTES;
      if (load<i64>(known) != number) {
        const next = number + 1;
        store<i64>(known, number);
        store<i64>(known, startAfter(origin, offset, number * months, number * micros), 8);
        store<i64>(known, startAfter(origin, offset, next * months, next * micros), 16);
      }
      const step = i32(time >= load<i64>(known, 16)) - i32(time < load<i64>(known, 8));
      if (step == 0) {
        put<i64>(TIMES, row, load<i64>(known, 8));
        break;
      }
      number += step;
    }
  }
}
