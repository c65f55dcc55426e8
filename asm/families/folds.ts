/** The kernels of the aggregates whose method is "fold", each under its function's name. */
export * from "../window/aggregates/bits";
export * from "../window/aggregates/product";
export * from "../window/aggregates/regressions";
export * from "../window/aggregates/spreads";
export * from "../window/aggregates/weighted";
