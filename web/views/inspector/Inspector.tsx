/** The frame inspector: which rows a window function saw for one cell, and what it made of them. */
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo } from "preact/hooks";
import type { DataFrame } from "sashframe";
import {
  type FrameExplanation,
  type TracedWindow,
  traceWindows,
  type WindowSource,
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

const VERBS = { itself: "is", rounded: "rounds", derived: "uses", nothing: "" } as const;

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
  readonly source?: WindowSource;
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

/** The calls behind the column, and then those behind none, which no cell leads to. */
function Heading(props: HeadingProps): JSX.Element {
  const { query, windows, partition, inspection, onChange } = props;
  const { column, row, call = 0 } = inspection;
  const unshown = useMemo(
    () => (column === null ? [] : traceWindows(query, null)),
    [query, column],
  );

  function choose(index: number): void {
    const isUnshown = index >= windows.length;
    onChange(
      isUnshown
        ? { column: null, row, call: index - windows.length }
        : { column, row, call: index },
    );
  }

  return (
    <header class="inspector-heading">
      <Icon name="frame" />
      {column !== null && <strong>{query.columns[column]}</strong>}
      {column !== null && <span class="muted">{VERBS[windows[call].shownAs]}</span>}
      {windows.length + unshown.length === 1 ? (
        <code title={windows[0].text}>{windows[0].text}</code>
      ) : (
        <select
          class="input small"
          aria-label="Window function"
          value={call}
          onChange={(event) => choose(event.currentTarget.selectedIndex)}
        >
          {windows.map(({ text }, index) => (
            <option key={index} value={index}>
              {windows.length > 1 && `${index + 1} of ${windows.length}: `}
              {text}
            </option>
          ))}
          {unshown.map(({ text }, index) => (
            <option key={`unshown ${index}`}>In no column: {text}</option>
          ))}
        </select>
      )}
      {column === null && <span class="muted">is in no column</span>}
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
function Code(props: InspectorProps & { readonly window: TracedWindow }): JSX.Element {
  const { window, language, source, inspection } = props;
  const code = windowCode(window, language, inspection.frame ? { keys: source?.keys } : source);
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
    resultRow: Math.max(0, Math.min(inspection.row, result.rowCount - 1)),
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
          {focused.inspector.rowCount === 0
            ? "No rows reach this window."
            : "This row did not come through the window: it is from another side of a union or a join."}
        </Remark>
      );
    }
    const { window, grouped, isAside } = focused.inspector;
    return (
      <div class="inspector-body" aria-busy={props.recomputing || focus.pending}>
        <Story explanation={explanation} isQuiet={playback.playing} />
        <Partition
          inspector={focused.inspector}
          explanation={explanation}
          isDropped={focused.resultRow === null && !grouped && !isAside}
          isSettled={!props.recomputing && !focus.pending}
          valueName={
            window.shownAs === "itself" ? query.columns[window.column as number] : window.name
          }
          request={request}
          {...{ focus, playback, editor }}
        />
        <div class="inspector-tools">
          <Notices focused={focused} editor={editor} onPosition={focus.moveTo} />
          {focused.inspector.notices.length === 0 && (
            <p class="inspector-tip">
              {editor
                ? "Press Play to slide the frame down the rows, or drag a handle to change it."
                : `${window.name} takes no frame, so there is none to change.`}
            </p>
          )}
          {editor && <FrameControls editor={editor} window={window} />}
        </div>
        <Code {...props} window={window} />
      </div>
    );
  }

  return (
    <div class={inspection.frame ? "inspector is-tried" : "inspector"}>
      <Heading
        {...props}
        windows={windows}
        partition={explanation && partitionName(focused.inspector.window, explanation)}
      />
      {body()}
    </div>
  );
}
