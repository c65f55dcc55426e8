/** The line beneath the grid: the selected cell's exact value, or a hint, and a way to copy. */
import type { JSX } from "preact";
import type { DataFrame } from "sashframe";
import { type CellRange, readCells } from "sashframe/tooling";
import { Icon } from "../../components/Icon.tsx";
import { useResource } from "../data/use-resource.ts";

const LONGEST_VALUE = 5000;

interface GridFooterProps {
  readonly frame: DataFrame;
  readonly range?: CellRange;
  readonly isEmpty: boolean;
  readonly canInspect: boolean;
  readonly message?: string;
  readonly onCopy: () => void;
}

function ExactValue({ frame, range }: { frame: DataFrame; range: CellRange }): JSX.Element {
  const { value: rows } = useResource(
    (signal) => readCells(frame, range, { signal, maxLength: LONGEST_VALUE }),
    [frame, range.row, range.column],
  );
  const cell = rows?.[0]?.[0];
  return (
    <>
      <span class="grid-footer-name">{frame.columns[range.column]}</span>
      <textarea
        class={cell === null ? "grid-exact null" : "grid-exact"}
        aria-label="Exact value"
        rows={1}
        readOnly
        value={cell === null ? "NULL" : (cell ?? "")}
      />
    </>
  );
}

function Summary({ frame, range, canInspect }: GridFooterProps): JSX.Element {
  if (range && range.rowCount * range.columnCount === 1) {
    return <ExactValue frame={frame} range={range} />;
  }
  if (range) {
    const size = `${range.rowCount.toLocaleString("en-US")} × ${range.columnCount}`;
    return <span class="spacer">{size} cells selected</span>;
  }
  return canInspect ? (
    <span class="grid-hint">
      <Icon name="frame" size={13} />
      Select a value in a marked column to see its frame.
    </span>
  ) : (
    <span class="spacer">Select a cell to see its exact value.</span>
  );
}

export function GridFooter(props: GridFooterProps): JSX.Element {
  return (
    <div class="grid-footer">
      {!props.isEmpty && <Summary {...props} />}
      <span role="status">{props.message}</span>
      {props.range && (
        <button
          type="button"
          class="button quiet small square"
          aria-label="Copy the selection"
          title="Copy the selection"
          onClick={props.onCopy}
        >
          <Icon name="copy" size={14} />
        </button>
      )}
    </div>
  );
}
