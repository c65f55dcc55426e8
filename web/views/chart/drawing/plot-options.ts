/** uPlot's options for a chart, in the colours of the element that holds it. */
import { SECONDS_PER_DAY } from "sashframe/tooling";
import uPlot from "uplot";
import { barPaths } from "./bars.ts";
import type { ChartStyle, LineStyle } from "./line-styles.ts";

export interface XAxis {
  readonly type: string;
  /** Of a text axis, the text at each whole x. */
  readonly texts?: readonly string[];
  /** The time to show for an x that is a time, in seconds since 1970. */
  wallClock(x: number): number;
}

/** In hexadecimal, to follow a colour. */
export const BAND_OPACITY = "2b";

/** Of the axes' font, on average. */
const LETTER_WIDTH = 6.5;

/** uPlot's mode in which a second line is added to a label, and does not replace it. */
const APPEND = 1;

/** Dates take no ticks between midnights, and whole numbers none between integers. */
const DATE_STEPS = [
  1, 2, 3, 7, 15, 30, 60, 90, 180, 365, 730, 1825, 3650, 9125, 36_500, 365_000,
].map((days) => days * SECONDS_PER_DAY);
const WHOLE_STEPS = Array.from({ length: 19 }, (_, power) => 10 ** power).flatMap((step) => [
  step,
  2 * step,
  5 * step,
]);

const compact = new Intl.NumberFormat("en-US", {
  notation: "compact",
  maximumSignificantDigits: 6,
});
const grouped = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 15 });
const plain = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 15, useGrouping: false });

/**
 * For ticks at least so many seconds apart: the label, and a second line for a tick that starts a new
 * year, month or day.
 */
const TIME_LABELS = [
  [365 * SECONDS_PER_DAY, "{YYYY}", null, null, null],
  [28 * SECONDS_PER_DAY, "{MMM}", "\n{YYYY}", null, null],
  [SECONDS_PER_DAY, "{D} {MMM}", "\n{YYYY}", null, null],
  [60, "{HH}:{mm}", "\n{D} {MMM} {YYYY}", null, "\n{D} {MMM}"],
  [1, "{HH}:{mm}:{ss}", "\n{D} {MMM} {YYYY}", null, "\n{D} {MMM}"],
  [0.001, "{HH}:{mm}:{ss}.{fff}", "\n{D} {MMM} {YYYY}", null, "\n{D} {MMM}"],
].map((labels) => [...labels, null, null, null, APPEND]);

/** "2M" where that loses nothing between one tick and the next. */
function tickLabels(_plot: uPlot, ticks: number[]): string[] {
  if (ticks.some((tick) => Math.abs(tick) >= 1e15)) {
    return ticks.map((tick) => tick.toExponential(2));
  }
  const isCoarse = ticks.length > 1 && ticks[1] - ticks[0] >= 100_000;
  // Four digits may be years, which take no comma.
  const inFull = ticks.some((tick) => Math.abs(tick) >= 10_000) ? grouped : plain;
  return ticks.map((tick) => (isCoarse ? compact : inFull).format(tick + 0));
}

function widthOfLabels(_plot: uPlot, labels: string[] | null): number {
  return 16 + 7 * Math.max(2, ...(labels ?? []).map((label) => label.length));
}

function xSteps(xType: string): number[] | undefined {
  if (xType === "date") {
    return DATE_STEPS;
  }
  return xType.endsWith("int") ? WHOLE_STEPS : undefined;
}

/** Every text is written out if they all fit, if need be at a slant. Otherwise some are passed over. */
function textAxis(texts: readonly string[]): uPlot.Axis {
  const longest = LETTER_WIDTH * Math.min(18, Math.max(...texts.map(({ length }) => length)));
  const isCrowded = (plot: uPlot): boolean => {
    const { min = 0, max = 1 } = plot.scales.x;
    return (plot.width - 80) / Math.max(1, max - min) < longest + 8;
  };
  const cut = (text = ""): string => (text.length > 18 ? `${text.slice(0, 17)}…` : text);
  return {
    incrs: WHOLE_STEPS,
    space: 18,
    grid: { show: false },
    values: (_plot, ticks) => ticks.map((tick) => cut(texts[tick])),
    rotate: (plot) => (isCrowded(plot) ? -40 : 0),
    size: (plot) => (isCrowded(plot) ? 26 + 0.65 * longest : 26),
  };
}

