/** The scalar functions of the public API. */
export * from "../time/index.ts";
export type { ColumnOrNumber } from "./arguments.ts";
export * from "./collections.ts";
export * from "./conditionals.ts";
export * from "./lambdas.ts";
export * from "./maths.ts";
export * from "./regex.ts";
export * from "./rounding.ts";
export * from "./strings.ts";
