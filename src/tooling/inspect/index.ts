/** What a page needs to show a result: its cells as text, and the window frames behind them. */
export { type Cell, type CellOptions, type CellRange, readCells, withRowNumbers } from "./cells.ts";
export { windowCode } from "./code.ts";
export type { FrameExplanation, FrameNotice, RowSpan, WindowRow } from "./explanation.ts";
export type { BoundSpec, FrameSpec } from "./frame-spec.ts";
export { FrameInspector } from "./inspector.ts";
export { windowedColumns } from "./lineage.ts";
export { type TracedWindow, traceWindows, withWindowFrame } from "./traced-window.ts";
