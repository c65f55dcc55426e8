/** The public API but for `createSession`, which the sandbox and the standalone bundle supply themselves. */

export { type ErrorCode, type ErrorDetails, SashframeError, type Span } from "../plan/errors.ts";
export type {
  PlanDescription,
  StepDescription,
  StepMeasurement,
  WindowFunctionDescription,
} from "../plan/explain/describe.ts";
export type { ExplainLevel } from "../plan/explain/text.ts";
export type { DataType, Field, StructType } from "../plan/types/data-type.ts";
export type { FrameBoundary, WindowFrame } from "../plan/window/frame-model.ts";
export type { ActionOptions, Progress } from "../protocol/task.ts";
export { Column } from "./column.ts";
export { DataFrame } from "./data-frame.ts";
export type * from "./files/index.ts";
export type { JoinAsOfOptions } from "./frame/as-of-join.ts";
export type { DropNaOptions } from "./frame/cleaning/missing-values.ts";
export type { DataFrameNaFunctions } from "./frame/cleaning/na.ts";
export type { GroupedData } from "./frame/grouping/grouped-data.ts";
export type { Pending } from "./frame/grouping/pending.ts";
export type { JoinKind, JoinOn } from "./frame/join-arguments.ts";
export type { ResampleOptions } from "./frame/resample.ts";
export type { ShowOptions } from "./frame/show.ts";
export type { SampleOptions } from "./frame/statistics/sampling.ts";
export type { DataFrameStatFunctions } from "./frame/statistics/stat.ts";
export type { FrameOffset } from "./frame-bounds.ts";
export * from "./functions/basics.ts";
export * from "./functions/grouping.ts";
export * from "./functions/scalar/index.ts";
export * from "./functions/synonyms/other-names.ts";
export * from "./functions/synonyms/plain-forms.ts";
export { frameUdf, runningUdf, udf } from "./functions/udf.ts";
export * from "./functions/window/index.ts";
export type { ColumnOrLiteral, ColumnOrName, LiteralValue } from "./operands.ts";
export type * from "./operators/options.ts";
export type { WindowFrameOptions } from "./operators/window-frame.ts";
export type { AnyRow } from "./row-types.ts";
export type { Session, SessionCatalog, SqlParameters } from "./session.ts";
export type { Schema } from "./values/local-table.ts";
export { type RangeOptions, Window, type WindowSpec } from "./window-spec.ts";
