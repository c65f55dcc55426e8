/** Kernels that order, group and move rows. */
export * from "./blocks";
export * from "./breaks";
export * from "./groups";
export * from "./keys";
export * from "./leading";
export * from "./matches";
export * from "./move";
export * from "./pack";
export * from "./radix";
export * from "./texts";
