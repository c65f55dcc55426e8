/** The aggregate and window functions of the public API. */
export * from "./members.ts";
export * from "./pairs.ts";
export * from "./ranks.ts";
export * from "./series.ts";
export * from "./statistics.ts";
export * from "./totals.ts";
