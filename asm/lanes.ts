/**
 * Arithmetic for expressions, on a block of doubles at a time.
 *
 * The module is a small calculator with its own fixed memory. Values are read into the left and right
 * lanes, each operation leaves its result in the left, and a store converts that back. Every function
 * takes the count of rows, costs O(1) a row, and may touch one lane past an odd count.
 */
export * from "./lanes/convert";
export * from "./lanes/memory";
export * from "./lanes/operations";
