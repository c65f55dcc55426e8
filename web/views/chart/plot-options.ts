/** uPlot's options for a chart, in the colours of the element that holds it. */
import uPlot from "uplot";
import type { LineStyle } from "./line-styles.ts";

export const DAY_SECONDS = 86_400;

/** uPlot's mode in which a second line is added to a label, and does not replace it. */
const APPEND = 1;

/** Dates take no ticks between midnights, and whole numbers none between integers. */
const DATE_STEPS = [
  1, 2, 3, 7, 15, 30, 60, 90, 180, 365, 730, 1825, 3650, 9125, 36_500, 365_000,
].map((days) => days * DAY_SECONDS);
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
  [365 * DAY_SECONDS, "{YYYY}", null, null, null],
  [28 * DAY_SECONDS, "{MMM}", "\n{YYYY}", null, null],
  [DAY_SECONDS, "{D} {MMM}", "\n{YYYY}", null, null],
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

export function plotOptions(
  host: HTMLElement,
  styles: readonly LineStyle[],
  xType: string,
): uPlot.Options {
  const computed = getComputedStyle(host);
  const token = (name: string): string => computed.getPropertyValue(name).trim();
  const time = xType === "date" || xType === "timestamp";
  const steps = xSteps(xType);
  const axis: uPlot.Axis = {
    font: `11px ${token("--font-text")}`,
    stroke: token("--color-text-faint"),
    grid: { stroke: token("--color-hover"), width: 1 },
    ticks: { show: false },
  };
  return {
    width: host.clientWidth,
    height: host.clientHeight,
    padding: [10, 20, 0, 0],
    tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), "Etc/UTC"),
    legend: { show: false },
    cursor: {
      y: false,
      // Its own double click would rescale the chart behind the back of the zoom.
      bind: { dblclick: () => null },
      drag: { x: true, y: false, setScale: false, dist: 4 },
      focus: { prox: 1e6 },
    },
    focus: { alpha: 1 },
    scales: { x: { time, auto: false } },
    axes: [
      {
        ...axis,
        space: 72,
        size: time ? 40 : 26,
        ...(steps && { incrs: steps }),
        values: time ? TIME_LABELS : tickLabels,
      },
      { ...axis, space: 44, size: widthOfLabels, values: tickLabels },
    ],
    series: [
      {},
      ...styles.map(({ colour, width, dash }) => ({
        stroke: token(colour),
        width,
        dash: dash.map((length) => length * devicePixelRatio),
        points: { size: 5, space: 14, fill: token(colour) },
      })),
    ],
  };
}
