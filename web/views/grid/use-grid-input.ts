/** Turns keys and the pointer into a grid's selection, sorting and copying. */
import { useSignal } from "@preact/signals";
import { useRef } from "preact/hooks";
import type { CellRange } from "sashframe/tooling";
import type { HeldResult } from "../data/use-held-result.ts";
import { copyRange } from "./copy.ts";
import {
  type CellAddress,
  cellAfterKey,
  HEADER_ROW,
  rangeOf,
  type Selection,
  select,
} from "./selection.ts";

/** A cell was reached with the arrow keys, clicked, or chosen with Enter. */
export type CellGesture = "move" | "click" | "enter";

interface GridInputOptions {
  readonly result: HeldResult;
  readonly columnCount: number;
  readonly pageRows: number;
  readonly reveal: (cell: CellAddress) => void;
  readonly onSort: (column: number) => void;
  readonly onCell?: (cell: CellAddress, gesture: CellGesture) => void;
}

export interface GridInput {
  readonly selection?: Selection;
  /** The selected cells, unless they are in the header. */
  readonly range?: CellRange;
  readonly message?: string;
  moveTo(cell: CellAddress): void;
  copy(): void;
  readonly handlers: {
    onKeyDown(event: KeyboardEvent): void;
    onMouseDown(event: MouseEvent): void;
    onMouseOver(event: MouseEvent): void;
    onClick(event: MouseEvent): void;
  };
}

function cellUnder(event: Event): CellAddress | undefined {
  const cell = (event.target as Element).closest<HTMLElement>("[data-column]");
  const row = cell?.parentElement?.dataset.row;
  return cell ? { row: Number(row), column: Number(cell.dataset.column) } : undefined;
}

export function useGridInput(options: GridInputOptions): GridInput {
  const { result, columnCount, pageRows, reveal, onSort, onCell } = options;
  const { rowCount } = result;
  const selection = useSignal<Selection | undefined>(undefined);
  const message = useSignal<string | undefined>(undefined);
  const dragging = useRef(false);

  function selectedRange(): CellRange | undefined {
    const range = selection.value && rangeOf(selection.value);
    return range && range.row !== HEADER_ROW && range.row < rowCount ? range : undefined;
  }

  function moveTo(cell: CellAddress, stretch = false): void {
    selection.value = select(selection.peek(), cell, stretch);
    message.value = undefined;
  }

  function choose(cell: CellAddress, gesture: CellGesture): void {
    if (cell.row !== HEADER_ROW) {
      onCell?.(cell, gesture);
    } else if (gesture !== "move") {
      onSort(cell.column);
    }
  }

  async function copy(): Promise<void> {
    const range = selectedRange();
    message.value = range && (await copyRange(result.frame, range, rowCount));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const active = selection.peek()?.active;
    const size = { rowCount, columnCount, pageRows };
    const next = cellAfterKey(event, active ?? { row: HEADER_ROW, column: 0 }, size);
    const command = event.ctrlKey || event.metaKey;
    if (next) {
      moveTo(next, event.shiftKey);
      reveal(next);
      if (!event.shiftKey) {
        choose(next, "move");
      }
    } else if (command && event.key === "a") {
      moveTo({ row: rowCount - 1, column: columnCount - 1 });
      moveTo({ row: 0, column: 0 }, true);
    } else if (command && event.key === "c") {
      copy();
    } else if (active && !command && (event.key === "Enter" || event.key === " ")) {
      choose(active, "enter");
    } else {
      return;
    }
    event.preventDefault();
  }

  function onMouseDown(event: MouseEvent): void {
    const cell = cellUnder(event);
    dragging.current = cell !== undefined && event.button === 0;
    if (cell && dragging.current) {
      moveTo(cell, event.shiftKey);
    }
  }

  function onMouseOver(event: MouseEvent): void {
    const cell = cellUnder(event);
    dragging.current &&= event.buttons === 1;
    if (cell && dragging.current) {
      moveTo(cell, true);
    }
  }

  function onClick(event: MouseEvent): void {
    const cell = cellUnder(event);
    if (cell && !event.shiftKey) {
      choose(cell, "click");
    }
  }

  return {
    selection: selection.value,
    range: selectedRange(),
    message: message.value,
    moveTo,
    copy,
    handlers: { onKeyDown, onMouseDown, onMouseOver, onClick },
  };
}
