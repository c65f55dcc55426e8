/** The frame inspector: which rows a window function saw for one cell, and what it made of them. */
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo } from "preact/hooks";
import type { DataFrame } from "sashframe";
import {
  type FrameExplanation,
  type TracedWindow,
  traceWindows,
  windowCode,
} from "sashframe/tooling";
import { CopyButton } from "../../components/CopyButton.tsx";
import { Icon } from "../../components/Icon.tsx";
import type { HeldResult } from "../data/use-held-result.ts";
import { Placeholder } from "../Status.tsx";
import type { Spotlight } from "../spotlight.ts";
import type { Inspection } from "../view-state.ts";
import { FrameControls } from "./FrameControls.tsx";
import { Notices, Remark } from "./Notices.tsx";
import { Partition } from "./partition/Partition.tsx";
import { useFocusedRow } from "./use-focused-row.ts";
import { useFrameEditor } from "./use-frame-editor.ts";
import { usePlayback } from "./use-playback.ts";
import "./inspector.css";

const VERBS = { itself: "is", rounded: "rounds", derived: "uses" } as const;

interface InspectorProps {
  /** The result as the program wrote it. */
  readonly query: DataFrame;
  /** The result on show, which may be sorted and have another frame. */
  readonly result: HeldResult;
  readonly recomputing: boolean;
  readonly inspection: Inspection;
  /** A new object each time that the user picks a cell. */
  readonly request: { readonly takesFocus: boolean };
  readonly language: "typescript" | "sql";
  readonly onChange: (inspection: Inspection) => void;
  readonly onSpotlight: (spotlight: Spotlight | undefined) => void;
  readonly onClose: () => void;
}

interface HeadingProps extends InspectorProps {
  readonly windows: readonly TracedWindow[];
  readonly partition?: string;
}

function partitionName({ partitionBy }: TracedWindow, { row }: FrameExplanation): string {
  return partitionBy
    .map(({ text }, index) => `${text} = ${row.partitionKeys[index] ?? "NULL"}`)
    .join(", ");
}

function Heading(props: HeadingProps): JSX.Element {
  const { windows, partition, inspection, onChange } = props;
  const { column, row, call = 0 } = inspection;
  return (
    <header class="inspector-heading">
      <Icon name="frame" />
      <strong>{props.query.columns[column]}</strong>
      <span class="muted">{VERBS[windows[call].shownAs]}</span>
      {windows.length === 1 ? (
        <code title={windows[0].text}>{windows[0].text}</code>
      ) : (
        <select
          class="input small"
          aria-label="Window function"
          value={call}
          onChange={(event) => onChange({ column, row, call: event.currentTarget.selectedIndex })}
        >
          {windows.map(({ text }, index) => (
            <option key={index} value={index}>
              {index + 1} of {windows.length}: {text}
            </option>
          ))}
        </select>
      )}
      <span class="spacer" />
      {partition && (
        <span class="inspector-partition" title={`The partition where ${partition}`}>
          {partition}
        </span>
      )}
      <button
        type="button"
        class="button quiet small square"
        aria-label="Close the inspector"
        title="Close (Esc)"
        onClick={props.onClose}
      >
        <Icon name="close" size={14} />
      </button>
    </header>
  );
}

function Story(props: { explanation: FrameExplanation; isQuiet: boolean }): JSX.Element {
  const { words, arithmetic } = props.explanation;
  return (
    <div class="inspector-story" aria-live={props.isQuiet ? "off" : "polite"} aria-atomic>
      <p class="inspector-words">{words}</p>
      <p class="inspector-arithmetic">
        {arithmetic.working} <strong>{arithmetic.result}</strong>
      </p>
    </div>
  );
}

/** The frame, which is the code's second line, stands out and wraps as one piece. */
function Code({ code }: { readonly code: string }): JSX.Element {
  const [keys, frame] = code.split(/\n */);
  return (
    <div class="inspector-code">
      <code>
        {keys}
        {frame && !frame.startsWith(".") && " "}
        {frame && <mark>{frame}</mark>}
      </code>
      <CopyButton text={code} />
    </div>
  );
}

export function Inspector(props: InspectorProps): JSX.Element {
  const { query, result, inspection, request, onChange, onSpotlight } = props;
  const { column, call = 0 } = inspection;
  const windows = useMemo(() => traceWindows(result.frame, column), [result.frame, column]);
  const focus = useFocusedRow({
    window: windows[call],
    resultRow: Math.min(inspection.row, result.rowCount - 1),
    restartOn: [column, call, request],
    onResultRow: (row) => onChange({ ...inspection, row }),
  });
  const focused = focus.value;
  const explanation = focused?.explanation;
  const playback = usePlayback(focus);
  const editor = useFrameEditor({
    query,
    inspection,
    focused,
    onFrame: (frame) => onChange({ ...inspection, frame }),
  });

  useLayoutEffect(() => {
    onSpotlight(explanation && { inspector: focused.inspector, explanation });
  }, [explanation]);
  useEffect(() => () => onSpotlight(undefined), []);
  useEffect(playback.pause, [request]);

  // A row of a union came through one side only, so the other calls are tried in turn.
  const tried = useMemo(() => new Set<number>(), [column, request]);
  useEffect(() => {
    if (focused && !explanation && !focus.pending) {
      tried.add(call);
      const next = windows.findIndex((_, index) => !tried.has(index));
      if (next >= 0) {
        onChange({ column, row: inspection.row, call: next });
      }
    }
  }, [focused]);

  function body(): JSX.Element {
    if (!focused || focus.error !== undefined) {
      return <Placeholder error={focus.error} />;
    }
    if (!explanation) {
      return (
        <Remark>
          This row did not come through the window: it is from another side of a union or a join.
        </Remark>
      );
    }
    const { window } = focused.inspector;
    return (
      <div class="inspector-body" aria-busy={props.recomputing || focus.pending}>
        <Story explanation={explanation} isQuiet={playback.playing} />
        <Partition
          inspector={focused.inspector}
          explanation={explanation}
          isDropped={focused.resultRow === null && !focused.inspector.grouped}
          isSettled={!props.recomputing && !focus.pending}
          valueName={window.shownAs === "itself" ? query.columns[window.column] : window.name}
          request={request}
          {...{ focus, playback, editor }}
        />
        <div class="inspector-tools">
          <Notices focused={focused} editor={editor} onPosition={focus.moveTo} />
          {focused.inspector.notices.length === 0 && (
            <p class="inspector-tip">
              {editor
                ? "Press Play to slide the frame down the rows, or drag a handle to change it."
                : `${window.name} sees the whole partition, so it has no frame to change.`}
            </p>
          )}
          {editor && <FrameControls editor={editor} window={window} />}
        </div>
        <Code code={windowCode(window, props.language)} />
      </div>
    );
  }

  return (
    <div class="inspector">
      <Heading
        {...props}
        windows={windows}
        partition={explanation && partitionName(focused.inspector.window, explanation)}
      />
      {body()}
    </div>
  );
}
