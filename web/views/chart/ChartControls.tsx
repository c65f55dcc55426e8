/** The choice of a chart's axes and series. */
import type { JSX } from "preact";
import type { DataFrame } from "sashframe";
import { Icon } from "../../components/Icon.tsx";
import { Dropdown } from "../Dropdown.tsx";
import { isNumericType } from "../data/cell-format.ts";
import { type ChartChoices, isSortable } from "../view-state.ts";
import { canBeX, MOST_VALUES } from "./choices.ts";

interface ChartControlsProps {
  readonly frame: DataFrame;
  readonly choices: ChartChoices;
  readonly onChange: (choices: ChartChoices) => void;
}

interface ColumnPickerProps {
  readonly frame: DataFrame;
  readonly label: string;
  readonly accepts: (type: string) => boolean;
  readonly chosen: readonly number[];
  readonly onChange: (chosen: number[]) => void;
}

function columnsWhere(frame: DataFrame, accepts: (type: string) => boolean) {
  return frame.dtypes.flatMap(([name, type], column) => (accepts(type) ? [{ name, column }] : []));
}

function ColumnPicker({ frame, label, accepts, chosen, onChange }: ColumnPickerProps): JSX.Element {
  const first = chosen.length > 0 ? frame.columns[chosen[0]] : "none";
  const summary = chosen.length > 1 ? `${first} +${chosen.length - 1}` : first;
  const face = (
    <>
      <span class="muted">{label}</span>
      <span class="chart-chosen">{summary}</span>
      <Icon name="chevronDown" size={12} />
    </>
  );
  return (
    <Dropdown name={`${label} ${summary}`} label={face}>
      {columnsWhere(frame, accepts).map(({ name, column }) => {
        const isChosen = chosen.includes(column);
        const toggled = isChosen ? chosen.filter((other) => other !== column) : [...chosen, column];
        return (
          <label key={column} class="menu-item">
            <input
              type="checkbox"
              checked={isChosen}
              disabled={toggled.length > MOST_VALUES}
              onChange={() => onChange(toggled)}
            />
            {name}
          </label>
        );
      })}
    </Dropdown>
  );
}

export function ChartControls({ frame, choices, onChange }: ChartControlsProps): JSX.Element {
  return (
    <>
      <label class="field inline">
        X
        <select
          class="input small"
          value={choices.x ?? ""}
          onChange={({ currentTarget: { value } }) =>
            onChange({ ...choices, x: value === "" ? null : Number(value) })
          }
        >
          <option value="">row number</option>
          {columnsWhere(frame, canBeX).map(({ name, column }) => (
            <option key={column} value={column}>
              {name}
            </option>
          ))}
        </select>
      </label>
      <ColumnPicker
        frame={frame}
        label="Y"
        accepts={isNumericType}
        chosen={choices.y}
        onChange={(y) => onChange({ ...choices, y })}
      />
      <ColumnPicker
        frame={frame}
        label="Series"
        accepts={isSortable}
        chosen={choices.series}
        onChange={(series) => onChange({ ...choices, series })}
      />
    </>
  );
}
