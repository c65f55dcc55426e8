/** One row of the grid: its number, and those of its cells that are in view. */
// biome-ignore-all lint/a11y/useSemanticElements: a virtual grid cannot be laid out as a table.
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid holds the focus and names its active cell.
import type { JSX } from "preact";
import { displayText, isFigures, rowNumber } from "../data/cell-format.ts";
import { classNames } from "../data/class-names.ts";
import type { GridColumn } from "./column-layout.ts";
import { contains, rangeOf, type Selection } from "./selection.ts";
import type { GridCells } from "./use-grid-cells.ts";
import type { RowMark } from "./use-row-marks.ts";

interface GridRowProps {
  readonly row: number;
  readonly top: number;
  readonly columns: readonly GridColumn[];
  readonly cells: GridCells;
  readonly selection?: Selection;
  readonly mark: RowMark;
  readonly activeId: string;
}

export function GridRow(props: GridRowProps): JSX.Element {
  const { row, top, columns, cells, selection, mark, activeId } = props;
  const range = selection && rangeOf(selection);
  return (
    <div
      class={`grid-row ${mark ?? ""}`}
      style={{ top: `${top}px` }}
      role="row"
      aria-rowindex={row + 2}
      data-row={row}
    >
      <div class="grid-gutter" role="rowheader" aria-colindex={1}>
        {rowNumber(row + 1)}
      </div>
      {columns.map(({ index, type, numeric, windowed, left, width, decimals }) => {
        const cell = cells.at(row, index);
        const active = selection?.active.row === row && selection.active.column === index;
        const looks = {
          numeric,
          figures: isFigures(type),
          windowed,
          active,
          null: cell === null,
          waiting: cell === undefined,
        };
        return (
          <div
            key={index}
            id={active ? activeId : undefined}
            class={classNames("grid-cell", looks)}
            style={{ left: `${left}px`, width: `${width}px` }}
            role="gridcell"
            aria-colindex={index + 2}
            aria-selected={range !== undefined && contains(range, row, index)}
            aria-description={cell === null ? "No value" : undefined}
            title={cell ?? undefined}
            data-column={index}
          >
            {cell === undefined ? "" : displayText(cell, type, decimals)}
          </div>
        );
      })}
    </div>
  );
}
