/** Works out from a file's first rows which separator, quote and escape it uses. */
import type { DialectOptions, ReadSettings } from "../../protocol/files.ts";
import { commonest, type SampleRow } from "../cells/layout.ts";
import type { CsvRecord, CsvScanner, Dialect, Place } from "./scanner.ts";

export interface SampleRecord extends SampleRow, CsvRecord {
  readonly isAllQuoted: boolean;
  /** Where the next record starts. */
  readonly next: Place;
}

export interface Sniffed {
  readonly dialect: Dialect;
  readonly sample: readonly SampleRecord[];
}

/** On a tie the earlier wins: a comma is the likeliest to stand inside values. */
const SEPARATORS = ["\t", ";", "|", ","];
const SAMPLE_RECORDS = 120;
const SAMPLE_BYTES = 1 << 16;
const SAMPLE_CELLS = 20_000;
const LEAST_SAMPLE_RECORDS = 8;

function sampleOf(scanner: CsvScanner, start: Place, dialect: Dialect): Sniffed {
  const sample: SampleRecord[] = [];
  let followsGap = false;
  let cellCount = 0;
  const wantsMore = (): boolean =>
    sample.length < LEAST_SAMPLE_RECORDS ||
    (sample.length < SAMPLE_RECORDS && cellCount < SAMPLE_CELLS);
  scanner.seek(start, dialect);
  while (!scanner.isDone && wantsMore()) {
    const count = scanner.scan(SAMPLE_RECORDS);
    for (let index = 0; index < count && wantsMore(); index++) {
      const record = scanner.record(index);
      if (!record.isEmpty) {
        const next = scanner.record(index + 1);
        sample.push({ ...record, ...scanner.cellsOf(index), followsGap, next });
        cellCount += record.cellCount;
      }
      followsGap = record.isEmpty;
    }
  }
  return { dialect, sample };
}

function isSound({ hasStrayQuote, hasUnclosedQuote }: CsvRecord): boolean {
  return !hasStrayQuote && !hasUnclosedQuote;
}

/** The share of the rows that the separator cuts into the same number of cells; 0 if it makes no table. */
function regularity({ sample }: Sniffed): number {
  const first = sample.findIndex(({ cellCount }) => cellCount > 1);
  const split = sample.filter(({ cellCount }) => cellCount > 1);
  const width = commonest(split.map(({ cellCount }) => cellCount));
  const regular = split.filter(({ cellCount }) => cellCount === width);
  const isTable =
    first === 0 || (regular.length >= 2 && regular.length >= 0.8 * (sample.length - first));
  // Stray quotes count against a dialect, but less than a wrong number of cells does.
  const score = regular.length - regular.filter((record) => !isSound(record)).length / 2;
  return isTable ? score / sample.length : 0;
}

/** A name over values such as 1,5 or Jan 31, 2024 or Oslo, Norway is one column, however regular its commas. */
function isOneColumn({ sample: [first, ...rows] }: Sniffed, scanner: CsvScanner): boolean {
  if (first.cellCount > 1) {
    return false;
  }
  const lines = rows.map(({ position, end }) => scanner.raw(position, end).trim());
  const hasDigits = lines.map((line) => /\d/.test(line));
  // Words over digits would be a header under a title.
  const isProse =
    !lines.some((line) => /,(?! )|"/.test(line)) && (hasDigits[0] || !hasDigits.includes(true));
  return (
    (isProse && !rows[0].followsGap) || lines.every((line) => /^-?[\d.]+(,[\d.]+)*$/.test(line))
  );
}

function enclosedCount({ sample }: Sniffed, quote: string): number {
  const cells = sample.flatMap((record) => record.cells);
  return cells.filter((text) => text.length > 1 && text[0] === quote && text.endsWith(quote))
    .length;
}

/** Tries the quote and escape that are not the usual ones, where the sample hints at them. */
function withQuoting(
  scanner: CsvScanner,
  start: Place,
  usual: Sniffed,
  options: DialectOptions,
): Sniffed {
  let best = usual;
  const { sample } = usual;
  const raw = scanner.raw(start.position, sample.at(-1)?.end ?? start.position);
  if (options.quote === undefined && enclosedCount(usual, "'") >= Math.max(sample.length - 1, 2)) {
    const other = sampleOf(scanner, start, {
      ...usual.dialect,
      quote: "'",
      escape: options.escape ?? "'",
    });
    best = other.sample.every(isSound) && regularity(other) >= regularity(usual) ? other : usual;
  }
  if (options.escape === undefined && raw.includes(`\\${best.dialect.quote}`)) {
    const other = sampleOf(scanner, start, { ...best.dialect, escape: "\\" });
    const soundCount = (sniffed: Sniffed): number =>
      sniffed.sample.filter(isSound).length - sniffed.sample.length;
    best =
      soundCount(other) > soundCount(best) || regularity(other) > regularity(best) ? other : best;
  }
  return best;
}

function afterLines(text: Uint8Array, count: number): Place {
  let position = 0;
  for (let line = 0; line < count && position < text.length; position++) {
    line += text[position] === 10 || (text[position] === 13 && text[position + 1] !== 10) ? 1 : 0;
  }
  return { position, line: count + 1 };
}

export function sniff(scanner: CsvScanner, options: ReadSettings): Sniffed {
  // Excel's own way of naming the separator.
  const named = /^"?sep=([^\r\n"])"?[,;\t]*[\r\n]/i.exec(scanner.raw(0, 256))?.[1];
  const start = afterLines(scanner.text, Math.max(options.skipRows ?? 0, named ? 1 : 0));
  const { quote = '"', comment = "", trim = true } = options;
  const tryOut = (sep: string): Sniffed => {
    const dialect = { sep, quote, escape: options.escape ?? quote, comment, trim };
    return withQuoting(scanner, start, sampleOf(scanner, start, dialect), options);
  };
  const given = options.sep ?? named;
  if (given !== undefined) {
    return tryOut(given);
  }
  const opening = scanner.text.subarray(start.position, start.position + SAMPLE_BYTES);
  const present = SEPARATORS.filter((sep) => opening.includes(sep.charCodeAt(0)));
  const candidates = present.map(tryOut);
  const scores = candidates.map(regularity);
  const best = candidates[scores.indexOf(Math.max(...scores))];
  if (Math.max(...scores) > 0 && !(best.dialect.sep === "," && isOneColumn(best, scanner))) {
    return best;
  }
  const splitsNothing = ({ sample }: Sniffed): boolean =>
    sample.every(({ cellCount }) => cellCount === 1);
  // One column: any separator will do that cuts none of its cells.
  return [",", ...SEPARATORS].map(tryOut).find(splitsNothing) ?? tryOut(",");
}
