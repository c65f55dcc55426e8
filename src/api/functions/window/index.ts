/** The aggregate and window functions of the public API. */
export * from "./members.ts";
export * from "./ranks.ts";
export * from "./statistics.ts";
export * from "./totals.ts";
