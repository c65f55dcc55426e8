/** One row of a partition, marked by shape and word as well as colour for the part that it plays. */
import type { JSX } from "preact";
import type { FrameExplanation, WindowRow } from "sashframe/tooling";
import { displayText, rowNumber } from "../../data/cell-format.ts";
import { classNames } from "../../data/class-names.ts";
import { isInFrame, shareOf } from "../../spotlight.ts";
import { cellClass, type PartitionColumn } from "./columns.ts";
import { lineOf } from "./geometry.ts";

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
    neighbour: position !== current.source && explanation.sources.includes(position),
    current: position === current.position,
    peer: isPeer && position !== current.position,
    dropped: row.isDropped === true,
    "in-frame": inFrame && row.passesFilter,
  };
}

const percent = new Intl.NumberFormat("en-US", { style: "percent", maximumSignificantDigits: 2 });

/** A row's part in a weighted result, as a bar beside the number. */
function Weight({ share }: { readonly share: number }): JSX.Element {
  return (
    <span class="partition-weight" style={{ "--share": Math.max(0, share) }}>
      {share !== 0 && (Math.abs(share) < 0.001 ? "<0.1%" : percent.format(share))}
    </span>
  );
}

interface PartitionRowProps {
  readonly id?: string;
  readonly row: WindowRow;
  readonly top: number;
  readonly explanation: FrameExplanation;
  readonly columns: readonly PartitionColumn[];
}

export function PartitionRow(props: PartitionRowProps): JSX.Element {
  const { id, row, top, explanation, columns } = props;
  const roles = rolesOf(row, explanation);
  const played = Object.keys(roles).filter((role) => roles[role]);
  const tag = played.find((role) => role !== "in-frame");
  const number = lineOf(row, row.position);
  const texts = columns.map(({ cellOf, type, decimals }) =>
    displayText(cellOf(row), type, decimals),
  );
  const untagged = played.filter((role) => role !== tag);
  return (
    <div
      id={id}
      class={classNames("partition-row", {
        ...roles,
        source: roles.source || roles.neighbour,
        "first-peer": row.position === row.peerStart,
        tied: roles.peer || (roles.current && row.peerEnd - row.peerStart > 1),
      })}
      style={{ top: `${top}px` }}
      role="option"
      tabIndex={-1}
      aria-selected={roles.current}
      aria-posinset={number}
      aria-setsize={row.partitionEnd - row.partitionStart}
      data-position={row.position}
    >
      <span class="partition-number">{rowNumber(number)}</span>
      {columns.map((column, at) => (
        <span
          key={at}
          class={cellClass(column, column.cellOf(row))}
          title={column.cellOf(row) ?? ""}
        >
          <span>{texts[at]}</span>
        </span>
      ))}
      {explanation.weights && <Weight share={shareOf(explanation, row.position)} />}
      <span class={`partition-tag ${tag ?? ""}`}>{tag}</span>
      <span class="visually-hidden">{untagged.join(", ")}</span>
    </div>
  );
}
