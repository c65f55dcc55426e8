/** The current row's partition in window order: a virtual list with the frame drawn over it. */
import type { JSX } from "preact";
import { useCallback, useId, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { FrameExplanation, FrameInspector, WindowRow } from "sashframe/tooling";
import { rowNumber } from "../../data/cell-format.ts";
import { textWidth } from "../../data/text-width.ts";
import { PAGE_ROWS, pagesCovering, usePages } from "../../data/use-pages.ts";
import { ROW_HEIGHT, useVirtualRows, type VirtualRows } from "../../data/use-virtual-rows.ts";
import type { Focus } from "../use-focused-row.ts";
import type { FrameEditor } from "../use-frame-editor.ts";
import type { Playback } from "../use-playback.ts";
import {
  cellClass,
  fitting,
  type PartitionColumn,
  partitionColumns,
  trackOf,
  widenFor,
} from "./columns.ts";
import { FrameBox } from "./FrameBox.tsx";
import { boxOver, HEADER_HEIGHT, lineCountOf, lineOf, positionAt, topLineFor } from "./geometry.ts";
import { PartitionBar } from "./PartitionBar.tsx";
import { PartitionRow } from "./PartitionRow.tsx";
import "./overlays.css";
import "./partition.css";

/** What a row has beside its number and its columns. */
const MARGINS_AND_TAG_WIDTH = 80;
const WEIGHT_WIDTH = 84;
const NUMBER_FONT_SIZE = 11;

interface PartitionProps {
  readonly inspector: FrameInspector;
  readonly explanation: FrameExplanation;
  readonly valueName: string;
  readonly isDropped: boolean;
  readonly isSettled: boolean;
  readonly request: { readonly takesFocus: boolean };
  readonly focus: Focus;
  readonly playback: Playback;
  readonly editor?: FrameEditor;
}

/** The rows on the lines that are drawn, so far as they have arrived. */
function useDrawnRows(
  inspector: FrameInspector,
  current: WindowRow,
  lines: VirtualRows,
): WindowRow[] {
  const start = Math.max(current.partitionStart, positionAt(current, lines.start));
  const end = Math.min(current.partitionEnd, positionAt(current, lines.end));
  const load = useCallback(
    (page: number, signal: AbortSignal) => inspector.rows(page * PAGE_ROWS, PAGE_ROWS, { signal }),
    [inspector],
  );
  const wanted = pagesCovering(start, end);
  const pages = usePages(load, wanted);
  return wanted
    .flatMap((page) => pages.at(page) ?? [])
    .filter(({ position }) => position >= start && position < end);
}

/** An arrow from a row whose value is taken to the row that takes it. */
function SourceArrow(props: {
  source: number;
  row: WindowRow;
  lines: VirtualRows;
}): JSX.Element | null {
  const { source, row, lines } = props;
  if (source === row.position) {
    return null;
  }
  const [from, to] = [source, row.position].map((position) => lineOf(row, position) + 0.5);
  const style = boxOver(lines, Math.min(from, to), Math.max(from, to));
  return <div class={`source-arrow ${from < to ? "from-above" : "from-below"}`} style={style} />;
}

function stepByKey(event: KeyboardEvent, props: PartitionProps, page: number): void {
  const { focus, playback } = props;
  const { row } = props.explanation;
  const actions: Record<string, (() => void) | undefined> = {
    ArrowUp: () => focus.moveBy(-1),
    ArrowDown: () => focus.moveBy(1),
    PageUp: () => focus.moveBy(-page),
    PageDown: () => focus.moveBy(page),
    Home: () => focus.moveTo(row.partitionStart),
    End: () => focus.moveTo(row.partitionEnd - 1),
    ArrowLeft: () => focus.moveTo(row.partitionStart - 1),
    ArrowRight: () => focus.moveTo(row.partitionEnd),
    " ": playback.toggle,
  };
  const action = actions[event.key];
  if (action) {
    event.preventDefault();
    playback.pause();
    action();
  }
}

function Header({
  columns,
  hasWeights,
}: {
  columns: readonly PartitionColumn[];
  hasWeights: boolean;
}): JSX.Element {
  return (
    <div class="partition-header" aria-hidden="true">
      <span />
      {columns.map((column, at) => (
        <span key={at} class={cellClass(column)} title={column.label}>
          {column.label}
        </span>
      ))}
      {hasWeights && <span class="partition-cell numeric">weight</span>}
    </div>
  );
}

function PartitionList(props: PartitionProps): JSX.Element {
  const { inspector, explanation, request, focus, playback, editor, isSettled } = props;
  const { row } = explanation;
  const lineCount = lineCountOf(row);
  const lines = useVirtualRows(lineCount, HEADER_HEIGHT);
  const rows = useDrawnRows(inspector, row, lines);
  const allColumns = useMemo(() => partitionColumns(inspector, props.valueName), []);
  widenFor(allColumns, rows);
  const numberWidth = textWidth(rowNumber(lineCount), NUMBER_FONT_SIZE) + 10;
  const weightWidth = explanation.weights ? WEIGHT_WIDTH : 0;
  const room = lines.width - numberWidth - weightWidth - MARGINS_AND_TAG_WIDTH;
  const columns = fitting(allColumns, room);
  const heaviest = useMemo(() => Math.max(...(explanation.weights?.shares ?? [])), [explanation]);
  const list = useRef<HTMLDivElement | null>(null);
  const currentId = useId();

  useLayoutEffect(() => {
    // Rows must not move under a pointer that is dragging a bound across them.
    if (lines.width > 0 && !lines.ref.current?.querySelector(".frame-handle.held")) {
      lines.glideToRow(topLineFor(explanation, lines));
    }
  }, [row, lines.rowsInView]);
  useLayoutEffect(() => {
    if (request.takesFocus) {
      list.current?.focus({ preventScroll: true });
    }
  }, [request]);

  function onClick(event: MouseEvent): void {
    const clicked = (event.target as Element).closest<HTMLElement>("[data-position]");
    if (clicked) {
      list.current?.focus({ preventScroll: true });
      playback.pause();
      focus.moveTo(Number(clicked.dataset.position));
    }
  }

  const whole = inspector.window.partitionBy.length > 0 ? "partition" : "table";
  const style = {
    "--row-height": `${ROW_HEIGHT}px`,
    "--header-height": `${HEADER_HEIGHT}px`,
    "--number-width": `${numberWidth}px`,
    "--columns": [...columns.map(trackOf), weightWidth ? `${weightWidth}px` : ""].join(" "),
    "--heaviest": heaviest > 0 ? heaviest : 1,
  };
  return (
    <div ref={lines.ref} class="partition-scroller" style={style} tabIndex={-1}>
      <Header columns={columns} hasWeights={weightWidth > 0} />
      <div class="partition-lines" style={{ height: `${lines.contentHeight}px` }}>
        <p class="partition-end" style={{ top: `${lines.offsetOf(0)}px` }}>
          Start of {whole}
        </p>
        <div
          ref={list}
          role="listbox"
          tabIndex={0}
          aria-label="Rows in window order"
          aria-busy={rows.length === 0}
          aria-activedescendant={
            rows.some(({ position }) => position === row.position) ? currentId : undefined
          }
          onKeyDown={(event) => stepByKey(event, props, Math.floor(lines.rowsInView))}
          onClick={onClick}
        >
          {rows.map((drawn) => (
            <PartitionRow
              key={drawn.position}
              id={drawn.position === row.position ? currentId : undefined}
              row={drawn}
              top={lines.offsetOf(lineOf(row, drawn.position))}
              {...{ explanation, columns }}
            />
          ))}
        </div>
        {lines.end === lineCount && (
          <p class="partition-end" style={{ top: `${lines.offsetOf(lineCount - 1)}px` }}>
            End of {whole}
          </p>
        )}
        {explanation.sources.map((source, at) => (
          <SourceArrow key={at} {...{ source, row, lines }} />
        ))}
        {editor && <FrameBox {...{ row, lines, editor, isSettled }} />}
      </div>
    </div>
  );
}

export function Partition(props: PartitionProps): JSX.Element {
  const { inspector, explanation, focus, playback } = props;
  const { window } = inspector;
  function step(steps: number): void {
    playback.pause();
    focus.moveBy(steps);
  }
  return (
    <div class="partition">
      <PartitionBar {...props} row={explanation.row} onStep={step} />
      <PartitionList
        key={JSON.stringify([
          props.valueName,
          window.text,
          window.partitionBy,
          window.orderBy,
          inspector.label,
        ])}
        {...props}
      />
    </div>
  );
}
