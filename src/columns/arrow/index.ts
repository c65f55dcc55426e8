/** Converts between tables and Apache Arrow, without importing the library until a table is built. */
export { type ArrowBuffers, layingOutForArrow, toArrowBuffers } from "./buffers.ts";
export { tableFromArrow } from "./from-arrow.ts";
export { arrowTableOf } from "./to-arrow.ts";
