/** Names and colours a chart's lines, for the canvas and the legend alike. */
import type { Cell } from "sashframe/tooling";
import type { ChartKind } from "../../view-state.ts";
import type { Points } from "../points.ts";

export interface Look {
  /** The name of a colour token. */
  readonly colour: string;
  readonly width: number;
  readonly dash: number[];
  readonly opacity: number;
  /** Set where it is an edge of a band. */
  readonly edge?: "low" | "high";
}

/** What the legend lists and switches: a series, or a column in every series. */
export interface LegendEntry extends Look {
  readonly label: string;
}

export interface LineStyle extends LegendEntry {
  readonly series: number;
  /** It is drawn while all of these are on. */
  readonly entries: readonly LegendEntry[];
}

export interface ChartStyle {
  readonly kind: ChartKind;
  /** For each series in turn, a line for each y column. */
  readonly lines: readonly LineStyle[];
  /** Those of the series and those of the columns, so far as the legend needs either. */
  readonly groups: readonly (readonly LegendEntry[])[];
}

export interface ColumnFacts {
  readonly names: readonly string[];
  readonly windowed: readonly boolean[];
  readonly band?: readonly [low: number, high: number];
}

const COLOUR_COUNT = 12;
const DASHES = [[], [6, 3], [2, 3], [10, 3, 2, 3], [12, 6], [1, 6]];
const GREY = "--color-text-faint";
const EDGE_WIDTH = 0.5;

function colourAt(index: number): string {
  return `--color-series-${(index % COLOUR_COUNT) + 1}`;
}

/** A bare number says little, so it comes with its column's name. */
function keyLabel(key: readonly Cell[], names: readonly string[]): string {
  const parts = key.map((cell, at) =>
    /^\p{L}/u.test(cell ?? "") ? cell : `${names[at]} ${cell ?? "NULL"}`,
  );
  return parts.join(", ");
}

/** Raw values stand back in grey behind the window columns that summarise them. */
function columnEntries(y: readonly number[], facts: ColumnFacts, isSplit: boolean): LegendEntry[] {
  const { names, windowed, band } = facts;
  const lines = y.filter((column) => !band?.includes(column));
  const hasWindows = y.some((column) => windowed[column]);
  return y.map((column) => {
    const at = lines.indexOf(column);
    if (band && at < 0) {
      const label = `${names[band[0]]} to ${names[band[1]]}`;
      const edge = column === band[0] ? "low" : "high";
      return {
        label,
        colour: isSplit ? GREY : colourAt(0),
        width: EDGE_WIDTH,
        dash: [],
        opacity: 1,
        edge,
      };
    }
    const label = names[column];
    if (isSplit) {
      return { label, colour: GREY, width: 1.5, dash: DASHES[at], opacity: 1 };
    }
    const isRaw = hasWindows && !windowed[column];
    const colour = isRaw ? GREY : colourAt(at);
    return { label, colour, width: at === 0 ? 2 : 1.25, dash: [], opacity: isRaw ? 0.45 : 1 };
  });
}

/** Split into series, a colour is a series and a dash a column. Otherwise each column has a colour. */
export function chartStyle(
  { keys, choices }: Points,
  kind: ChartKind,
  facts: ColumnFacts,
): ChartStyle {
  const { y, series } = choices;
  const isSplit = series.length > 0;
  const columns = columnEntries(
    y,
    kind === "line" ? facts : { ...facts, band: undefined },
    isSplit,
  );
  const listed = columns.filter(({ edge }) => edge !== "high");
  if (!isSplit) {
    const lines = columns.map((entry, at) => ({
      ...entry,
      label: facts.names[y[at]],
      series: 0,
      entries: [entry],
    }));
    return { kind, lines, groups: [listed] };
  }
  const keyNames = series.map((column) => facts.names[column]);
  const parts = keys.map((key, index) => ({
    label: keyLabel(key, keyNames),
    colour: colourAt(index),
    width: 1.5,
    dash: listed.length > 1 ? [] : DASHES[Math.floor(index / COLOUR_COUNT)],
    opacity: 1,
  }));
  const lines = parts.flatMap((part, index) =>
    columns.map((column, at) => ({
      ...column,
      label: y.length > 1 ? `${part.label}: ${facts.names[y[at]]}` : part.label,
      colour: part.colour,
      dash: listed.length > 1 ? column.dash : part.dash,
      // Bars and points have no dashes, so there a later column is paler.
      opacity: kind === "line" ? 1 : 1 / (1 + at),
      series: index,
      entries: listed.length > 1 ? [part, column] : [part],
    })),
  );
  return { kind, lines, groups: listed.length > 1 ? [parts, listed] : [parts] };
}

export function isShown({ entries }: LineStyle, hidden: readonly string[]): boolean {
  return entries.every(({ label }) => !hidden.includes(label));
}
