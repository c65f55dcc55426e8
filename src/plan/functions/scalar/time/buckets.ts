/** Functions that put times into buckets. Two of them shape a whole grouping, in bind/time-groups.ts. */
import { type Bound, type BoundCall, newColumn, referencesOf } from "../../../expression/bound.ts";
import { ONE_DAY } from "../../../types/calendar.ts";
import { isAnsiInterval } from "../../../types/cast.ts";
import { castTo } from "../../../types/coercion.ts";
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  DATE,
  INT,
  STRING,
  sameType,
  structType,
  TIMESTAMP,
  VOID,
} from "../../../types/data-type.ts";
import { findZone } from "../../../types/time/zone.ts";
import { literal } from "../../../types/value.ts";
import type { ScalarDefinition } from "../../definition.ts";
import { bindCase } from "../conditions.ts";
import { argumentAs, type Bind, call, definer, invalidArgument, mismatch } from "../define.ts";
import { DAY_TO_SECOND, movedBy, withBigint, YEAR_TO_MONTH } from "./arithmetic.ts";
import { durationOf, microsIn } from "./durations.ts";

const SPAN = structType(["start", "end"].map((name) => ({ name, type: TIMESTAMP })));

/** The struct that `window` and `session_window` give. */
export function spanOf(start: Bound, end: Bound): Bound {
  return call("named_struct", [literal(STRING, "start"), start, literal(STRING, "end"), end], SPAN);
}

function windowFrom(start: Bound, width: bigint): Bound {
  const timeAt = (micros: Bound): Bound => call("timestamp_micros", [micros], TIMESTAMP);
  return spanOf(timeAt(start), timeAt(withBigint("+", start, width)));
}

function windowDuration(arg: Bound): bigint {
  const duration = durationOf("window", "duration", arg);
  if (duration.months !== 0) {
    throw invalidArgument(
      "A duration of `window` is in weeks at most. For months use time_bucket.",
    );
  }
  return microsIn(duration);
}

/**
 * Written out in plain functions, since Spark's own `window` cannot stand inside an expression. Where
 * buckets overlap, it gives an array of them, latest first, which the binder turns into rows.
 */
const bindWindow: Bind = ([arg, ...durations], name) => {
  const [width, slide = width, offset = 0n] = durations.map(windowDuration);
  if (BigInt.asIntN(64, width) !== width || slide > width || offset >= slide || offset <= -slide) {
    throw invalidArgument(
      "The duration of `window` must be positive, its slide no longer, and its offset shorter than both.",
    );
  }
  const time = argumentAs(name, arg, TIMESTAMP);
  const when = call("isnotnull", [time], BOOLEAN);
  const instant = call("unix_micros", [time], BIGINT);
  const latest = call(
    "-",
    [instant, withBigint("pmod", withBigint("-", instant, offset), slide)],
    BIGINT,
  );
  if (slide === width) {
    return bindCase([{ when, result: windowFrom(latest, width) }], null);
  }
  const range = [latest, withBigint("-", instant, width - 1n), literal(BIGINT, -slide)];
  const start = newColumn("start", BIGINT);
  const toBucket: Bound = {
    kind: "lambda",
    parameters: [start],
    body: windowFrom(start, width),
    type: SPAN,
  };
  const result = call(
    "transform",
    [call("sequence", range, arrayType(BIGINT)), toBucket],
    arrayType(SPAN),
  );
  return bindCase([{ when, result }], call("array", [literal(SPAN, null)], result.type));
};

/** The last microsecond before a time. */
export function justBefore(time: Bound): Bound {
  return call("-", [time, literal(DAY_TO_SECOND, 1n)], TIMESTAMP);
}

const bindWindowTime: Bind = ([span], name) => {
  if (!sameType(span.type, SPAN)) {
    throw mismatch(name, "what `window` or `session_window` gave", [span]);
  }
  return justBefore({ kind: "item", operand: span, key: literal(STRING, "end"), type: TIMESTAMP });
};

function requireConstant(name: string, what: string, arg: Bound): Bound {
  if (referencesOf(arg).length > 0) {
    throw invalidArgument(`The ${what} of \`${name}\` must be a constant.`);
  }
  return arg;
}

/** An interval. One that is computed is checked when the query runs. */
function bucketWidth(name: string, arg: Bound): Bound {
  if (arg.type.kind === "void") {
    return literal(DAY_TO_SECOND, null);
  }
  if (isAnsiInterval(arg.type) && (arg.kind !== "literal" || arg.value === null)) {
    return requireConstant(name, "width", arg);
  }
  const duration = durationOf(name, "width", arg);
  const [months, micros] = [duration.months, microsIn(duration)];
  const isOneKind = (months > 0 && micros === 0n) || (months === 0 && micros > 0n);
  if (!isOneKind || BigInt.asIntN(64, micros) !== micros) {
    throw invalidArgument(
      `The width of \`${name}\` must be positive, and cannot mix months with days.`,
    );
  }
  if (arg.type.kind !== "string") {
    return arg;
  }
  return months > 0 ? literal(YEAR_TO_MONTH, months) : literal(DAY_TO_SECOND, micros);
}

function zoneNamedBy(arg: Bound): string | undefined {
  const isText = arg.kind === "literal" && typeof arg.value === "string";
  return isText ? findZone(arg.value as string)?.name : undefined;
}

