/** The time kernels in each zone, against a clock that asks `Intl` for every row. */
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  clockAt,
  DAY,
  HOUR,
  instantAt,
  offsetAt,
  plusDuration,
  plusMonths,
  ZONES,
} from "./naive-clock.ts";
import { columnOf, instantsIn, sessionWith } from "./random-times.ts";

/** Local mean time, the day that Samoa left out, and years past the tables' end. */
const YEARS = [1883, 1969, 1986, 2011, 2018, 2025, 2600, 9998];

/** Too large for the kernels, so that the rows beside it are computed one by one. */
const DISTANT = 8e15;

type Naive = (instant: number, zone: string) => unknown;

function clockText(instant: number, zone: string): string {
  return clockAt(instant, zone).toISOString().replace("T", " ").slice(0, -1);
}

function truncating(start: (clock: Date) => number): Naive {
  return (instant, zone) => instantAt(start(clockAt(instant, zone)), zone, instant);
}

function floored(clock: Date, size: number): number {
  return Math.floor(clock.getTime() / size) * size;
}

const EXPRESSIONS: Record<string, Naive> = {
  "year(ts)": (instant, zone) => clockAt(instant, zone).getUTCFullYear(),
  "day(ts)": (instant, zone) => clockAt(instant, zone).getUTCDate(),
  "hour(ts)": (instant, zone) => clockAt(instant, zone).getUTCHours(),
  "minute(ts)": (instant, zone) => clockAt(instant, zone).getUTCMinutes(),
  "second(ts)": (instant, zone) => clockAt(instant, zone).getUTCSeconds(),
  "string(ts)": (instant, zone) => clockText(instant, zone).replace(/\.?0*$/, ""),
  "date_format(ts, 'yyyy-MM-dd HH:mm:ss.SSS')": clockText,
  "date_format(ts, 'HH:mm')": (instant, zone) => clockText(instant, zone).slice(11, 16),
  "date_format(ts, 'yyyy-MM')": (instant, zone) => clockText(instant, zone).slice(0, 7),
  "timestamp(string(ts))": (instant, zone) => instantAt(clockAt(instant, zone).getTime(), zone),
  "timestamp(date(ts))": (instant, zone) => instantAt(floored(clockAt(instant, zone), DAY), zone),
  "date_trunc('hour', ts)": truncating((clock) => floored(clock, HOUR)),
  "date_trunc('day', ts)": truncating((clock) => floored(clock, DAY)),
  "date_trunc('week', ts)": truncating(
    (clock) => floored(clock, DAY) - ((clock.getUTCDay() + 6) % 7) * DAY,
  ),
  "date_trunc('month', ts)": truncating((clock) =>
    Date.UTC(clock.getUTCFullYear(), clock.getUTCMonth()),
  ),
  "ts + INTERVAL 1 DAY": (instant, zone) => plusDuration(instant, DAY, zone),
  "ts - INTERVAL 25 HOURS": (instant, zone) => plusDuration(instant, -25 * HOUR, zone),
  "ts + INTERVAL 90 MINUTES": (instant) => instant + 1.5 * HOUR,
  "ts - INTERVAL 7 MONTHS": (instant, zone) => plusMonths(instant, -7, zone),
  "timestampadd(HOUR, 24, ts)": (instant) => instant + DAY,
  "timestampadd(DAY, -2, ts)": (instant, zone) => plusDuration(instant, -2 * DAY, zone),
  "timestampadd(QUARTER, 1, ts)": (instant, zone) => plusMonths(instant, 3, zone),
  "from_utc_timestamp(ts, current_timezone())": (instant, zone) =>
    instant + offsetAt(instant, zone),
  "to_utc_timestamp(ts, current_timezone())": instantAt,
};

describe.each(ZONES)("in %s", (zone) => {
  const instants = fc.sample(instantsIn(zone, YEARS), { seed: 17, numRuns: 600 });
  const inBulk = sessionWith(zone, [null, ...instants]);
  const singly = sessionWith(zone, [DISTANT, ...instants.slice(0, 200)]);

  it.each(Object.entries(EXPRESSIONS))("%s", async (expression, naive) => {
    const expected = instants.map((instant) => naive(instant, zone));
    expect(await columnOf(inBulk, expression)).toEqual([null, ...expected]);
    expect((await columnOf(singly, expression)).slice(1)).toEqual(expected.slice(0, 200));
  });

  const day = (instant: number, days: number): number => plusDuration(instant, days * DAY, zone);
  it.each<[string, (instant: number) => [number, number]]>([
    ["ts RANGE INTERVAL 1 DAY PRECEDING", (instant) => [day(instant, -1), instant]],
    ["ts DESC RANGE INTERVAL 1 DAY PRECEDING", (instant) => [instant, day(instant, 1)]],
    ["ts RANGE INTERVAL 3 HOURS PRECEDING", (instant) => [instant - 3 * HOUR, instant]],
    [
      "ts RANGE BETWEEN INTERVAL 1 DAY FOLLOWING AND INTERVAL 2 DAYS FOLLOWING",
      (instant) => [day(instant, 1), day(instant, 2)],
    ],
    [
      "ts RANGE BETWEEN INTERVAL 12 MONTHS PRECEDING AND INTERVAL 1 DAY PRECEDING",
      (instant) => [plusMonths(instant, -12, zone), day(instant, -1)],
    ],
  ])("frames ORDER BY %s", async (window, boundsOf) => {
    const near = fc.sample(instantsIn(zone, [2017, 2018]), { seed: 5, numRuns: 400 });
    const expected = near.map((instant) => {
      const [least, most] = boundsOf(instant);
      return near.filter((other) => other >= least && other <= most).length;
    });
    const counts = await columnOf(
      sessionWith(zone, [...near, null]),
      `count(ts) OVER (ORDER BY ${window})`,
    );
    expect(counts).toEqual([...expected, 0]);
  });
});
