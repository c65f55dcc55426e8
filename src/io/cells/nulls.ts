/** The spellings of NULL. */
import { stringVector } from "../../columns/strings.ts";
import { validityWhere } from "../../columns/validity.ts";
import type { StringVector } from "../../columns/vector.ts";
import type { ReadSettings } from "../../protocol/files.ts";
import { type CellColumn, entriesOf, Origin } from "./cell-column.ts";

/** NULL even in a column of text, unless quoted. */
export const NULLS_IN_TEXT: readonly string[] = [
  "NULL",
  "null",
  "\\N",
  "NA",
  "N/A",
  "n/a",
  "#N/A",
  "<NA>",
  "(null)",
];

/** NULL among numbers, dates and booleans, where they can mean nothing else. */
const NULLS_IN_VALUES: readonly string[] = [
  ...NULLS_IN_TEXT,
  ...["Null", "na", "N/a", "n.a.", "N.A.", "None", "none", "NONE", "nil", "NIL", "NaT", "missing"],
  ...["-", "--", "---", "–", "—", "?", ".", "..", "(blank)", "[NULL]", "<null>"],
  ...["0000-00-00", "0000-00-00 00:00:00", "00.00.0000", "00/00/0000"],
  ...["#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!", "#NV"],
];

export interface NullSpellings {
  readonly inText: ReadonlySet<string>;
  readonly inValues: ReadonlySet<string>;
  readonly areGiven: boolean;
}

export function nullSpellingsFor({ nullValue }: ReadSettings): NullSpellings {
  const given = nullValue === undefined ? undefined : [nullValue].flat();
  return {
    inText: new Set(["", ...(given ?? NULLS_IN_TEXT)]),
    inValues: new Set(["", ...(given ?? NULLS_IN_VALUES)]),
    areGiven: given !== undefined,
  };
}

const encoder = new TextEncoder();

/** Among codes such as EU and APAC, or DE and NO, "NA" is North America or Namibia. */
function holdsCodes(cells: CellColumn, { inText }: NullSpellings): boolean {
  const { codes, text } = entriesOf(cells);
  const isCode = (code: number): boolean => /^[A-Z]{2,5}$/.test(text(code));
  const isNull = (code: number): boolean => inText.has(text(code));
  return codes.every((code) => isCode(code) || isNull(code)) && !codes.every(isNull);
}

/** The column as text, and the spellings of NULL that it held. */
export function textWithNulls(
  cells: CellColumn,
  spellings: NullSpellings,
): { vector: StringVector; met: Set<string> } {
  const { codes, dictionary, origins } = cells;
  const { offsets, bytes } = dictionary;
  const isNull = new Uint8Array(origins.length);
  const met = new Set<string>();
  const candidates = [...spellings.inText].map((text) => ({ text, mark: encoder.encode(text) }));
  const longest = Math.max(...candidates.map(({ mark }) => mark.length));
  const initials = new Set(candidates.map(({ mark }) => mark[0]));
  for (let code = 0; code < origins.length; code++) {
    const start = offsets[code];
    const length = offsets[code + 1] - start;
    if (
      length > longest ||
      origins[code] === Origin.quoted ||
      (length > 0 && !initials.has(bytes[start]))
    ) {
      continue;
    }
    const found = candidates.find(
      ({ mark }) => mark.length === length && mark.every((byte, at) => byte === bytes[start + at]),
    );
    if (found && (found.text !== "NA" || spellings.areGiven || !holdsCodes(cells, spellings))) {
      isNull[code] = 1;
      met.add(found.text);
    }
  }
  const validity =
    met.size === 0 ? null : validityWhere(codes.length, (row) => !isNull[codes[row]]);
  return { vector: stringVector(codes, dictionary, validity), met };
}
