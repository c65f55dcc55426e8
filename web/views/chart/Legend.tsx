/** Names a chart's lines, and gives their values under the pointer. */
import type { ReadonlySignal } from "@preact/signals";
import type { JSX } from "preact";
import type { LineStyle } from "./line-styles.ts";
import type { Lines } from "./lines.ts";

const numbers = new Intl.NumberFormat("en-US", {
  maximumSignificantDigits: 7,
  useGrouping: "min2",
});

interface LegendProps {
  readonly lines: Lines;
  readonly styles: readonly LineStyle[];
  readonly xType: string;
  readonly hovered: ReadonlySignal<number | null>;
}

function xText(x: number, type: string): string {
  if (type !== "date" && type !== "timestamp") {
    return String(x);
  }
  const [day, time = ""] = (new Date(x * 1000).toJSON() ?? "").split("T");
  return type === "date" ? day : `${day} ${time.replace(/(\.000)?Z/, "")}`;
}

function caveats({ points, isThinned }: Lines): string {
  const { keys, seriesCount } = points;
  const parts = [
    seriesCount > keys.length && `${keys.length} of ${seriesCount.toLocaleString("en-US")} series`,
    isThinned && "Thinned to its peaks; zoom in for every point",
  ];
  return parts.filter(Boolean).join(" · ");
}

export function Legend({ lines, styles, xType, hovered }: LegendProps): JSX.Element {
  const slot = hovered.value ?? -1;
  const x = lines.xs[slot];
  return (
    <div class="chart-legend">
      <ul aria-label="Lines">
        {styles.map(({ label, colour, width, dash, opacity }, at) => {
          const value = lines.ys[at][slot];
          return (
            <li key={at} title={label}>
              <svg width="16" height="8" aria-hidden="true">
                <path
                  d="M0 4h16"
                  style={{ stroke: `var(${colour})`, opacity }}
                  stroke-width={width + 1}
                  stroke-dasharray={dash.join(" ")}
                />
              </svg>
              <span>{label}</span>
              {typeof value === "number" && <strong>{numbers.format(value)}</strong>}
            </li>
          );
        })}
      </ul>
      <p>{x === undefined ? caveats(lines) : xText(x, xType)}</p>
    </div>
  );
}