function xAxis({ type, texts }: XAxis): uPlot.Axis {
  if (texts) {
    return textAxis(texts);
  }
  const steps = xSteps(type);
  const time = type === "date" || type === "timestamp";
  return {
    space: 72,
    size: time ? 40 : 26,
    ...(steps && { incrs: steps }),
    values: time ? TIME_LABELS : tickLabels,
  };
}

function seriesOptions(kind: ChartStyle["kind"], line: LineStyle, colour: string): uPlot.Series {
  switch (kind) {
    case "bar":
      return { fill: colour, stroke: colour, paths: barPaths, points: { show: false } };
    case "point":
      return {
        stroke: colour,
        paths: () => null,
        points: { show: true, size: 6, width: 0, fill: `${colour}b3` },
      };
    case "line":
      return {
        stroke: colour,
        width: line.width,
        dash: line.dash.map((length) => length * devicePixelRatio),
        points: line.edge ? { show: false } : { size: 5, space: 14, fill: colour },
      };
  }
}

/** A colour token as six hexadecimal digits, to which an opacity can be added. */
export function colourOf(host: Element, token: string): string {
  const colour = getComputedStyle(host).getPropertyValue(token).trim();
  return colour.replace(/^#(.)(.)(.)$/, "#$1$1$2$2$3$3");
}

/** A bar's length is its value, so the axis must hold zero. */
function rangeFromZero(_plot: uPlot, min: number, max: number): uPlot.Range.MinMax {
  return uPlot.rangeNum(Math.min(0, min), Math.max(0, max), 0.1, true);
}

/** `lines` are in the order of drawing. */
export function plotOptions(
  host: HTMLElement,
  { kind, lines }: Pick<ChartStyle, "kind" | "lines">,
  across: XAxis,
): uPlot.Options {
  const time = across.type === "date" || across.type === "timestamp";
  const axis: uPlot.Axis = {
    font: `11px ${getComputedStyle(host).getPropertyValue("--font-text")}`,
    stroke: colourOf(host, "--color-text-faint"),
    grid: { stroke: colourOf(host, "--color-hover"), width: 1 },
    ticks: { show: false },
  };
  const bands = lines.flatMap(({ edge, series, colour }, at): uPlot.Band[] => {
    const low = lines.findIndex((other) => other.edge === "low" && other.series === series);
    return edge === "high"
      ? [{ series: [at + 1, low + 1], fill: colourOf(host, colour) + BAND_OPACITY }]
      : [];
  });
  return {
    width: host.clientWidth,
    height: host.clientHeight,
    padding: [10, across.texts ? 44 : 20, 0, 0],
    tzDate: (seconds) => uPlot.tzDate(new Date(across.wallClock(seconds) * 1000), "Etc/UTC"),
    legend: { show: false },
    cursor: {
      y: false,
      ...(kind === "bar" && { points: { show: false } }),
      // Its own double click would rescale the chart behind the back of the zoom.
      bind: { dblclick: () => null },
      drag: { x: true, y: false, setScale: false, dist: 4 },
      focus: { prox: 1e6 },
    },
    focus: { alpha: 1 },
    scales: { x: { time, auto: false }, y: kind === "bar" ? { range: rangeFromZero } : {} },
    axes: [
      { ...axis, ...xAxis(across) },
      { ...axis, space: 44, size: widthOfLabels, values: tickLabels },
    ],
    series: [{}, ...lines.map((line) => seriesOptions(kind, line, colourOf(host, line.colour)))],
    bands,
  };
}
