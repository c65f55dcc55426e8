/** Functions between times and text, and the clock that they read when given no time. */
import type { Bound } from "../../../expression/bound.ts";
import { castTo, explicitCast } from "../../../types/coercion.ts";
import {
  BIGINT,
  DATE,
  type DataType,
  isDatetime,
  isNumeric,
  STRING,
  TIMESTAMP,
} from "../../../types/data-type.ts";
import { compilePattern } from "../../../types/datetime-pattern.ts";
import { fromPostgresPattern, isPostgresPattern } from "../../../types/time/postgres-pattern.ts";
import { literal } from "../../../types/value.ts";
import { argumentAs, type Bind, call, invalidArgument, mismatch } from "../define.ts";
import { bindPictured } from "../maths.ts";

const DEFAULT_PATTERN = literal(STRING, "yyyy-MM-dd HH:mm:ss");

let queryTime: bigint | undefined;

/** The clock stands still until the caller yields, so that every use in one query agrees. */
export function now(): bigint {
  if (queryTime === undefined) {
    queryTime = BigInt(Date.now()) * 1000n;
    queueMicrotask(() => {
      queryTime = undefined;
    });
  }
  return queryTime;
}

/** Refuses a malformed literal pattern at the call. */
function patternArgument(name: string, arg: Bound, use: "parse" | "format"): Bound {
  const pattern = argumentAs(name, arg, STRING);
  if (pattern.kind === "literal" && pattern.value !== null) {
    const compiled = compilePattern(pattern.value as string);
    if (use === "parse") {
      compiled.parse("");
    }
  }
  return pattern;
}

/** A literal pattern of PostgreSQL's as Spark's, and any other as it is. */
function inSparkLetters(name: string, pattern: Bound, use: "parse" | "format"): Bound {
  const text = pattern.kind === "literal" ? String(pattern.value) : "";
  if (!isPostgresPattern(text)) {
    return pattern;
  }
  const translated = fromPostgresPattern(text, use);
  if (translated === undefined) {
    throw invalidArgument(
      `\`${name}\` cannot follow '${text}'. It takes Spark's patterns, such as 'yyyy-MM-dd HH:mm', and the commonest of PostgreSQL's, such as 'YYYY-MM-DD HH24:MI'.`,
    );
  }
  return literal(STRING, translated);
}

/** A cast, unless there is a pattern and text to read with it. */
export function parser(type: DataType, lenient: boolean): Bind {
  return ([value, pattern], name) => {
    if (pattern && !isDatetime(value.type)) {
      return call(
        name,
        [
          argumentAs(name, value, STRING),
          patternArgument(name, inSparkLetters(name, pattern, "parse"), "parse"),
        ],
        type,
      );
    }
    const asText = type.kind === "date" && isNumeric(value.type);
    return explicitCast(asText ? castTo(value, STRING) : value, type, lenient);
  };
}

export const bindDateFormat: Bind = ([time, pattern], name) =>
  call(
    "date_format",
    [argumentAs(name, time, TIMESTAMP), patternArgument(name, pattern, "format")],
    STRING,
  );

/** The name that a pattern writes for a date. */
export function nameOfPart(pattern: string): Bind {
  return ([date], name) =>
    bindDateFormat([argumentAs(name, date, DATE), literal(STRING, pattern)], name);
}

export const bindToChar: Bind = ([time, pattern], name) => {
  if (
    time.type.kind === "string" &&
    !/[09]/.test(pattern.kind === "literal" ? String(pattern.value) : "")
  ) {
    throw mismatch(name, "a date, a timestamp or a number", [time]);
  }
  if (!isDatetime(time.type)) {
    return bindPictured([time, pattern], name);
  }
  return bindDateFormat([time, inSparkLetters(name, pattern, "format")], name);
};

/** Unlike a cast, it rounds towards 1970. */
export const bindUnixTimestamp: Bind = ([
  time = literal(TIMESTAMP, now()),
  pattern = DEFAULT_PATTERN,
]) => {
  const micros = call(
    "unix_micros",
    [parser(TIMESTAMP, false)([time, pattern], "to_timestamp")],
    BIGINT,
  );
  return call("div", [micros, literal(BIGINT, 1_000_000n)], BIGINT);
};

export const bindFromUnixTime: Bind = ([seconds, pattern = DEFAULT_PATTERN], name) =>
  bindDateFormat([castTo(argumentAs(name, seconds, BIGINT), TIMESTAMP), pattern], name);
