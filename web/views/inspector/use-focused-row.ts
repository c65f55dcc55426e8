/** Keeps the inspector on one row of a window as the user steps, selects, sorts and reframes. */
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { type FrameExplanation, FrameInspector, type TracedWindow } from "sashframe/tooling";
import { useResource } from "../data/use-resource.ts";

export interface FocusedRow {
  readonly inspector: FrameInspector;
  /** Missing where the selected result row did not come through this window. */
  readonly explanation?: FrameExplanation;
  /** Null where a later step of the query dropped the row. */
  readonly resultRow: number | null;
}

export interface Focus {
  readonly value?: FocusedRow;
  readonly error?: unknown;
  readonly pending: boolean;
  moveTo(position: number): void;
  /** Counts from the row last asked for, which may not be on show yet. */
  moveBy(steps: number): void;
}

/** It starts at a result row, and then holds on to the position, which outlasts a sort or a new frame. */
interface Cursor {
  readonly resultRow: number;
  position?: number;
}

interface FocusOptions {
  readonly window: TracedWindow;
  readonly resultRow: number;
  /** When any of these changes, the cursor starts again from `resultRow`. */
  readonly restartOn: readonly unknown[];
  readonly onResultRow: (row: number) => void;
}

async function focusOn(
  inspector: FrameInspector,
  cursor: Cursor,
  signal: AbortSignal,
): Promise<FocusedRow> {
  let resultRow: number | null = cursor.resultRow;
  if (cursor.position === undefined) {
    const [position] = await inspector.positionsOf(resultRow, 1, { signal });
    // With no row of the result to go by, it starts from the window's first.
    if ((position === undefined || inspector.isAside) && inspector.rowCount > 0) {
      cursor.position ??= 0;
      resultRow = null;
    }
    cursor.position ??= position ?? undefined;
  } else {
    // An earlier window's new frame can change how many rows reach this one.
    cursor.position = Math.max(0, Math.min(cursor.position, inspector.rowCount - 1));
    resultRow = await inspector.resultRowOf(cursor.position, { signal });
  }
  if (cursor.position === undefined || inspector.rowCount === 0) {
    return { inspector, resultRow };
  }
  return {
    inspector,
    resultRow,
    explanation: await inspector.explain(cursor.position, { signal }),
  };
}

export function useFocusedRow({ window, resultRow, restartOn, onResultRow }: FocusOptions): Focus {
  const opened = useResource<FrameInspector>(
    (signal, previous) => FrameInspector.open(window, { signal, previous }),
    [window],
    { release: (inspector) => inspector.close() },
  );
  const inspector = opened.pending ? undefined : opened.value;

  const cursor = useRef<Cursor>({ resultRow });
  const [, redraw] = useState<Cursor>();
  const start = useMemo(() => ({ resultRow, reported: resultRow }), restartOn);
  const lastStart = useRef(start);
  if (start !== lastStart.current || resultRow !== start.reported) {
    lastStart.current = start;
    start.reported = resultRow;
    cursor.current = { resultRow };
  }

  const shown = useRef<FocusedRow | undefined>(undefined);
  const wanted = cursor.current;
  const focused = useResource(
    async (signal) => inspector && focusOn(inspector, wanted, signal),
    [inspector, wanted],
    { patient: true },
  );
  shown.current = focused.value ?? shown.current;

  useLayoutEffect(() => {
    const row = focused.value?.resultRow ?? null;
    if (row !== null && row !== resultRow && !focused.pending) {
      start.reported = row;
      onResultRow(row);
    }
  }, [focused.value]);

  function moveTo(position: number): void {
    const last = (shown.current?.inspector.rowCount ?? 0) - 1;
    cursor.current = { resultRow, position: Math.max(0, Math.min(last, position)) };
    redraw(cursor.current);
  }

  return {
    value: shown.current,
    error: opened.error ?? focused.error,
    pending: opened.pending || focused.pending,
    moveTo,
    moveBy: (steps) => moveTo((cursor.current.position ?? 0) + steps),
  };
}
