/** The choice of a chart's axes and series, and the buttons that zoom and pan it. */
import type { JSX } from "preact";
import type { DataFrame } from "sashframe";
import { Icon, type IconName } from "../../components/Icon.tsx";
import { Dropdown } from "../Dropdown.tsx";
import { isNumericType } from "../data/cell-format.ts";
import { CHART_KINDS, type ChartChoices, type ChartKind, isSortable } from "../view-state.ts";
import { canBeX, MOST_VALUES } from "./choices.ts";

/** Zoom in comes last among these, so that it stays under the pointer when a narrow chart brings out the rest. */
const MOVES: readonly { label: string; icon: IconName; scale?: number; shift?: number }[] = [
  { label: "Show everything", icon: "reset", scale: Infinity },
  { label: "Pan left", icon: "chevronLeft", shift: -0.4 },
  { label: "Pan right", icon: "chevronRight", shift: 0.4 },
  { label: "Zoom out", icon: "minus", scale: 2 },
  { label: "Zoom in", icon: "plus", scale: 0.5 },
];

const KIND_NAMES: Record<ChartKind, string> = { line: "Lines", bar: "Bars", point: "Points" };

interface MovesProps {
  /** Given once there is a picture to save. */
  readonly onSave?: () => void;
  readonly isZoomed: boolean;
  readonly onMove: (move: { scale?: number; shift?: number }) => void;
}

interface ChartControlsProps {
  readonly frame: DataFrame;
  readonly choices: ChartChoices;
  /** What is drawn, once that is known. */
  readonly kind?: ChartKind;
  readonly onChange: (choices: ChartChoices) => void;
}

interface ColumnPickerProps {
  readonly frame: DataFrame;
  readonly label: string;
  /** What choosing no column means. */
  readonly otherwise: string;
  readonly most: number;
  readonly accepts: (type: string) => boolean;
  readonly chosen: readonly number[];
  readonly onChange: (chosen: number[]) => void;
}

function ColumnPicker(props: ColumnPickerProps): JSX.Element {
  const { frame, label, otherwise, most, accepts, chosen, onChange } = props;
  const first = chosen.length > 0 ? frame.columns[chosen[0]] : otherwise;
  const summary = chosen.length > 1 ? `${first} +${chosen.length - 1}` : first;
  const face = (
    <>
      <span class="muted">{label}</span> <span class="chart-chosen">{summary}</span>
      <Icon name="chevronDown" size={12} />
    </>
  );

  /** Past the most that can be chosen, the oldest choice gives way. */
  function toggle(column: number): void {
    const others = chosen.filter((other) => other !== column);
    onChange(others.length < chosen.length ? others : [...chosen, column].slice(-most));
  }

  return (
    <Dropdown name={`${label} ${summary}`} label={face}>
      {frame.dtypes.map(
        ([name, type], column) =>
          accepts(type) && (
            <label key={column} class="menu-item">
              <input
                type="checkbox"
                checked={chosen.includes(column)}
                onChange={() => toggle(column)}
              />
              {name}
            </label>
          ),
      )}
    </Dropdown>
  );
}

export function ChartControls({ frame, choices, kind, onChange }: ChartControlsProps): JSX.Element {
  const several = { frame, otherwise: "none", most: MOST_VALUES };
  return (
    <div class="chart-controls">
      <select
        class="input small"
        aria-label="Kind of chart"
        value={kind ?? "line"}
        onChange={({ currentTarget }) =>
          onChange({ ...choices, kind: CHART_KINDS[currentTarget.selectedIndex] })
        }
      >
        {CHART_KINDS.map((known) => (
          <option key={known} value={known}>
            {KIND_NAMES[known]}
          </option>
        ))}
      </select>
      <ColumnPicker
        frame={frame}
        label="X"
        otherwise="row number"
        most={1}
        accepts={canBeX}
        chosen={choices.x === null ? [] : [choices.x]}
        onChange={([x = null]) => onChange({ ...choices, x, kind: undefined })}
      />
      <ColumnPicker
        {...several}
        label="Y"
        accepts={isNumericType}
        chosen={choices.y}
        onChange={(y) => onChange({ ...choices, y })}
      />
      <ColumnPicker
        {...several}
        label="Series"
        accepts={isSortable}
        chosen={choices.series}
        onChange={(series) => onChange({ ...choices, series, match: undefined })}
      />
    </div>
  );
}

export function Moves({ isZoomed, onMove, onSave }: MovesProps): JSX.Element {
  return (
    <span class="chart-moves">
      {MOVES.map(({ label, icon, ...move }) => (
        <button
          key={label}
          type="button"
          class="button quiet small square"
          aria-label={label}
          aria-disabled={!isZoomed && label !== "Zoom in"}
          title={label === "Zoom in" ? "Zoom in, or drag across the chart" : label}
          onClick={() => onMove(move)}
        >
          <Icon name={icon} size={14} />
        </button>
      ))}
      <button
        type="button"
        class="button quiet small square"
        aria-label="Save as an image"
        title="Save as an image"
        disabled={!onSave}
        onClick={onSave}
      >
        <Icon name="image" size={14} />
      </button>
    </span>
  );
}
