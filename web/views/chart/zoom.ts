/** The arithmetic of zooming and panning along x. Undefined stands for the whole extent. */
import type { Interval } from "./points.ts";

/** Narrower than this share of its distance from zero, a span has too few doubles in it to draw. */
const NARROWEST = 1e-12;

/** A frame narrower than this share of the chart is hard to see, and one this wide is easy. */
const SLIVER = 0.02;
const COMFORTABLE = 0.06;

export function widthOf({ min, max }: Interval): number {
  return max - min;
}

/** A span of `width` about `centre`, slid to lie within the extent. */
export function spanAround(centre: number, width: number, extent: Interval): Interval | undefined {
  const allowed = Math.max(width, Math.abs(centre) * NARROWEST, 1e-100);
  if (allowed >= widthOf(extent)) {
    return undefined;
  }
  const min = Math.max(extent.min, Math.min(extent.max - allowed, centre - allowed / 2));
  return { min, max: min + allowed };
}

/** `scale` multiplies the span's width, and `shift` moves it by that share of its width. */
export function adjusted(
  span: Interval,
  extent: Interval,
  { scale = 1, shift = 0 },
): Interval | undefined {
  const width = widthOf(span);
  return spanAround(span.min + width * (0.5 + shift), width * scale, extent);
}

/** A span with too few doubles in it, such as a single point, widened by at least `step` each way. */
export function roomy(span: Interval, step: number): Interval {
  const least = Math.abs(span.min) * NARROWEST;
  const margin = widthOf(span) > least / 2 ? 0 : Math.max(least, step);
  return { min: span.min - margin, max: span.max + margin };
}

/** Lines run off the chart's sides only if some points beyond them are fetched. */
export function withMargins(span: Interval, extent: Interval): Interval {
  const margin = widthOf(span) / 4;
  return {
    min: Math.max(extent.min, span.min - margin),
    max: Math.min(extent.max, span.max + margin),
  };
}

/** The zoom at which a frame is easy to see. */
export function zoomOnFrame(frame: Interval, extent: Interval): Interval | undefined {
  const width = widthOf(frame);
  const isSliver = width > 0 && width < widthOf(extent) * SLIVER;
  return isSliver ? spanAround(frame.max, width / COMFORTABLE, extent) : undefined;
}
