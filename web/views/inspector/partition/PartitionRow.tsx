/** One row of a partition, marked by shape and word as well as colour for the part that it plays. */
import type { JSX } from "preact";
import type { Cell, FrameExplanation, TracedWindow, WindowRow } from "sashframe/tooling";
import { displayText, isNumericType } from "../../data/cell-format.ts";
import { classNames } from "../../data/class-names.ts";
import { isInFrame } from "../../spotlight.ts";
import { lineOf } from "./geometry.ts";

export interface PartitionColumn {
  readonly label: string;
  readonly type: string;
  /** Its classes: any of "key", "argument" and "value". */
  readonly part: string;
  readonly cellOf: (row: WindowRow) => Cell;
}

/** The order keys, the arguments that are not among them, and the function's value. */
export function partitionColumns(window: TracedWindow, valueName: string): PartitionColumn[] {
  const keys = window.orderBy.map(({ text, type, descending }, index) => ({
    label: `${text} ${descending ? "↓" : "↑"}`,
    type,
    part: window.args.some((arg) => arg.text === text) ? "key argument" : "key",
    cellOf: (row: WindowRow) => row.orderKeys[index],
  }));
  const args = window.args.flatMap(({ text, type }, index) => {
    const column = {
      label: text,
      type,
      part: "argument",
      cellOf: (row: WindowRow) => row.args[index],
    };
    return window.orderBy.some((key) => key.text === text) ? [] : [column];
  });
  const value = { label: valueName, type: window.type, part: "value" };
  return [...keys, ...args, { ...value, cellOf: (row) => row.value }];
}

export function cellClass({ part, type }: PartitionColumn, cell?: Cell): string {
  return classNames(`partition-cell ${part}`, {
    numeric: isNumericType(type),
    null: cell === null,
  });
}

/** The parts that a row plays, the most telling first. */
function rolesOf(row: WindowRow, explanation: FrameExplanation): Record<string, boolean> {
  const { position } = row;
  const current = explanation.row;
  const inBounds = position >= current.frameStart && position < current.frameEnd;
  const inFrame = isInFrame(explanation, position);
  const isPeer = row.orderKeys.length > 0 && row.peerStart === current.peerStart;
  return {
    excluded: inBounds && !inFrame,
    filtered: inFrame && !row.passesFilter,
    source: position === current.source,
    current: position === current.position,
    peer: isPeer && position !== current.position,
    "in-frame": inFrame && row.passesFilter,
  };
}

interface PartitionRowProps {
  readonly id?: string;
  readonly row: WindowRow;
  readonly top: number;
  readonly explanation: FrameExplanation;
  readonly columns: readonly PartitionColumn[];
  readonly decimals: readonly number[];
}

export function PartitionRow(props: PartitionRowProps): JSX.Element {
  const { id, row, top, explanation, columns, decimals } = props;
  const roles = rolesOf(row, explanation);
  const played = Object.keys(roles).filter((role) => roles[role]);
  const tag = played.find((role) => role !== "in-frame");
  const number = lineOf(row, row.position);
  const texts = columns.map(({ cellOf, type }, at) => displayText(cellOf(row), type, decimals[at]));
  const spoken = columns.map(({ label }, at) => `${label} ${texts[at]}`);
  return (
    <div
      id={id}
      class={classNames("partition-row", {
        ...roles,
        "first-peer": row.position === row.peerStart,
        tied: roles.peer || (roles.current && row.peerEnd - row.peerStart > 1),
      })}
      style={{ top: `${top}px` }}
      role="option"
      tabIndex={-1}
      aria-label={[...played, ...spoken].join(", ")}
      aria-selected={roles.current}
      aria-posinset={number}
      aria-setsize={row.partitionEnd - row.partitionStart}
      data-position={row.position}
    >
      <span class="partition-number">{number.toLocaleString("en-US")}</span>
      {columns.map((column, at) => (
        <span
          key={at}
          class={cellClass(column, column.cellOf(row))}
          title={column.cellOf(row) ?? ""}
        >
          <span>{texts[at]}</span>
        </span>
      ))}
      <span class={`partition-tag ${tag ?? ""}`}>{tag}</span>
    </div>
  );
}
