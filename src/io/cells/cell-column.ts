/** A column of text cells before it has a type. Each distinct text is examined once, by its code. */
import { dictionaryOf, dictionarySize, textAt } from "../../columns/strings.ts";
import type { Dictionary } from "../../columns/vector.ts";
import type { Task } from "../../protocol/task.ts";

/** How a text stood in its file. */
export const Origin = {
  plain: 0,
  /** In quotes, so that in a column of text it is never NULL. */
  quoted: 1,
  /** A workbook's own number, date or boolean, which no locale has spelled. */
  native: 2,
} as const;

export interface CellColumn {
  readonly codes: Int32Array;
  readonly dictionary: Dictionary;
  /** An `Origin` for each code. */
  readonly origins: Uint8Array;
}

/** Past this many distinct texts, looking for repeats costs more than it saves. */
const MOST_REMEMBERED = 1 << 16;

/** Gives codes to the texts of a format that has them as strings. Code 0 is the empty cell. */
export class CellCoder {
  readonly #texts = [""];
  readonly #origins: number[] = [Origin.plain];
  /** One for each origin. */
  readonly #known = [new Map([["", 0]]), new Map<string, number>(), new Map<string, number>()];

  code(text: string, origin: number): number {
    const known = this.#known[origin];
    let code = known.get(text);
    if (code === undefined) {
      code = this.#texts.push(text) - 1;
      this.#origins.push(origin);
      if (known.size < MOST_REMEMBERED) {
        known.set(text, code);
      }
    }
    return code;
  }

  text(code: number): string {
    return this.#texts[code];
  }

  column(codes: Int32Array): CellColumn {
    return {
      codes,
      dictionary: dictionaryOf(this.#texts),
      origins: Uint8Array.from(this.#origins),
    };
  }
}

/** The texts of a column that some row uses. */
export interface Entries {
  readonly codes: Int32Array;
  readonly origins: Uint8Array;
  text(code: number): string;
}

export function entriesOf({ codes, dictionary, origins }: CellColumn): Entries {
  const isUsed = new Uint8Array(dictionarySize(dictionary));
  for (let row = 0; row < codes.length; row++) {
    isUsed[codes[row]] = 1;
  }
  const used = new Int32Array(isUsed.length);
  let count = 0;
  for (let code = 0; code < isUsed.length; code++) {
    used[count] = code;
    count += isUsed[code];
  }
  return { codes: used.subarray(0, count), origins, text: (code) => textAt(dictionary, code) };
}

const TEXTS_SAMPLED = 200;

/** The first of a column's distinct texts. */
export function sampleTexts({ codes, text }: Entries): string[] {
  return Array.from(codes.subarray(0, TEXTS_SAMPLED), (code) => text(code));
}

/** How far one way of reading a column got. */
export interface Attempt<Parsed> {
  /** By code: null for a spelling of NULL, undefined for a misfit. */
  readonly values: (Parsed | null | undefined)[];
  readonly fitCount: number;
  /** The codes of the texts that did not parse. */
  readonly misfits: readonly number[];
  /** False if there were so many misfits that the attempt was given up. */
  readonly finished: boolean;
  readonly nullSpellings: ReadonlySet<string>;
}

export interface AttemptRules {
  isNull(text: string): boolean;
  /** Whether to go on whatever the misfits, as for a declared type. */
  readonly insists: boolean;
  readonly task: Task;
}

/** An attempt gives up past this many misfits, and one more for every four texts that fit. */
export const MISFITS_ALLOWED = 3;
const ENTRIES_PER_CHECKPOINT = 8192;

/** Without the no-break and zero-width spaces that spreadsheets leave, and with full-width forms narrowed. */
export function bare(text: string): string {
  const narrowed = (wide: string): string => (wide > "\uff00" ? wide.normalize("NFKC") : "");
  return text.replace(/[\u200b\u200e\u200f\uff01-\uff5e]/g, narrowed).trim();
}

export async function attempt<Parsed>(
  entries: Entries,
  parse: (text: string, isNative: boolean) => Parsed | undefined,
  { isNull, insists, task }: AttemptRules,
): Promise<Attempt<Parsed>> {
  const values: (Parsed | null | undefined)[] = [];
  const misfits: number[] = [];
  const nullSpellings = new Set<string>();
  let fitCount = 0;
  for (let index = 0; index < entries.codes.length; index++) {
    const code = entries.codes[index];
    const text = bare(entries.text(code));
    values[code] = isNull(text) ? null : parse(text, entries.origins[code] === Origin.native);
    if (values[code] === null) {
      nullSpellings.add(text);
    } else if (values[code] !== undefined) {
      fitCount++;
    } else if (misfits.push(code) > MISFITS_ALLOWED + fitCount / 4 && !insists) {
      return { values, fitCount, misfits, nullSpellings, finished: false };
    }
    if (index % ENTRIES_PER_CHECKPOINT === 0) {
      await task.checkpoint();
    }
  }
  return { values, fitCount, misfits, nullSpellings, finished: true };
}

/** How many texts an attempt failed to read, for choosing between attempts. */
export function failures(tried: Attempt<unknown>): number {
  return tried.finished ? tried.misfits.length : Infinity;
}

export function parsedValues<Parsed>({ values }: Attempt<Parsed>): Parsed[] {
  return values.filter((value) => value !== null && value !== undefined);
}
