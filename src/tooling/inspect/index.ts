/** What a page needs to show a result: its cells as text, and the window frames behind them. */
export {
  type Cell,
  type CellOptions,
  type CellRange,
  isValueOf,
  readCells,
  withRowNumbers,
} from "./cells.ts";
export type { FrameExplanation, FrameNotice, RowSpan, WindowRow } from "./explanation.ts";
export type { BoundSpec, FrameSpec } from "./frame-spec.ts";
export { FrameInspector } from "./inspector.ts";
export { countTwins, type TracedWindow, traceWindows, withWindowFrame } from "./traced-window.ts";
export { countWindows, windowedColumns } from "./tracing/lineage.ts";
export {
  frameCode,
  typescriptBound,
  typescriptOptions,
  type WindowText,
  windowCode,
} from "./wording/code.ts";
