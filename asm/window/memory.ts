/** Typed access to the arrays that the engine lays out. */

export function read<T>(array: usize, index: i32): T {
  return load<T>(array + ((index as usize) << alignof<T>()));
}

export function write<T>(array: usize, index: i32, value: T): void {
  store<T>(array + ((index as usize) << alignof<T>()), value);
}

/** The address of an element. */
export function offsetBy<T>(array: usize, index: i32): usize {
  return array + ((index as usize) << alignof<T>());
}

/** An element of an array of records. Classes here only describe memory: none is ever constructed. */
export function recordAt<Record>(array: usize, index: i32): Record {
  return changetype<Record>(array + (index as usize) * offsetof<Record>());
}

/** The input row at a position. A null `rows` stands for the input's own order. */
export function rowAt(rows: usize, position: i32): i32 {
  return rows == 0 ? position : read<i32>(rows, position);
}

export function clamp(value: i32, lowest: i32, highest: i32): i32 {
  return min(max(value, lowest), highest);
}
