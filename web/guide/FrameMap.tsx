/** A picture of every row's frame at once: a line for each row, with the values that it sees. */
import type { JSX } from "preact";

/** The rows of public/guide/sales.csv. */
const ROWS = [
  { shop: "Harbour", day: 1, cups: 2 },
  { shop: "Harbour", day: 2, cups: 5 },
  { shop: "Market", day: 2, cups: 1 },
  { shop: "Market", day: 3, cups: 4 },
  { shop: "Harbour", day: 6, cups: 3 },
  { shop: "Market", day: 7, cups: 6 },
];

interface FrameMapProps {
  /** For each row, a mark for each row: `#` in the frame, `x` excluded from it, `.` outside. */
  readonly frames: readonly string[];
  /** What heads the columns. */
  readonly heading: "shop" | "day";
}

function Line({
  marks,
  current,
}: {
  readonly marks: string;
  readonly current: number;
}): JSX.Element {
  const total = ROWS.reduce((sum, { cups }, row) => sum + (marks[row] === "#" ? cups : 0), 0);
  return (
    <tr>
      {ROWS.map(({ cups }, row) => (
        <td key={row} data-mark={marks[row]} aria-current={row === current}>
          <span aria-hidden={marks[row] !== "#"}>{cups}</span>
        </td>
      ))}
      <th scope="row">{total}</th>
    </tr>
  );
}

export function FrameMap({ frames, heading }: FrameMapProps): JSX.Element {
  return (
    <table class="frame-map">
      <thead>
        <tr>
          {ROWS.map(({ shop, day }, row) => (
            <th key={row} scope="col" aria-label={`${shop}, day ${day}`}>
              {heading === "day" ? `day ${day}` : shop[0]}
            </th>
          ))}
          <th scope="col">sum</th>
        </tr>
      </thead>
      <tbody>
        {frames.map((marks, row) => (
          <Line key={row} marks={marks} current={row} />
        ))}
      </tbody>
    </table>
  );
}
