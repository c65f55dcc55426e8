/** Names a chart's lines, and gives their values under the pointer. */
import type { ReadonlySignal } from "@preact/signals";
import type { JSX } from "preact";
import type { LineStyle } from "./line-styles.ts";
import type { Lines } from "./lines.ts";
import type { Interval } from "./points.ts";

const numbers = new Intl.NumberFormat("en-US", {
  maximumSignificantDigits: 7,
  useGrouping: "min2",
});

interface LegendProps {
  readonly lines: Lines;
  readonly styles: readonly LineStyle[];
}

interface ReadoutProps extends LegendProps {
  readonly xType: string;
  readonly span: Interval;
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

function Swatch({ colour, width, dash, opacity }: LineStyle): JSX.Element {
  return (
    <svg width="16" height="8" aria-hidden="true">
      <path
        d="M0 4h16"
        style={{ stroke: `var(${colour})`, opacity }}
        stroke-width={width + 1}
        stroke-dasharray={dash.join(" ")}
      />
    </svg>
  );
}

export function Legend({ lines, styles }: LegendProps): JSX.Element {
  return (
    <div class="chart-legend">
      <ul aria-label="Lines">
        {styles.map((style, at) => (
          <li key={at} class="chart-line" title={style.label}>
            <Swatch {...style} />
            <span>{style.label}</span>
          </li>
        ))}
      </ul>
      <p>{caveats(lines)}</p>
    </div>
  );
}

/** The values under the pointer, in the corner that is further from it. */
export function Readout({ lines, styles, xType, span, hovered }: ReadoutProps): JSX.Element | null {
  const slot = hovered.value ?? -1;
  const x = lines.xs[slot];
  if (x === undefined) {
    return null;
  }
  return (
    <div class={`chart-readout ${x - span.min < span.max - x ? "right" : "left"}`}>
      <p>
        {lines.isThinned && "near "}
        {xText(x, xType)}
      </p>
      {styles.map((style, at) => {
        const value = lines.ys[at][slot];
        return (
          typeof value === "number" && (
            <div key={at} class="chart-line">
              <Swatch {...style} />
              <span>{style.label}</span>
              <strong>{numbers.format(value)}</strong>
            </div>
          )
        );
      })}
    </div>
  );
}
