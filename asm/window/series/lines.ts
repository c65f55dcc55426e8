/** Fills gaps from the straight line through two known points, in one pass over each partition. */
import { get, put } from "../../order/elements";

/** As in DuckDB, a fraction is cut off between the two values, and rounded beyond them. */
function wholeOf(value: f64, start: f64, end: f64): f64 {
  const low = min(start, end);
  return low <= value && value <= max(start, end) ? trunc(value) : low + nearest(value - low);
}

class Lines {
  /** Doubles by position. Each gap in `values` receives its result. */
  values: usize;
  keys: usize;
  /** Bytes by position: whether the key is not NULL, which may itself be null; and whether the value is not. */
  keyed: usize;
  present: usize;
  /** Whether the values are whole numbers, which the results must be too. */
  isWhole: bool;

  hasKey(position: i32): bool {
    const isKeyed = this.keyed == 0 || get<u8>(this.keyed, position) != 0;
    return isKeyed && Number.isFinite(get<f64>(this.keys, position));
  }

  /** The first position from `from` on that has both a key and a value, or `end`. */
  nextPoint(from: i32, end: i32): i32 {
    let position = from;
    while (position < end && !(get<u8>(this.present, position) != 0 && this.hasKey(position))) {
      position++;
    }
    return position;
  }

  /** Fills the gaps from `from` up to `to`. Where the points share a key, the line is level with the first. */
  draw(first: i32, second: i32, from: i32, to: i32): void {
    const key = get<f64>(this.keys, first);
    const run = get<f64>(this.keys, second) - key;
    const start = get<f64>(this.values, first);
    const end = get<f64>(this.values, second);
    for (let position = from; position < to; position++) {
      if (this.hasKey(position)) {
        const rise = (end - start) * (get<f64>(this.keys, position) - key);
        const value = run == 0 || start == end ? start : start + rise / run;
        put<f64>(this.values, position, this.isWhole ? wholeOf(value, start, end) : value);
        put<u8>(this.present, position, 1);
      }
    }
  }

  fillPartition(first: i32, end: i32, extrapolates: bool): void {
    const firstPoint = this.nextPoint(first, end);
    if (firstPoint == end) {
      return;
    }
    let earlier = firstPoint;
    let later = firstPoint;
    let secondPoint = firstPoint;
    for (
      let next = this.nextPoint(later + 1, end);
      next < end;
      next = this.nextPoint(next + 1, end)
    ) {
      secondPoint = later == firstPoint ? next : secondPoint;
      earlier = later;
      later = next;
      if (earlier + 1 < later) {
        this.draw(earlier, later, earlier + 1, later);
      }
    }
    if (extrapolates) {
      this.draw(firstPoint, secondPoint, first, firstPoint);
      this.draw(later, earlier, later + 1, end);
    }
  }
}

export function fillGaps(
  record: usize,
  values: usize,
  present: usize,
  keys: usize,
  keyed: usize,
  isWhole: bool,
  extrapolates: bool,
  partitions: usize,
  partitionCount: i32,
): void {
  const lines = changetype<Lines>(record);
  lines.values = values;
  lines.present = present;
  lines.isWhole = isWhole;
  lines.keys = keys;
  lines.keyed = keyed;
  for (let partition = 0; partition < partitionCount; partition++) {
    const first = get<i32>(partitions, partition);
    lines.fillPartition(first, get<i32>(partitions, partition + 1), extrapolates);
  }
}
