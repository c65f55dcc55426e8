/**
 * Dates and times for expressions, on a block of rows at a time.
 *
 * The module has its own fixed memory, and each step changes a block in place. Truncating to a local
 * month, say, is `toLocal`, `splitTimes`, `dateParts`, `joinTimes` and `toInstants`. Every
 * step takes the count of rows, costs O(1) a row, and may touch three rows past it.
 */
export * from "./time/block";
export * from "./time/buckets";
export * from "./time/clock";
export * from "./time/dates";
export * from "./time/format";
export { PAGE_SLOTS, SLOT_BITS, toInstants, toLocal, useZone } from "./time/zone";
