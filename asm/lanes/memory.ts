/** Where the calculator keeps its block of rows. */

/** The rows in a block. */
export const BLOCK: i32 = 4096;

/** An f64 a row: the first operand, and then the result. */
export const LEFT: usize = memory.data(8 * BLOCK, 16);

/** An f64 a row: the second operand. */
export const RIGHT: usize = memory.data(8 * BLOCK, 16);

/** Integers of up to 16 bytes a row, on their way into lanes or out of them. */
export const RAW: usize = memory.data(16 * BLOCK, 16);

/** An i32 for each row that a store could not convert. */
export const MISSES: usize = memory.data(4 * BLOCK, 16);
