/** Fetches the points in a span of x, thinned in the engine to what a screen can show. */
import { type DataFrame, expr } from "sashframe";
import type { ChartKind } from "../view-state.ts";
import { double, type Interval, type Points } from "./points.ts";

/** Up to this many points are fetched as they are. */
const MOST_EXACT_POINTS = 10_000;

const MOST_BUCKETS = 900;

/** A bound on buckets times lines, which keeps the page's share of the work short. */
const MOST_BUCKET_VALUES = 18_000;

/** Null is a gap in a line; undefined is an x that belongs to another line. */
type Values = (number | null | undefined)[];

export interface Lines {
  readonly points: Points;
  readonly xs: number[];
  /** For each series in turn, a line for each y column. */
  readonly ys: Values[];
  /** How the points were thinned, if there were too many. */
  readonly thinning?: "peaks" | "sample";
}

type Fetched = Record<string, number | null>;

function emptyLines({ keys, choices }: Points): Values[] {
  return Array.from({ length: keys.length * choices.y.length }, () => []);
}

/** Series share an x where they can. A series with several points at one x takes a slot for each. */
async function exactLines(points: Points, rows: DataFrame, signal: AbortSignal): Promise<Lines> {
  const width = points.choices.y.length;
  const xs: number[] = [];
  const ys = emptyLines(points);
  let nextSlots: number[] = [];
  for (const point of (await rows.orderBy("x").collect({ signal })) as Fetched[]) {
    const series = point.series as number;
    if (point.x !== xs.at(-1)) {
      nextSlots = points.keys.map(() => xs.length);
    }
    const slot = nextSlots[series]++;
    xs[slot] = point.x as number;
    for (let at = 0; at < width; at++) {
      ys[series * width + at][slot] = point[`y${at}`];
    }
  }
  return { points, xs, ys };
}

/** Each bucket of x gives two points: its lowest and its highest, in the order that they came. */
async function thinnedLines(
  points: Points,
  rows: DataFrame,
  span: Interval,
  signal: AbortSignal,
): Promise<Lines> {
  const width = points.choices.y.length;
  const ys = emptyLines(points);
  const bucketCount = Math.min(MOST_BUCKETS, Math.floor(MOST_BUCKET_VALUES / ys.length));
  const size = (span.max - span.min) / bucketCount || 1;
  const peaks = points.choices.y.flatMap((_, at) => [
    expr(`min(y${at}) AS low${at}`),
    expr(`max(y${at}) AS high${at}`),
    expr(`min_by(x, y${at}) <= max_by(x, y${at}) AS rises${at}`),
  ]);
  const buckets = rows
    .withColumn("bucket", expr(`CAST((x - ${double(span.min)}) / ${double(size)} AS int)`))
    .groupBy("bucket", "series")
    .agg(expr("min(x) AS earliest"), expr("max(x) AS latest"), ...peaks)
    .orderBy("bucket");

  const xs: number[] = [];
  let lastBucket: number | null = null;
  for (const bucket of (await buckets.collect({ signal })) as Fetched[]) {
    if (bucket.bucket !== lastBucket) {
      xs.push(Infinity, -Infinity);
      lastBucket = bucket.bucket;
    }
    const slot = xs.length - 2;
    xs[slot] = Math.min(xs[slot], bucket.earliest as number);
    xs[slot + 1] = Math.max(xs[slot + 1], bucket.latest as number);
    for (let at = 0; at < width; at++) {
      const line = ys[(bucket.series as number) * width + at];
      const [low, high] = [bucket[`low${at}`], bucket[`high${at}`]];
      [line[slot], line[slot + 1]] = bucket[`rises${at}`] ? [low, high] : [high, low];
    }
  }
  return { points, xs, ys, thinning: "peaks" };
}

/** Lines and bars keep their peaks. A cloud of points would lose its shape that way, so it is sampled. */
export async function fetchLines(
  points: Points,
  span: Interval,
  signal: AbortSignal,
  kind: ChartKind = "line",
): Promise<Lines> {
  const rows = points.table.filter(expr(`x BETWEEN ${double(span.min)} AND ${double(span.max)}`));
  const share = MOST_EXACT_POINTS / (await rows.count({ signal }));
  if (share >= 1) {
    return exactLines(points, rows, signal);
  }
  if (kind !== "point") {
    return thinnedLines(points, rows, span, signal);
  }
  // Multiples of the golden ratio spread evenly, and fall in with no period that the rows may have.
  const sample = rows.filter(expr(`\`row\` * 0.6180339887498949e0 % 1 < ${double(share)}`));
  return { ...(await exactLines(points, sample, signal)), thinning: "sample" };
}
