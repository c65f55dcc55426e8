/** Chooses between two readings of a column: by the file's other columns, by custom, or not at all. */

import type { SashframeError } from "../../plan/errors.ts";
import { formatValue } from "../../plan/types/text.ts";
import type { EpochUnit } from "../../protocol/files.ts";
import type { NotedOption, ReadNote } from "../../protocol/notes.ts";
import { changedBy, offering, optionWouldSettle, quoted } from "../file-content.ts";
import type { Entries } from "./cell-column.ts";
import type { Convention, Reading } from "./reading.ts";

/** The conventions between which a column can be in doubt. */
type Doubtful = Exclude<Convention, EpochUnit>;

const CONVENTIONS: Readonly<Record<Doubtful, { option: NotedOption; phrase: string }>> = {
  ".": { option: "decimalSeparator", phrase: "with a decimal point" },
  ",": { option: "decimalSeparator", phrase: "with a decimal comma" },
  dayFirst: { option: "dateOrder", phrase: "day first" },
  monthFirst: { option: "dateOrder", phrase: "month first" },
  yearFirst: { option: "dateFormat", phrase: "year first" },
};

export interface Doubt {
  readonly name: string;
  readonly readings: readonly Reading[];
  /** The first text that they read differently. */
  readonly code: number;
  readonly text: string;
}

export function doubtAbout(name: string, readings: readonly Reading[], entries: Entries): Doubt {
  const [first] = readings;
  const shown = (reading: Reading, code: number): string =>
    formatValue(reading.type, reading.values[code] ?? null);
  const differs = (code: number): boolean =>
    readings.some(
      (other) => shown(other, code).replace(/\.0$/, "") !== shown(first, code).replace(/\.0$/, ""),
    );
  const code = entries.codes.find(differs) ?? entries.codes[0];
  return { name, readings, code, text: entries.text(code) };
}

/** The convention that nearly everyone who writes `text` in a file with this separator means. */
function customary(text: string, separator: string | undefined): Convention | undefined {
  if (/^\d\d?\. ?\d\d?\. ?\d\d/.test(text)) {
    return "dayFirst";
  }
  const isPlain = separator === "," || (separator !== ";" && !text.includes(","));
  return isPlain ? "." : undefined;
}

/** `proven` holds the conventions that other columns left no doubt about. */
export function settle(
  { readings, text }: Doubt,
  proven: ReadonlySet<Convention>,
  separator: string | undefined,
): Reading | undefined {
  if (readings.some(({ convention }) => convention === "yearFirst")) {
    return undefined;
  }
  const supported = readings.filter(({ convention }) => convention && proven.has(convention));
  const isProven = supported.length === 1;
  const chosen = isProven
    ? supported[0]
    : readings.find(({ convention }) => convention === customary(text, separator));
  if (!chosen?.convention) {
    return chosen;
  }
  if (chosen.convention === "." && !text.includes(",")) {
    return { ...chosen, mayBeThousands: true };
  }
  const { option, phrase } = CONVENTIONS[chosen.convention as Doubtful];
  const why = isProven ? "like the file's other columns" : "as is usual";
  const remark: ReadNote = {
    kind: "convention",
    text: `could be read two ways (${quoted(text)}) and was read ${phrase}, ${why}.`,
    ...changedBy(option),
  };
  return { ...chosen, remarks: [...chosen.remarks, remark] };
}

/**
 * The note for a column whose every fraction has a point and three digits, as German thousands do. Points
 * are decimal as a matter of course between commas, and beside a column that proves it, but for semicolons.
 */
export function thousandsNotes(
  column: string,
  proven: ReadonlySet<Convention>,
  separator: string | undefined,
): ReadNote[] {
  const isUsual = separator === "," || (proven.has(".") && separator !== ";");
  const note: ReadNote = {
    kind: "convention",
    text: `\`${column}\` was read with a decimal point.`,
    column,
    ...offering("decimalSeparator", ",", (code) => `If 1.234 means over a thousand, pass ${code}.`),
  };
  return isUsual && !proven.has(",") ? [] : [note];
}

type Ambiguity = Required<Pick<ReadNote, "text" | "advice" | "option" | "line" | "column">>;

/** What there is to say of a doubt that nothing settles. */
export function ambiguity({ name, readings, code, text }: Doubt, line: number): Ambiguity {
  const conventions = readings.map(({ convention }) => (convention ?? ".") as Doubtful);
  const meanings = readings.map(
    ({ type, values }, index) =>
      `${formatValue(type, values[code] ?? null)} (${CONVENTIONS[conventions[index]].phrase})`,
  );
  const { option } = CONVENTIONS[conventions[conventions.length - 1]];
  const yearFirstPattern = ["yy", "MM", "dd"].join(/\D/.exec(text)?.[0]);
  const settings = conventions.map((convention) => {
    const value = convention === "yearFirst" ? yearFirstPattern : convention;
    return `\`${CONVENTIONS[convention].option}: "${value}"\``;
  });
  return {
    text: `The column \`${name}\` is ambiguous: ${quoted(text)} on line ${line} could be ${meanings.join(" or ")}, and no other value settles it.`,
    advice: `Pass ${settings.join(" or ")}.`,
    option,
    line,
    column: name,
  };
}

export function ambiguityError(doubt: Doubt, line: number): SashframeError {
  const { text, advice, ...details } = ambiguity(doubt, line);
  return optionWouldSettle("AMBIGUOUS_FILE", text, advice, { ...details, value: doubt.text });
}
