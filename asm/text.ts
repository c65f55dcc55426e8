/**
 * Functions of text, on UTF-8 bytes.
 *
 * A kernel takes a count of rows and a pointer for each argument. A text argument holds two addresses a
 * row, where its bytes start and end, and an integer one holds an i32. Results go where `beginOutput` said.
 * Every block is followed by 32 bytes that may be read and overwritten, so loops need no tail.
 */
export * from "./text/joins";
export * from "./text/letters";
export { beginLike, matchLike } from "./text/like";
export * from "./text/numbers";
export { beginOutput, entryCount, missCount, overflowed } from "./text/output";
export * from "./text/parts";
export * from "./text/positions";
export { beginRegex, matchRegex } from "./text/regex/rows";
export * from "./text/spans";

export function heapBase(): usize {
  return __heap_base;
}
