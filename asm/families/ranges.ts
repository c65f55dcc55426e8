/** The kernels of joins on inequalities, and of as-of joins. */
export * from "../join/draw";
export * from "../join/narrow";
export * from "../join/nearest";
