/** Lengths of time as people and programs write them. A time of day is the length of time since midnight. */
import { parseDecimal } from "../../plan/types/decimal.ts";
import { UNIT_SIZE } from "../../plan/types/time/interval-text.ts";

const AMOUNT = "(\\d{1,12}(?:[.,]\\d{1,9})?)";
/** 25:10:00, 9:05 PM, pandas' and Python's `1 day, 2:03:04`, and .NET's 1.02:03:04. */
const CLOCK =
  /^(?:(-?\d{1,8})(?: days?,? \+?|[. ]))?(-?)(\d{1,9}):([0-5]\d)(?::([0-5]\d(?:[.,]\d{1,9})?))? ?(?:([ap])\.?m\.?)?$/i;
/** Both give a sign, then days, hours, minutes and seconds. */
const ISO = new RegExp(`^(-?)P(?:${AMOUNT}D)?(?:T(?:${AMOUNT}H)?(?:${AMOUNT}M)?(?:${AMOUNT}S)?)?$`);
const WORDS = new RegExp(
  `^(-?)${["d(?:ays?)?", "h(?:rs?|ours?)?", "m(?:ins?|inutes?)?", "s(?:ecs?|econds?)?"].map((unit) => `(?:${AMOUNT} ?${unit},? ?)?`).join("")}$`,
  "i",
);
const SIZES = [UNIT_SIZE.day, UNIT_SIZE.hour, UNIT_SIZE.minute, UNIT_SIZE.second];
const PLACES = 9;

/** The microseconds in some days, hours, minutes and seconds. */
function total(amounts: readonly (string | undefined)[]): bigint {
  const scaled = SIZES.map(
    (size, at) => size * (parseDecimal(amounts[at]?.replace(",", ".") ?? "0", PLACES) ?? 0n),
  );
  return scaled.reduce((sum, part) => sum + part) / 10n ** BigInt(PLACES);
}

function clockMicros([whole, days, sign, hours, minutes, seconds, half]: RegExpExecArray):
  | bigint
  | undefined {
  if (half && (days || sign || Number(hours) > 12)) {
    return undefined;
  }
  const hour = half ? String((Number(hours) % 12) + (/p/i.test(half) ? 12 : 0)) : hours;
  // Before the word "day" a sign is the days' own; otherwise it is the whole length's.
  const isNegative = sign === "-" || (days?.startsWith("-") && !/day/i.test(whole));
  const clock = total([undefined, hour, minutes, seconds]);
  return total([days]) + (isNegative ? -clock : clock);
}

/** In microseconds. Two fields are hours and minutes. */
export function parseDuration(text: string): bigint | undefined {
  const clock = CLOCK.exec(text);
  if (clock) {
    return clockMicros(clock);
  }
  const [, sign, ...amounts] = ISO.exec(text) ?? WORDS.exec(text) ?? [];
  if (!amounts.some(Boolean)) {
    return undefined;
  }
  return sign === "-" ? -total(amounts) : total(amounts);
}
