/** The scalar functions of the public API. */
export * from "../time/index.ts";
export type { ColumnOrNumber } from "./arguments.ts";
export * from "./arrays.ts";
export * from "./collections.ts";
export * from "./conditionals.ts";
export * from "./lambdas.ts";
export * from "./maps.ts";
export * from "./maths.ts";
export * from "./rounding.ts";
export * from "./text/editing.ts";
export * from "./text/encodings.ts";
export * from "./text/formats.ts";
export * from "./text/json.ts";
export * from "./text/regex.ts";
export * from "./text/strings.ts";
export * from "./trigonometry.ts";
