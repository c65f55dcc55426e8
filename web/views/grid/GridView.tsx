/** A virtual grid over a result that the worker holds. It draws and fetches only what is in view. */
// biome-ignore-all lint/a11y/useSemanticElements: a virtual grid cannot be laid out as a table.
import type { JSX } from "preact";
import { useId, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { windowedColumns } from "sashframe/tooling";
import { classNames } from "../data/class-names.ts";
import type { HeldResult, SortChoice } from "../data/use-held-result.ts";
import { ROW_HEIGHT, useVirtualRows } from "../data/use-virtual-rows.ts";
import { Failure } from "../Status.tsx";
import type { Spotlight } from "../spotlight.ts";
import { isSortable } from "../view-state.ts";
import { ColumnLayout, gutterWidth } from "./column-layout.ts";
import { GridFooter } from "./GridFooter.tsx";
import { GridHeader } from "./GridHeader.tsx";
import { GridRow } from "./GridRow.tsx";
import { type CellAddress, HEADER_ROW } from "./selection.ts";
import { useGridCells } from "./use-grid-cells.ts";
import { type CellGesture, useGridInput } from "./use-grid-input.ts";
import { useRowMarks } from "./use-row-marks.ts";
import "./grid.css";

const HEADER_HEIGHT = 44;

/** So much of a column can be out of view with nothing lost. */
const CELL_PADDING = 8;

/** Pixels of columns drawn beyond each side. */
const SPARE_WIDTH = 240;

interface GridViewProps {
  /** Its columns must stay the same; its rows may change. */
  readonly result: HeldResult;
  readonly label: string;
  readonly sort?: SortChoice;
  readonly onSort: (sort: SortChoice | undefined) => void;
  /** Given where cells can be inspected. */
  readonly onCell?: (cell: CellAddress, gesture: CellGesture) => void;
  /** The cell under inspection, which the selection follows. */
  readonly inspected?: CellAddress;
  readonly spotlight?: Spotlight;
  /** For each column, whether a frame that is only being tried has a part in it. */
  readonly tried?: readonly boolean[];
}

/** Ascending, then descending, then the query's own order. */
function nextSort(sort: SortChoice | undefined, column: number): SortChoice | undefined {
  if (sort?.column !== column) {
    return { column, descending: false };
  }
  return sort.descending ? undefined : { column, descending: true };
}

export function GridView(props: GridViewProps): JSX.Element {
  const { result, label, sort, onSort, onCell, inspected, spotlight } = props;
  const { frame, rowCount } = result;
  const layout = useMemo(
    () => new ColumnLayout(frame.dtypes, onCell ? windowedColumns(frame) : []),
    [],
  );
  const rows = useVirtualRows(rowCount, HEADER_HEIGHT);
  const gutter = gutterWidth(rowCount);
  const totalWidth = layout.totalWidth.value;
  const overflow = gutter + totalWidth - CELL_PADDING - rows.width;
  const columns = layout.between(rows.left - SPARE_WIDTH, rows.width + 2 * SPARE_WIDTH);
  const cells = useGridCells(frame, layout, rows, columns);
  const markOf = useRowMarks(spotlight, rows);
  const activeId = useId();
  const position = spotlight?.explanation.row.position;
  const positionWhenSorted = useRef<number | undefined>(undefined);

  function reveal(cell: CellAddress): void {
    const element = rows.ref.current as HTMLElement;
    const { left, width } = layout.columns[cell.column];
    const leftmost = layout.edgeFrom(left + width - CELL_PADDING + gutter - element.clientWidth);
    element.scrollLeft = Math.min(left, Math.max(element.scrollLeft, leftmost));
    rows.reveal(cell.row, cell.row + 1);
  }

  const input = useGridInput({
    result,
    columnCount: layout.columns.length,
    pageRows: Math.max(2, Math.floor(rows.rowsInView)),
    reveal,
    onSort(column) {
      if (isSortable(layout.columns[column].type)) {
        positionWhenSorted.current = position;
        rows.scrollToRow(0);
        onSort(nextSort(sort, column));
      }
    },
    onCell,
  });
  const active = input.selection?.active;
  // The first cells to arrive settle the columns' widths.
  const hasCells = layout.hasLearnt;

  useLayoutEffect(() => {
    // Whoever sorts wants to see the first rows, not where the inspected one went.
    const hasOnlyBeenSorted = position !== undefined && position === positionWhenSorted.current;
    if (inspected && rows.width > 0 && !hasOnlyBeenSorted) {
      positionWhenSorted.current = undefined;
      const row = Math.min(inspected.row, rowCount - 1);
      const cell = active?.row === row ? active : { row, column: inspected.column };
      if (row < rows.topRow - 2 || row > rows.topRow + rows.rowsInView + 2) {
        rows.scrollToRow(Math.round(row - rows.rowsInView * 0.7));
      }
      if (row !== active?.row) {
        input.moveTo(cell);
      }
      reveal(cell);
    }
  }, [inspected?.row, inspected?.column, rows.width, rows.rowsInView, hasCells]);

  const drawn = Array.from({ length: rows.end - rows.start }, (_, index) => rows.start + index);
  const activeIsDrawn =
    columns.some(({ index }) => index === active?.column) &&
    (active?.row === HEADER_ROW || drawn.some((row) => row === active?.row));
  return (
    <div
      class={classNames("grid-view", {
        "has-more-left": rows.left > 0,
        "has-more-right": rows.width > 0 && rows.left < overflow,
      })}
      style={{
        "--header-height": `${HEADER_HEIGHT}px`,
        "--row-height": `${ROW_HEIGHT}px`,
        "--gutter-width": `${gutter}px`,
        "--grid-width": `${gutter + totalWidth}px`,
        "--view-width": `${rows.width}px`,
        "--scroll-range": `${layout.edgeFrom(overflow)}px`,
      }}
    >
      {cells.error !== undefined && <Failure error={cells.error} />}
      <div
        ref={rows.ref}
        class="grid"
        role="grid"
        tabIndex={0}
        aria-label={label}
        aria-readonly
        aria-multiselectable
        aria-busy={!cells.complete}
        aria-rowcount={rowCount + 1}
        aria-colcount={layout.columns.length + 1}
        aria-activedescendant={activeIsDrawn ? activeId : undefined}
        {...input.handlers}
      >
        <GridHeader
          columns={columns}
          sort={sort}
          tried={props.tried}
          activeColumn={active?.row === HEADER_ROW ? active.column : undefined}
          activeId={activeId}
        />
        <div class="grid-body" role="rowgroup" style={{ height: `${rows.contentHeight}px` }}>
          {drawn.map((row) => (
            <GridRow
              key={row}
              row={row}
              top={rows.offsetOf(row)}
              columns={columns}
              cells={cells}
              selection={input.selection}
              mark={markOf(row)}
              activeId={activeId}
            />
          ))}
        </div>
      </div>
      {rowCount === 0 && <p class="grid-empty">No rows</p>}
      <GridFooter
        frame={frame}
        range={input.range}
        isEmpty={rowCount === 0}
        canInspect={layout.columns.some((column) => column.windowed)}
        message={input.message}
        onCopy={input.copy}
      />
    </div>
  );
}