/** A zone or an interval in place of the origin is DuckDB's and TimescaleDB's form, whose weeks start on Monday. */
function originOf(name: string, width: Bound, given: Bound | undefined, zone?: string): Bound {
  const midnight = (day: string): Bound => ({
    kind: "cast",
    operand: literal(STRING, day),
    type: TIMESTAMP,
    lenient: false,
    zone,
  });
  if (!given) {
    return midnight("1970-01-01");
  }
  requireConstant(name, "origin", given);
  const theirs = midnight(width.type.kind === "yearMonthInterval" ? "2000-01-01" : "2000-01-03");
  if (isAnsiInterval(given.type)) {
    return call("+", [theirs, given], TIMESTAMP);
  }
  return zone ? theirs : argumentAs(name, given, TIMESTAMP);
}

function bucketCall(name: string, given: Bound, time: Bound, origin?: Bound): BoundCall {
  const width = bucketWidth(name, given);
  const zone = origin && zoneNamedBy(origin);
  const args = [width, argumentAs(name, time, TIMESTAMP), originOf(name, width, origin, zone)];
  return { kind: "call", name: "time_bucket", args, type: TIMESTAMP, zone };
}

/** Dates in buckets of whole days or months stay dates. */
function givesDates(time: Bound, { args: [width], zone }: BoundCall): boolean {
  const isWholeDays =
    width.kind === "literal" && typeof width.value === "bigint" && width.value % ONE_DAY === 0n;
  return (
    time.type.kind === "date" && !zone && (isWholeDays || width.type.kind === "yearMonthInterval")
  );
}

const bindTimeBucket: Bind = ([width, time, origin], name) => {
  const bucket = bucketCall(name, width, time, origin);
  return givesDates(time, bucket) ? castTo(bucket, DATE) : bucket;
};

const NOT_GIVEN = literal(VOID, null);

/** Its arguments become the bucket, and the times to fill from and up to. */
const bindGapFill: Bind = ([width, time, third, finish, last], name) => {
  // TimescaleDB takes a zone in third place.
  const [start, origin] = zoneNamedBy(third) ? [NOT_GIVEN, third] : [third, last];
  const bucket = bucketCall(name, width, time, origin.type.kind === "void" ? undefined : origin);
  const limits = Object.entries({ start, finish }).map(([what, limit]) =>
    requireConstant(name, what, argumentAs(name, limit, TIMESTAMP)),
  );
  return call(name, [bucket, ...limits], givesDates(time, bucket) ? DATE : TIMESTAMP);
};

/** When the session would end if no row followed this one. A CASE may choose among texts. */
function sessionEnd(name: string, time: Bound, gap: Bound): Bound {
  if (isAnsiInterval(gap.type)) {
    return call("+", [time, gap], TIMESTAMP);
  }
  if (gap.kind === "literal" && gap.value === null) {
    return literal(TIMESTAMP, null);
  }
  if (gap.kind === "case") {
    const branches = gap.branches.map(({ when, result }) => ({
      when,
      result: sessionEnd(name, time, result),
    }));
    return bindCase(branches, sessionEnd(name, time, gap.otherwise));
  }
  const { months, days, micros } = durationOf(name, "gap", gap);
  if (BigInt.asIntN(64, micros) !== micros) {
    throw invalidArgument(`The gap of \`${name}\` is too long.`);
  }
  return movedBy(time, literal(INT, months), literal(INT, days), literal(BIGINT, micros));
}

/** Its arguments become the row's time, and the end of a session of that row alone. */
const bindSessionWindow: Bind = ([arg, gap], name) => {
  const time = argumentAs(name, arg, TIMESTAMP);
  return call(name, [time, sessionEnd(name, time, gap)], SPAN);
};

const define = definer("Time buckets");
const TIME = "TIMESTAMP '2024-03-15 10:20:30'";
const TIMES = `FROM VALUES (${TIME}), (TIMESTAMP '2024-03-15 12:05:00') AS t(at)`;

export const bucketDefinitions: readonly ScalarDefinition[] = [
  define(
    "time_bucket(width, time[, origin])",
    "The start of the time's bucket. Buckets count from `origin`, or else from 1970-01-01 in the session's zone.",
    [`time_bucket(INTERVAL 15 MINUTES, ${TIME})`, "2024-03-15 10:15:00"],
    bindTimeBucket,
  ),
  define(
    "time_bucket_gapfill(width, time[, start, finish, origin])",
    "`time_bucket` as a group key that also gives a row for each empty bucket of each series.",
    [
      `count(*) FROM (SELECT time_bucket_gapfill(INTERVAL 1 HOUR, at) AS hour ${TIMES} GROUP BY hour)`,
      "3",
    ],
    bindGapFill,
    {
      parameters: [
        { name: "width" },
        { name: "time" },
        { name: "start", default: NOT_GIVEN },
        { name: "finish", default: NOT_GIVEN },
        { name: "origin", default: NOT_GIVEN, byNameOnly: true },
      ],
    },
  ),
  define(
    "window(time, duration[, slide[, offset]])",
    "The time's bucket as a struct of `start` and `end`. With a shorter `slide`, a row for each of its buckets.",
    [`window(${TIME}, '15 minutes')`, "{2024-03-15 10:15:00, 2024-03-15 10:30:00}"],
    bindWindow,
  ),
  define(
    "session_window(time, gap)",
    "A group key that gathers rows with no pause longer than `gap`, as a struct of `start` and `end`.",
    [`session_window.end ${TIMES} GROUP BY session_window(at, '2 hours')`, "2024-03-15 14:05:00"],
    bindSessionWindow,
  ),
  define(
    "window_time(window)",
    "The last microsecond of what `window` or `session_window` gave.",
    [`window_time(window) ${TIMES} GROUP BY window(at, '1 day')`, "2024-03-15 23:59:59.999999"],
    bindWindowTime,
  ),
];
