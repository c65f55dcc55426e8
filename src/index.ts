/** Sashframe's public API. Whatever is exported here is kept in every later release. */
export { Column } from "./api/column.ts";
export { createSession, type SessionOptions } from "./api/create-session.ts";
export { DataFrame } from "./api/data-frame.ts";
export type * from "./api/files/index.ts";
export type { GroupedData } from "./api/frame/grouped-data.ts";
export type { JoinKind, JoinOn } from "./api/frame/join-arguments.ts";
export type { DropNaOptions } from "./api/frame/missing-values.ts";
export type { ShowOptions } from "./api/frame/show.ts";
export * from "./api/functions/basics.ts";
export * from "./api/functions/scalar/index.ts";
export { udf } from "./api/functions/udf.ts";
export * from "./api/functions/window/index.ts";
export type { ColumnOrLiteral, ColumnOrName, LiteralValue } from "./api/operands.ts";
export type * from "./api/operators/options.ts";
export type { WindowFrameOptions } from "./api/operators/window-frame.ts";
export type { AnyRow } from "./api/row-types.ts";
export type { Session, SessionCatalog, SqlParameters } from "./api/session.ts";
export type { Schema } from "./api/values/local-table.ts";
export { type FrameOffset, Window, type WindowSpec } from "./api/window-spec.ts";
export { type ErrorCode, type ErrorDetails, SashframeError, type Span } from "./plan/errors.ts";
export type {
  PlanDescription,
  StepDescription,
  StepMeasurement,
  WindowFunctionDescription,
} from "./plan/explain/describe.ts";
export type { ExplainLevel } from "./plan/explain/text.ts";
export type { DataType, Field, StructType } from "./plan/types/data-type.ts";
export type { FrameBoundary, WindowFrame } from "./plan/window/frame-model.ts";
export type { ActionOptions, Progress } from "./protocol/task.ts";
