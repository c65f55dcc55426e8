/** Works out from a file's first rows which separator, quote and escape it uses. */

import type { DialectOptions, ReadSettings } from "../../protocol/files.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import type { Task } from "../../protocol/task.ts";
import { offering } from "../file-content.ts";
import { commonest, type SampleRow } from "../layout/sample.ts";
import type { Place, TextRecord } from "../scan/window-scanner.ts";
import type { CsvScanner, Dialect } from "./scanner.ts";

export interface SampleRecord extends SampleRow, TextRecord {
  readonly isAllQuoted: boolean;
  /** Where the next record starts. */
  readonly next: Place;
}

export interface Sniffed {
  readonly dialect: Dialect;
  readonly sample: readonly SampleRecord[];
  /** Whether the sample has all the records that there are. */
  readonly reachesEnd: boolean;
}

/** The rows below the header. */
interface Extent {
  readonly dialect: Dialect;
  readonly start: Place;
  readonly columns: readonly unknown[];
}

/** On a tie the earlier wins: a comma is the likeliest to stand inside values. Hive writes the first. */
const SEPARATORS = ["\x01", "\t", ";", "|", ","];
/** Spaces stand inside too many values to be guessed, except between R's quoted names. */
const SPACED_NAMES = /^"[^"\r\n]*"( "[^"\r\n]*")+[\r\n]/;
const BACKSLASH = 92;
const SAMPLE_RECORDS = 120;
const SAMPLE_BYTES = 1 << 16;
const SAMPLE_CELLS = 20_000;
const LEAST_SAMPLE_RECORDS = 8;

/** A line such as `+----+---+`, which psql, MySQL and `show()` draw around their rows. */
export function isRule(scanner: CsvScanner, record: TextRecord, { sep }: Dialect): boolean {
  return sep === "|" && /^-*(\+-+)+\+?\s*$/.test(scanner.raw(record.position, record.end));
}

export function sampleOf(scanner: CsvScanner, start: Place, dialect: Dialect): Sniffed {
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
      if (!record.isEmpty && !isRule(scanner, record, dialect)) {
        const next = scanner.record(index + 1);
        sample.push({ ...record, ...scanner.cellsOf(index), followsGap, next });
        cellCount += record.cellCount;
      }
      followsGap = record.isEmpty;
    }
  }
  return { dialect, sample, reachesEnd: wantsMore() };
}

function isSound({ hasStrayQuote, hasUnclosedQuote }: TextRecord): boolean {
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
    const fits = other.sample.every(isSound) && enclosedCount(other, '"') === 0;
    best = fits && regularity(other) >= regularity(usual) ? other : usual;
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

async function faultCount(
  scanner: CsvScanner,
  { start, columns }: Extent,
  dialect: Dialect,
  task: Task,
): Promise<number> {
  let faults = 0;
  for (scanner.seek(start, dialect); !scanner.isDone; await task.checkpoint()) {
    const count = scanner.scan();
    for (let index = 0; index < count; index++) {
      const record = scanner.record(index);
      faults += isSound(record) && record.cellCount === columns.length ? 0 : 1;
    }
  }
  return faults;
}

/** Whether backslashes escape quotes in a file whose first rows did not show it, as in many of Spark's. */
export async function escapesFurtherOn(
  scanner: CsvScanner,
  extent: Extent,
  task: Task,
): Promise<boolean> {
  const { text } = scanner;
  const { dialect } = extent;
  const quote = dialect.quote.charCodeAt(0);
  let at = text.indexOf(BACKSLASH);
  while (at >= 0 && text[at + 1] !== quote) {
    at = text.indexOf(BACKSLASH, at + 1);
  }
  if (at < 0 || dialect.escape === "\\") {
    return false;
  }
  const escaped = await faultCount(scanner, extent, { ...dialect, escape: "\\" }, task);
  return escaped < (await faultCount(scanner, extent, dialect, task));
}

/** For a single column whose every row is the same number of words, with a number among them. */
export function oneColumnNotes(sample: readonly SampleRecord[]): ReadNote[] {
  const rows = sample.map(({ cells }) => (cells.length === 1 ? cells[0].split(" ") : []));
  const isSpaced =
    rows.length > 1 &&
    rows.every((words) => words.length > 1 && words.length === rows[0].length) &&
    rows[1].some((word) => /^-?[\d.]+$/.test(word));
  const note: ReadNote = {
    kind: "separator",
    text: "The file was read as one column.",
    ...offering("sep", " ", (code) => `If spaces separate its cells, pass ${code}.`),
  };
  return isSpaced ? [note] : [];
}

export function afterLines(text: Uint8Array, count: number): Place {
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
  const isSpaced = SPACED_NAMES.test(scanner.raw(start.position, start.position + SAMPLE_BYTES));
  const given = options.sep ?? named ?? (isSpaced ? " " : undefined);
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
