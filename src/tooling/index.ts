/** For pages that host other people's queries: sandboxes, editors and the frame inspector. */

export { sparkSqlOf } from "../api/frame/spark-sql.ts";
export * as library from "../api/index.ts";
export { quoteName } from "../plan/expression/literal-sql.ts";
export * from "./check-sql.ts";
export * from "./functions.ts";
export * from "./inspect/index.ts";
export * from "./pasted.ts";
export * from "./ports.ts";
export * from "./source/placed-columns.ts";
export * from "./source/sql-selection.ts";
export * from "./source/sql-statements.ts";
export * from "./source/sql-tables.ts";
export { isSameSql } from "./source/sql-tokens.ts";
export * from "./source/sql-window.ts";
export * from "./source/window-source.ts";
export * from "./spark.ts";
export * from "./sql.ts";
export * from "./start-session.ts";
export * from "./zone.ts";
