/** `sequence`: arrays of evenly spaced integers, dates or timestamps. */

import { isValid } from "../../../columns/validity.ts";
import { checkRowCount } from "../../../plan/limits.ts";
import { daysOf, microsOf, ONE_DAY } from "../../../plan/types/calendar.ts";
import { type ArrayType, type DataType, isDatetime } from "../../../plan/types/data-type.ts";
import { absolute, bitsOf } from "../../../plan/types/decimal.ts";
import { type TimeZone, UTC } from "../../../plan/types/time/zone.ts";
import type { Value } from "../../../plan/types/value.ts";
import type { Implementation } from "../node.ts";
import { Output } from "../output.ts";
import { describeArguments, invalidValue, readerOf, runArguments } from "../strict.ts";
import { MEAN_MONTH, shiftTime } from "../time/local-time.ts";
import { isDue, resumable } from "../work.ts";
import { listVector } from "./lists.ts";

type Exact = number | bigint;

interface Progression {
  readonly count: number;
  at(index: number): Exact;
}

/** Undefined if the step does not lead from `start` to `stop`. */
function evenSteps(
  start: bigint,
  stop: bigint,
  step: bigint,
  wide: boolean,
): Progression | undefined {
  if (start !== stop && (step === 0n || stop > start !== step > 0n)) {
    return undefined;
  }
  const count = start === stop ? 1 : Number((stop - start) / step) + 1;
  const [first, size] = [Number(start), Number(step)];
  return {
    count,
    at: wide ? (index) => start + BigInt(index) * step : (index) => first + index * size,
  };
}

/** Each element is counted from the start, so a sequence from the 31st returns to the 31st. */
function calendarSteps(
  start: bigint,
  stop: bigint,
  months: number,
  micros: bigint,
  zone: TimeZone,
): Progression | undefined {
  const meanStep = BigInt(months) * MEAN_MONTH + micros;
  const guess = evenSteps(start, stop, meanStep, true);
  if (!guess || start === stop) {
    return guess;
  }
  const over = micros % ONE_DAY;
  const at = (index: number): bigint =>
    shiftTime(start, index * months, BigInt(index) * (micros - over), zone) + BigInt(index) * over;
  const isPast = (index: number): boolean => (meanStep > 0n ? at(index) > stop : at(index) < stop);
  let count = guess.count + 1;
  while (isPast(count - 1)) {
    count--;
  }
  return { count, at };
}

function progressionOf(
  type: DataType,
  values: readonly Value[],
  inMonths: boolean,
  zone: TimeZone,
): Progression | undefined {
  const [start, stop, given] = values.map((value, index) =>
    type.kind === "date" && index < 2 ? microsOf(value as number) : BigInt(value as Exact),
  );
  const unit = isDatetime(type) ? ONE_DAY : 1n;
  const step = given ?? (stop < start ? -unit : unit);
  const steps =
    inMonths || (zone !== UTC && absolute(step) >= ONE_DAY)
      ? calendarSteps(start, stop, inMonths ? Number(step) : 0, inMonths ? 0n : step, zone)
      : evenSteps(start, stop, step, isDatetime(type) || bitsOf(type) === 64);
  if (steps && type.kind === "date") {
    return { count: steps.count, at: (index) => daysOf(steps.at(index) as bigint) };
  }
  return steps;
}

export const sequence: Implementation = (args, type, zone = UTC) => {
  const { element } = type as ArrayType;
  const inMonths = args[2]?.type.kind === "yearMonthInterval";
  const output = new Output(element);
  return resumable(function* (chunk) {
    const [vectors, validity] = runArguments(args, chunk);
    const readers = args.map((arg, index) => readerOf(arg, vectors[index]));
    const offsets = new Int32Array(chunk.length + 1);
    const progressions: Progression[] = [];
    for (let row = 0; row < chunk.length; row++) {
      let count = 0;
      if (isValid(validity, row) && chunk.wanted(row)) {
        const values = readers.map((read) => read(row));
        const progression = progressionOf(element, values, inMonths, zone);
        if (!progression) {
          const [start, stop, step] = describeArguments(args, values);
          throw invalidValue(`A sequence from ${start} never reaches ${stop} in steps of ${step}.`);
        }
        progressions.push(progression);
        count = progression.count;
      }
      checkRowCount(offsets[row] + count, "The elements of a sequence");
      offsets[row + 1] = offsets[row] + count;
    }
    output.begin(offsets[chunk.length]);
    let position = 0;
    for (const { count, at } of progressions) {
      for (let index = 0; index < count; index++) {
        output.set(position++, at(index));
        if (isDue(1)) {
          yield;
        }
      }
    }
    return listVector(type, offsets, output.finish(), validity);
  });
};
