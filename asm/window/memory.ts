/** Reads the records and lists of rows that the engine lays out. */
import { get } from "../order/elements";

/** An element of an array of records. Classes here only describe memory: none is ever constructed. */
export function recordAt<Record>(array: usize, index: i32): Record {
  return changetype<Record>(array + (index as usize) * offsetof<Record>());
}

/** The input row at a position. A null `rows` stands for the input's own order. */
export function rowAt(rows: usize, position: i32): i32 {
  return rows == 0 ? position : get<i32>(rows, position);
}

export function clamp(value: i32, lowest: i32, highest: i32): i32 {
  return min(max(value, lowest), highest);
}
