/** The public API's functions of dates and times. */
export * from "./buckets.ts";
export * from "./dates.ts";
export type { GapFillOptions, TimeConstant } from "./gap-fill-options.ts";
export * from "./making.ts";
export * from "./timestamps.ts";
export * from "./zones.ts";
