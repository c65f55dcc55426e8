/** Draws bars. Those of the lines that are switched on stand side by side at each x. */
import type uPlot from "uplot";

/** The share of the room at an x that its bars take. */
const FILLED_SHARE = 0.76;
const WIDEST_BAR = 72;

/** The least distance between two bars' places. */
export function barStep(xs: ArrayLike<number>): number | undefined {
  let step = Infinity;
  for (let at = 1; at < xs.length; at++) {
    step = xs[at] > xs[at - 1] ? Math.min(step, xs[at] - xs[at - 1]) : step;
  }
  return Number.isFinite(step) ? step : undefined;
}

export const barPaths: uPlot.Series.PathBuilder = (plot, line, first, last) => {
  const [xs] = plot.data;
  const across = (x: number): number => plot.valToPos(x, "x", true);
  const step = barStep(xs);
  const room = FILLED_SHARE * (step ? across(xs[0] + step) - across(xs[0]) : plot.bbox.width);
  // The legend's first line is the plot's last, and its bar goes on the left.
  const shown = plot.series.flatMap(({ show }, at) => (show && at > 0 ? at : [])).reverse();
  const base = plot.valToPos(0, "y", true);
  const fill = new Path2D();
  for (let slot = first; slot <= last; slot++) {
    const value = plot.data[line][slot];
    if (typeof value === "number") {
      const present = shown.filter((at) => plot.data[at][slot] !== undefined);
      const width = Math.min(room / present.length, WIDEST_BAR * devicePixelRatio);
      const left = across(xs[slot]) + width * (present.indexOf(line) - present.length / 2);
      fill.rect(left, base, Math.max(1, width - 1), plot.valToPos(value, "y", true) - base);
    }
  }
  return { fill, stroke: null };
};
