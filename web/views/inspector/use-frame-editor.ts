/** Tries other frames in place of a query's own, and says why when one is refused. */
import { useMemo, useState } from "preact/hooks";
import type { DataFrame } from "sashframe";
import { type FrameSpec, traceWindows } from "sashframe/tooling";
import type { Inspection } from "../view-state.ts";
import { dragged, type EditContext, inUnit, nudged, type Side } from "./frame-edits.ts";
import { reframed } from "./reframed.ts";
import type { FocusedRow } from "./use-focused-row.ts";

export interface FrameEditor {
  /** The frame last asked for, which the rows may not show yet. */
  readonly frame: FrameSpec;
  readonly isChanged: boolean;
  readonly error?: unknown;
  set(frame: FrameSpec): void;
  drag(side: Side, position: number): void;
  nudge(side: Side, by: 1 | -1): void;
  switchUnit(unit: FrameSpec["unit"]): void;
  reset(): void;
}

interface EditorOptions {
  readonly query: DataFrame;
  readonly inspection: Inspection;
  readonly focused?: FocusedRow;
  readonly onFrame: (frame: FrameSpec | undefined) => void;
}

interface Edits {
  readonly own: FrameSpec | null;
  /** Edits run in turn, each from the frame that the one before it left. */
  queue: Promise<void>;
  latest?: FrameSpec;
  /** The frame before a run of unit switches, so that switching back restores its offsets. */
  beforeSwitching?: FrameSpec;
}

/** Undefined for a function that has no frame. */
export function useFrameEditor(options: EditorOptions): FrameEditor | undefined {
  const { query, inspection, focused, onFrame } = options;
  const { column, call = 0 } = inspection;
  const edits = useMemo<Edits>(
    () => ({ own: traceWindows(query, column)[call].frame, queue: Promise.resolve() }),
    [query, column, call],
  );
  const [refusal, setRefusal] = useState<{ edits: Edits; error: unknown }>();
  const { own } = edits;
  const row = focused?.explanation?.row;
  if (!own || !focused || !row) {
    return undefined;
  }
  const { inspector } = focused;
  edits.latest = inspection.frame;

  function commit(frame: FrameSpec): void {
    const checked = traceWindows(reframed(query, { ...inspection, frame }), column)[call].frame;
    edits.latest =
      JSON.stringify(checked) === JSON.stringify(own) ? undefined : (checked as FrameSpec);
    setRefusal(undefined);
    onFrame(edits.latest);
  }

  const enqueue = (edit: (context: EditContext) => Promise<FrameSpec> | FrameSpec): void => {
    edits.queue = edits.queue
      .then(() => edit({ inspector, row, frame: edits.latest ?? own }))
      .then(commit)
      .catch((error) => setRefusal({ edits, error }));
  };

  function change(edit: Parameters<typeof enqueue>[0]): void {
    edits.beforeSwitching = undefined;
    enqueue(edit);
  }

  return {
    frame: inspection.frame ?? own,
    isChanged: inspection.frame !== undefined,
    error: refusal?.edits === edits ? refusal.error : undefined,
    set: (frame) => change(() => frame),
    drag: (side, position) => change((context) => dragged(context, side, position)),
    nudge: (side, by) => change((context) => nudged(context, side, by)),
    reset: () => change(() => own),
    switchUnit: (unit) =>
      enqueue((context) => {
        edits.beforeSwitching ??= context.frame;
        return inUnit({ ...context, frame: edits.beforeSwitching }, unit);
      }),
  };
}
