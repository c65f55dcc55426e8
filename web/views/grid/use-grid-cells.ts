/** Fetches the cells that a grid has in view, in blocks of rows and columns. */
import { useCallback } from "preact/hooks";
import type { DataFrame } from "sashframe";
import { type Cell, readCells } from "sashframe/tooling";
import { PAGE_ROWS, pagesCovering, usePages } from "../data/use-pages.ts";
import type { ColumnLayout, GridColumn } from "./column-layout.ts";

const PAGE_COLUMNS = 16;

/** More characters than the widest column shows. */
const LONGEST_CELL = 120;

export interface GridCells {
  /** Undefined until the cell has arrived. */
  at(row: number, column: number): Cell | undefined;
  readonly complete: boolean;
  readonly error?: unknown;
}

export function useGridCells(
  frame: DataFrame,
  layout: ColumnLayout,
  rows: { readonly start: number; readonly end: number },
  columns: readonly GridColumn[],
): GridCells {
  const across = Math.ceil(layout.columns.length / PAGE_COLUMNS);
  const load = useCallback(
    async (page: number, signal: AbortSignal) => {
      const row = Math.floor(page / across) * PAGE_ROWS;
      const column = (page % across) * PAGE_COLUMNS;
      const range = { row, rowCount: PAGE_ROWS, column, columnCount: PAGE_COLUMNS };
      const cells = await readCells(frame, range, { signal, maxLength: LONGEST_CELL });
      layout.learn(column, cells);
      return cells;
    },
    [frame, layout],
  );

  const firstColumn = columns[0]?.index ?? 0;
  const columnPages = pagesCovering(firstColumn, firstColumn + columns.length, PAGE_COLUMNS);
  const wanted = pagesCovering(rows.start, rows.end).flatMap((down) =>
    columnPages.map((along) => down * across + along),
  );
  const pages = usePages(load, wanted);
  return {
    ...pages,
    at(row, column) {
      const page = Math.floor(row / PAGE_ROWS) * across + Math.floor(column / PAGE_COLUMNS);
      return pages.at(page)?.[row % PAGE_ROWS]?.[column % PAGE_COLUMNS];
    },
  };
}
