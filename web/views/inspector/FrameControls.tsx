/** The frame's unit, bounds and exclusion as a small form. */
import type { JSX } from "preact";
import type { BoundSpec, FrameSpec, TracedWindow } from "sashframe/tooling";
import { Icon } from "../../components/Icon.tsx";
import { Segmented } from "../../components/Segmented.tsx";
import { Failure } from "../Status.tsx";
import { BOUND_NAMES, type Side } from "./frame-edits.ts";
import type { FrameEditor } from "./use-frame-editor.ts";

const UNITS = [
  { value: "rows", label: "ROWS" },
  { value: "range", label: "RANGE" },
  { value: "groups", label: "GROUPS" },
] as const;

const KINDS: Readonly<Record<Side, readonly BoundSpec["kind"][]>> = {
  start: ["unboundedPreceding", "preceding", "currentRow", "following"],
  end: ["preceding", "currentRow", "following", "unboundedFollowing"],
};

const EXCLUSIONS: Readonly<Record<FrameSpec["exclude"], string>> = {
  none: "nothing",
  currentRow: "current row",
  group: "current row and peers",
  ties: "peers (ties)",
};

interface FrameControlsProps {
  readonly editor: FrameEditor;
  readonly window: TracedWindow;
}

function BoundFields({ editor, window, side }: FrameControlsProps & { side: Side }): JSX.Element {
  const { frame } = editor;
  const bound = frame[side];
  const label = side === "start" ? "From" : "To";
  const needsInterval = frame.unit === "range" && window.orderBy[0]?.type === "timestamp";
  const offset = "offset" in bound ? bound.offset : needsInterval ? "1 hour" : "1";

  function set(kind: string, amount: string): void {
    editor.set({
      ...frame,
      [side]: { kind, offset: amount, isOpen: bound.isOpen && kind === bound.kind },
    });
  }

  return (
    <div class="frame-field">
      <span aria-hidden="true">{label}</span>
      {"offset" in bound && (
        <input
          class="input small"
          aria-label={`${label}: offset`}
          spellcheck={false}
          // Set only when the offset changes, so that a redraw does not undo typing.
          ref={(input) => {
            if (input && input.dataset.shown !== offset) {
              input.dataset.shown = offset;
              input.value = offset;
            }
          }}
          onChange={(event) => set(bound.kind, event.currentTarget.value)}
        />
      )}
      <select
        class="input small"
        aria-label={label}
        value={bound.kind}
        onChange={(event) => set(event.currentTarget.value, offset)}
      >
        {KINDS[side].map((kind) => (
          <option key={kind} value={kind}>
            {BOUND_NAMES[kind]}
          </option>
        ))}
      </select>
    </div>
  );
}

export function FrameControls(props: FrameControlsProps): JSX.Element {
  const { editor } = props;
  const { frame } = editor;
  return (
    <div class="frame-controls">
      <div class="frame-units">
        <Segmented
          label="Frame unit"
          options={UNITS}
          value={frame.unit}
          onChange={editor.switchUnit}
        />
        <button
          type="button"
          class="button quiet small"
          title="Back to the query's own frame"
          aria-disabled={!editor.isChanged}
          onClick={editor.reset}
        >
          <Icon name="reset" size={13} />
          Reset
        </button>
      </div>
      <BoundFields {...props} side="start" />
      <BoundFields {...props} side="end" />
      <label class="frame-field">
        <span>Exclude</span>
        <select
          class="input small"
          value={frame.exclude}
          onChange={(event) =>
            editor.set({ ...frame, exclude: event.currentTarget.value as FrameSpec["exclude"] })
          }
        >
          {Object.entries(EXCLUSIONS).map(([value, label]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      </label>
      {editor.error !== undefined && <Failure error={editor.error} />}
    </div>
  );
}
