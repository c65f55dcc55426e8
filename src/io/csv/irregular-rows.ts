/** Keeps track of the records that are no ordinary rows: blank, ragged, or spread over several lines. */
import type { ReadNote } from "../../protocol/notes.ts";
import { type BadRow, keptRowsNotes, offering, quoted, raggedRow } from "../file-content.ts";
import { emptyRowsNotes } from "../layout/header.ts";
import { isValue } from "../layout/sample.ts";
import type { Place, TextRecord } from "../scan/window-scanner.ts";
import { isRule } from "./dialect.ts";
import type { CsvScanner, Dialect } from "./scanner.ts";

/** What `selectRows` says of a record. */
const UNLISTED = 0;
const FITS = 1;

/** Once this many records of several lines were sound, the file's quotes are trusted. */
const MOST_SPANNING_CHECKED = 1000;

export class IrregularRows {
  readonly badRows: BadRow[] = [];
  /** Where the blank lines start. */
  readonly gaps: Place[] = [];
  readonly #scanner: CsvScanner;
  readonly #dialect: Dialect;
  readonly #width: number;
  #emptyCount = 0;
  readonly #kept: Record<"short" | "long" | "misfit", { first?: BadRow; count: number }> = {
    short: { count: 0 },
    long: { count: 0 },
    misfit: { count: 0 },
  };
  #spanningCount = 0;
  #rowsInCell: ReadNote | undefined;

  constructor(scanner: CsvScanner, dialect: Dialect, width: number) {
    this.#scanner = scanner;
    this.#dialect = dialect;
    this.#width = width;
  }

  /** Looks through the window that was just scanned. `verdicts` has a byte for each of its records. */
  inspect(verdicts: Uint8Array): void {
    const scanner = this.#scanner;
    for (let index = 0; index < verdicts.length; index++) {
      if (verdicts[index] !== FITS) {
        this.#sort(scanner.record(index), verdicts[index] !== UNLISTED);
      }
    }
    const spansLines = scanner.next.line - scanner.record(0).line > verdicts.length;
    for (
      let index = 0;
      spansLines && index < verdicts.length && this.#spanningCount < MOST_SPANNING_CHECKED;
      index++
    ) {
      const record = scanner.record(index);
      if (scanner.record(index + 1).line > record.line + 1) {
        this.#spanningCount++;
        this.#rowsInCell ??= this.#rowsInCellNote(record);
      }
    }
  }

  notes(): ReadNote[] {
    const kinds = ["short", "long", "misfit"] as const;
    return [
      ...emptyRowsNotes(this.#emptyCount),
      ...kinds.flatMap((kind) =>
        keptRowsNotes(this.#kept[kind].first, this.#kept[kind].count, kind),
      ),
      ...(this.#rowsInCell ? [this.#rowsInCell] : []),
    ];
  }

  #sort(record: TextRecord, isKept: boolean): void {
    if (record.isEmpty) {
      this.#emptyCount += record.cellCount === this.#width ? 1 : 0;
      this.gaps.push(record);
    } else if (isKept) {
      const length = record.cellCount < this.#width ? "short" : "long";
      const kept = this.#kept[record.hasUnclosedQuote ? "misfit" : length];
      kept.first ??= this.#badRow(record);
      kept.count++;
    } else if (!isRule(this.#scanner, record, this.#dialect)) {
      this.badRows.push(this.#badRow(record));
    }
  }

  #badRow({ position, end, line, cellCount, hasUnclosedQuote }: TextRecord): BadRow {
    const raw = this.#scanner.raw(position, end);
    const reason = `a quote is opened and never closed, so the file may be cut short: ${quoted(raw)}`;
    return hasUnclosedQuote ? { line, raw, reason } : raggedRow(line, raw, cellCount, this.#width);
  }

  /** Two stray quotes swallow the rows between them: then each line of the record is a row by itself. */
  #rowsInCellNote({ position, end, line }: TextRecord): ReadNote | undefined {
    const lines = this.#scanner.raw(position, end).split(/\r\n?|\n/);
    const rows = lines.map((text) => text.split(this.#dialect.sep));
    const isLikeFirst = (cells: readonly string[]): boolean =>
      cells.length === this.#width &&
      cells.every((text, at) => isValue(text) === isValue(rows[0][at]) || text === "");
    if (this.#width < 2 || rows.length < 2 || !rows.every(isLikeFirst)) {
      return undefined;
    }
    return {
      kind: "rowsInCell",
      text: `A quote on line ${line} makes one cell of ${rows.length} lines that each look like a whole row.`,
      line,
      isWarning: true,
      ...offering(
        "quote",
        "",
        (code) => `If the file's quotes are ordinary characters, pass ${code}.`,
      ),
    };
  }
}
