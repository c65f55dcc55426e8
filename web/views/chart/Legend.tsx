/** Names a chart's lines and switches them, and gives their values under the pointer. */
import type { ReadonlySignal } from "@preact/signals";
import type { JSX } from "preact";
import { Icon } from "../../components/Icon.tsx";
import type { ChartChoices, ChartKind } from "../view-state.ts";
import { type ChartStyle, isShown, type LegendEntry, type Look } from "./drawing/line-styles.ts";
import type { Pointer } from "./drawing/Plot.tsx";
import type { XAxis } from "./drawing/plot-options.ts";
import type { Lines } from "./lines.ts";
import { type Interval, MOST_CATEGORIES } from "./points.ts";
import { MOST_SERIES } from "./series.ts";

/** Of more values than this, the readout has those of the nearest series alone. */
const MOST_READ_OUT = 12;

const THINNINGS = {
  peaks: "Thinned to its peaks; zoom in for every point",
  sample: "An even sample; zoom in for every point",
};

const numbers = new Intl.NumberFormat("en-US", {
  maximumSignificantDigits: 7,
  useGrouping: "min2",
});

interface LegendProps {
  readonly lines: Lines;
  readonly style: ChartStyle;
  readonly choices: ChartChoices;
  readonly onChange: (choices: ChartChoices) => void;
}

interface ReadoutProps {
  readonly lines: Lines;
  readonly style: ChartStyle;
  readonly hidden: readonly string[];
  readonly across: XAxis;
  readonly span: Interval;
  readonly pointer: ReadonlySignal<Pointer | undefined>;
}

function xText(x: number, { type, texts, wallClock }: XAxis): string {
  if (type !== "date" && type !== "timestamp") {
    return texts?.[x] ?? String(x);
  }
  const [day, time = ""] = (new Date(wallClock(x) * 1000).toJSON() ?? "").split("T");
  return type === "date" ? day : `${day} ${time.replace(/(\.000)?Z/, "")}`;
}

/** What of the result the chart leaves out. */
export function omissions({ points }: Lines): string[] {
  const { keys, seriesCount, choices, categories } = points;
  const all = `${seriesCount.toLocaleString("en-US")} series`;
  const parts = [
    seriesCount > keys.length && `${choices.match ? "" : "The largest "}${keys.length} of ${all}`,
    categories?.isCut && `The first ${MOST_CATEGORIES.toLocaleString("en-US")} values of X`,
  ];
  return parts.filter((part) => typeof part === "string");
}

function Swatch({ look, kind }: { readonly look: Look; readonly kind: ChartKind }): JSX.Element {
  const { colour, width, dash, opacity, edge } = look;
  const isLine = kind === "line" && !edge;
  return (
    <svg width="16" height="10" aria-hidden="true">
      <path
        d={kind === "point" ? "M8 5h0" : kind === "bar" ? "M3 5h10" : "M0 5h16"}
        style={{ stroke: `var(${colour})`, opacity: edge ? 0.3 : opacity }}
        stroke-width={isLine ? width + 1 : 9}
        stroke-linecap={kind === "point" ? "round" : "butt"}
        stroke-dasharray={isLine ? dash.join(" ") : undefined}
      />
    </svg>
  );
}

function Entries(props: LegendProps & { readonly group: readonly LegendEntry[] }): JSX.Element[] {
  const { group, style, choices, onChange } = props;
  const { hidden = [] } = choices;
  const labels = group.map(({ label }) => label);
  const ofOtherGroups = hidden.filter((label) =>
    style.groups.some((other) => other !== group && other.some((entry) => entry.label === label)),
  );
  const shown = labels.filter((label) => !hidden.includes(label));

  function showOnly(wanted: readonly string[]): void {
    const others = labels.filter((label) => !wanted.includes(label));
    onChange({ ...choices, hidden: [...ofOtherGroups, ...others] });
  }

  return group.map((entry, at) => {
    const { label } = entry;
    const isOn = shown.includes(label);
    const isAlone = isOn && shown.length === 1;
    const isolation = isAlone ? "Show all" : `Show only ${label}`;
    return (
      <li key={at}>
        <button
          type="button"
          class="chart-line"
          title={`${isOn ? "Hide" : "Show"} ${label}`}
          aria-pressed={isOn}
          onClick={() =>
            showOnly(isOn ? shown.filter((other) => other !== label) : [...shown, label])
          }
        >
          <Swatch look={entry} kind={style.kind} />
          <span>{label}</span>
        </button>
        {group.length > 1 && (
          <button
            type="button"
            class={isAlone ? "chart-isolate is-alone" : "chart-isolate"}
            aria-label={isolation}
            title={isolation}
            onClick={() => showOnly(isAlone ? labels : [label])}
          >
            <Icon name={isAlone ? "reset" : "target"} size={12} />
          </button>
        )}
      </li>
    );
  });
}

export function Legend(props: LegendProps): JSX.Element {
  const { lines, style, choices } = props;
  const notes = [...omissions(lines), ...(lines.thinning ? [THINNINGS[lines.thinning]] : [])];
  return (
    <div class="chart-legend">
      <ul aria-label="Lines">
        {style.groups.map((group, at) => (
          <Entries key={at} {...props} group={group} />
        ))}
      </ul>
      <p>{notes.join(" · ")}</p>
      {lines.points.seriesCount > MOST_SERIES && (
        <input
          class="input small"
          type="search"
          aria-label="Series to draw"
          placeholder="Pick by name: a, b, c"
          maxLength={400}
          defaultValue={choices.match}
          onChange={({ currentTarget }) =>
            props.onChange({ ...choices, match: currentTarget.value })
          }
        />
      )}
    </div>
  );
}

/** The values under the pointer, in the corner that is further from it. */
export function Readout(props: ReadoutProps): JSX.Element | null {
  const { lines, style, hidden, across, span } = props;
  const { slot = -1, series } = props.pointer.value ?? {};
  const x = lines.xs[slot];
  if (x === undefined) {
    return null;
  }
  const all = style.lines.flatMap((line, at) => {
    const value = lines.ys[at][slot];
    return typeof value === "number" && isShown(line, hidden) ? { line, value } : [];
  });
  const values =
    all.length > MOST_READ_OUT ? all.filter(({ line }) => line.series === series) : all;
  return (
    <div class={`chart-readout ${x - span.min < span.max - x ? "right" : "left"}`}>
      <p>
        {lines.thinning === "peaks" && "near "}
        {xText(x, across)}
      </p>
      {values.map(({ line, value }, at) => (
        <div key={at} class="chart-line">
          <Swatch look={line} kind={style.kind} />
          <span>{line.label}</span>
          <strong>{numbers.format(value)}</strong>
        </div>
      ))}
    </div>
  );
}
