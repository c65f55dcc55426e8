/** For pages that host other people's queries: sandboxes, editors and the frame inspector. */
export * from "./functions.ts";
export * from "./inspect/index.ts";
export * from "./ports.ts";
export * from "./spark.ts";
export * from "./sql.ts";
