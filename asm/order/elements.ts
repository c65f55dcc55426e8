/** Reads and writes the elements of a buffer by index. */

export function get<T>(buffer: usize, index: i32): T {
  return load<T>(buffer + ((<usize>index) << alignof<T>()));
}

export function put<T>(buffer: usize, index: i32, value: T): void {
  store<T>(buffer + ((<usize>index) << alignof<T>()), value);
}

export function addressOf<T>(buffer: usize, index: i32): usize {
  return buffer + ((<usize>index) << alignof<T>());
}

/** Adds one to a counter, and gives what it was. */
export function bump<T>(counter: usize): i32 {
  const before = <i32>load<T>(counter);
  store<T>(counter, before + 1);
  return before;
}

/** A row's bit in one of Arrow's bitmaps. */
export function bitAt(bitmap: usize, row: i32): u8 {
  return <u8>((<i32>get<u8>(bitmap, row >> 3) >> (row & 7)) & 1);
}

/**
 * WebAssembly cannot prefetch. Reading this many scattered places in a loop with no other branch does as
 * well, since their cache misses overlap.
 */
export const FETCHED_TOGETHER = 64;

/** Stores a value at address 0, which nothing uses, so that the reads behind it are not optimised away. */
export function keepRead(value: i32): void {
  store<i32>(0, value);
}
