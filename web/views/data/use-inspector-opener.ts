/** Opens, moves and closes a result's inspector, and sees to where the focus goes. */
import type { RefObject } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { DataFrame } from "sashframe";
import { countWindows, windowedColumns } from "sashframe/tooling";
import type { CellAddress } from "../grid/selection.ts";
import type { CellGesture } from "../grid/use-grid-input.ts";
import type { View } from "../view-state.ts";

/** Far enough down that a frame has rows on both sides. */
const FIRST_INSPECTED_ROW = 7;

/** As in views.css. */
const SIDE_BY_SIDE_WIDTH = 720;

export interface InspectorOpener {
  readonly canOpen: boolean;
  /** A new object each time that the user picks a cell. */
  readonly request: { readonly takesFocus: boolean };
  /** A plain column's cell moves an open inspector to its row, and opens none. */
  select(cell: CellAddress, gesture: CellGesture): void;
  open(rowCount: number): void;
  close(): void;
  resetFrame(): void;
}

export function useInspectorOpener(
  frame: DataFrame,
  { tab, inspect }: View,
  change: (part: Partial<View>) => void,
  root: RefObject<HTMLElement | null>,
): InspectorOpener {
  const windowed = useMemo(() => windowedColumns(frame), [frame]);
  const hasUnshown = useMemo(() => countWindows(frame, null) > 0, [frame]);
  const [request, setRequest] = useState({ takesFocus: false });

  function select({ row, column }: CellAddress, gesture: CellGesture): void {
    if (windowed[column] && column !== inspect?.column && (inspect || gesture !== "move")) {
      change({ inspect: { column, row } });
    } else if (inspect) {
      change({ inspect: { ...inspect, row } });
    }
    // In a small box the inspector hides the grid, which must not take the focus with it.
    const mayHideGrid = (root.current as HTMLElement).clientWidth < SIDE_BY_SIDE_WIDTH;
    setRequest({ takesFocus: gesture === "enter" || (gesture === "click" && mayHideGrid) });
  }

  function open(rowCount: number): void {
    change({ tab: tab === "chart" ? tab : "grid" });
    const column = windowed.includes(true) ? windowed.indexOf(true) : null;
    // A result that a window has filtered is read from its top.
    const row = column === null ? 0 : Math.max(0, Math.min(FIRST_INSPECTED_ROW, rowCount - 1));
    change({ inspect: inspect ?? { row, column } });
    setRequest({ takesFocus: true });
  }

  function close(): void {
    change({ inspect: undefined });
    const heir = tab === "chart" ? ".bar > :nth-last-child(1 of [aria-pressed])" : '[role="grid"]';
    requestAnimationFrame(() => root.current?.querySelector<HTMLElement>(heir)?.focus());
  }

  return {
    canOpen: windowed.includes(true) || hasUnshown,
    request,
    select,
    open,
    close,
    resetFrame: () => change({ inspect: inspect && { ...inspect, frame: undefined } }),
  };
}
