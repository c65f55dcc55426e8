/** The first rows of a table, small enough for the sidebar. */
import type { JSX } from "preact";
import type { DataFrame } from "sashframe";
import { readCells } from "sashframe/tooling";
import { useResource } from "../views/data/use-resource.ts";

const RANGE = { row: 0, rowCount: 5, column: 0, columnCount: 12 };
const LONGEST_CELL = 24;

export function Preview({ name, frame }: { name: string; frame: DataFrame }): JSX.Element {
  const { value: rows = [] } = useResource(
    (signal) => readCells(frame, RANGE, { signal, maxLength: LONGEST_CELL }),
    [frame],
  );
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be reachable by keyboard.
    <section class="table-preview" aria-label={`First rows of ${name}`} tabIndex={0}>
      <table>
        <tr>
          {frame.columns.slice(0, RANGE.columnCount).map((column, at) => (
            <th key={at}>{column}</th>
          ))}
        </tr>
        {rows.map((row, index) => (
          <tr key={index}>
            {row.map((cell, at) => (
              <td key={at}>{cell ?? <i>NULL</i>}</td>
            ))}
          </tr>
        ))}
      </table>
    </section>
  );
}
