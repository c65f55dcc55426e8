import type { DataType } from "../../plan/types/data-type.ts";
import type { Value } from "../../plan/types/value.ts";
import type { DecimalSeparator, EpochUnit } from "../../protocol/files.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import type { FieldOrder } from "../spellings/moments.ts";
import { type Attempt, failures } from "./cell-column.ts";

export type Convention = DecimalSeparator | FieldOrder | EpochUnit;

export interface Reading extends Attempt<Value> {
  readonly type: DataType;
  /** The convention that it depends on, if another would have read the column differently. */
  readonly convention?: Convention;
  /** Whether its decimal points could all have stood between thousands. */
  readonly mayBeThousands?: boolean;
  /** The text of each completes a sentence that starts with the column's name. */
  readonly remarks: readonly ReadNote[];
}

export function changed(text: string): ReadNote {
  return { kind: "valuesChanged", text };
}

export const CUT_TO_MICROSECONDS = changed(
  "has times finer than microseconds, which were rounded down.",
);

/** Converts what an attempt parsed, counting what does not convert among the misfits. */
export function converted<Parsed>(
  tried: Attempt<Parsed>,
  type: DataType,
  convert: (parsed: Parsed) => Value | undefined,
): Reading {
  const misfits = [...tried.misfits];
  const values = tried.values.map((parsed, code) => {
    if (parsed === null || parsed === undefined) {
      return parsed as null | undefined;
    }
    const value = convert(parsed);
    if (value === undefined) {
      misfits.push(code);
    }
    return value;
  });
  return { ...tried, type, values, misfits, remarks: [] };
}

/** The best of the attempts under each convention: several if they fit equally well and yet differ. */
export async function bestAttempts<Choice extends Convention, Parsed>(
  choices: readonly Choice[],
  run: (choice: Choice) => Promise<Attempt<Parsed>>,
  key: (parsed: Parsed) => unknown,
): Promise<{ tried: Attempt<Parsed>; convention?: Choice }[]> {
  const all: { tried: Attempt<Parsed>; convention: Choice }[] = [];
  for (const convention of choices) {
    all.push({ tried: await run(convention), convention });
  }
  const fewest = Math.min(...all.map(({ tried }) => failures(tried)));
  const best = all.filter(({ tried }) => tried.finished && failures(tried) === fewest);
  const [first, second] = best.map(({ tried }) => tried.values);
  const agrees = (parsed: Parsed | null | undefined, code: number): boolean =>
    (parsed && key(parsed)) === (second[code] && key(second[code]));
  return second && first.every(agrees) ? [{ tried: best[0].tried }] : best;
}
