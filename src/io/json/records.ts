/** Finds a JSON file's rows, whether an array, lines or a wrapping object holds them. */

import { SashframeError } from "../../plan/errors.ts";
import { checkRowCount, MAX_ROWS } from "../../plan/limits.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import type { Task } from "../../protocol/task.ts";
import type { RowPlaces } from "../cells/grid.ts";
import { lineAt } from "../encoding.ts";
import { advance, type BadRow, quoted } from "../file-content.ts";
import { JsonColumns } from "./columns.ts";
import { locateRows } from "./documents/locate.ts";
import type { Columns } from "./documents/object-tables.ts";
import { isTable } from "./documents/paths.ts";
import {
  CLOSE_ARRAY,
  COMMA,
  type Json,
  JsonParser,
  JsonSyntaxError,
  OPEN_ARRAY,
  OPEN_OBJECT,
} from "./parser.ts";
import type { ObjectRun } from "./scanning/object-scanner.ts";

const LINE_FEED = 10;
const ROWS_PER_STEP = 4096;
const PARSING_SHARE = 0.7;

type Shape = "an object" | "an array" | "a plain value";

function shapeOf(firstByte: number | undefined): Shape {
  if (firstByte === OPEN_OBJECT) {
    return "an object";
  }
  return firstByte === OPEN_ARRAY ? "an array" : "a plain value";
}

export class JsonRecords {
  readonly columns = new JsonColumns();
  readonly badRows: BadRow[] = [];
  readonly notes: ReadNote[] = [];
  rowsAt: string | undefined;
  /** The names that the document gives for rows that are arrays. */
  names: readonly string[] | undefined;
  /** That of the first row, which the others must share. */
  shape: Shape | undefined;
  readonly #bytes: Uint8Array;
  readonly #parser: JsonParser;
  readonly #task: Task;
  /** What holds the rows that are still to be read. */
  #form: ObjectRun["form"] | undefined;
  /** The last place whose line was asked for: asking in order then costs one pass in all. */
  #counted = { position: 0, line: 1 };

  readonly #keepsBadRows: boolean;

  constructor(bytes: Uint8Array, keepsBadRows: boolean, task: Task) {
    this.#keepsBadRows = keepsBadRows;
    this.#bytes = bytes;
    this.#parser = new JsonParser(bytes);
    this.#task = task;
  }

  places(): RowPlaces {
    const { starts, ends } = this.columns;
    const lines = starts.map((start) => this.#lineAt(start));
    return { line: (row) => lines[row], raw: (row) => this.#raw(starts[row], ends[row]) };
  }

  #lineAt(position: number): number {
    const from = position < this.#counted.position ? { position: 0, line: 1 } : this.#counted;
    const stretch = this.#bytes.subarray(from.position, position);
    this.#counted = { position, line: from.line + lineAt(stretch, stretch.length) - 1 };
    return this.#counted.line;
  }

  #raw(start: number, end: number): string {
    return new TextDecoder().decode(this.#bytes.subarray(start, end)).trimEnd();
  }

  #lineEnd(position: number): number {
    const end = this.#bytes.indexOf(LINE_FEED, position);
    return end < 0 ? this.#bytes.length : end;
  }

  #reject(start: number, end: number, reason: string): void {
    this.badRows.push({ line: this.#lineAt(start), reason, raw: this.#raw(start, end) });
    if (this.#keepsBadRows) {
      this.columns.endRow(start, end);
    }
  }

  #readValues(shape: Shape): void {
    const { set } = this.columns;
    if (shape === "an object") {
      this.#parser.members(set);
    } else if (shape === "an array") {
      for (const [position, value] of (this.#parser.value() as Json[]).entries()) {
        set(value, `_c${position}`);
      }
    } else {
      set(this.#parser.value(), "value");
    }
  }

  /** Reads the row that comes next, which must end by `limit`. */
  #readRow(limit: number): void {
    const parser = this.#parser;
    const shape = shapeOf(parser.peek());
    const start = parser.position;
    const fits = shape === (this.shape ?? shape);
    if (fits) {
      this.#readValues(shape);
    } else {
      parser.value();
    }
    const end = parser.position;
    if (end > limit) {
      throw new JsonSyntaxError("the line ends before its value does", start);
    }
    if (fits) {
      this.shape = shape;
      this.columns.endRow(start, end);
    } else {
      const row = quoted(this.#raw(start, end));
      this.#reject(start, end, `${row} is not ${this.shape}, as the first row is`);
    }
  }

  async #step(): Promise<void> {
    checkRowCount(this.columns.rowCount, "The file");
    await advance(
      this.#task,
      "Reading rows",
      (PARSING_SHARE * this.#parser.position) / this.#bytes.length,
    );
  }

  async #readArray(): Promise<void> {
    const parser = this.#parser;
    parser.accept(OPEN_ARRAY);
    for (let count = 1; !parser.accept(CLOSE_ARRAY); count++) {
      this.#readRow(Infinity);
      parser.endItem(CLOSE_ARRAY);
      if (count % ROWS_PER_STEP === 0) {
        await this.#step();
      }
    }
  }

  /** Values one after another. Where each has a line to itself, a broken one is a dirty row. */
  async #readSequence(hasLines: boolean): Promise<void> {
    const parser = this.#parser;
    for (let count = 1; parser.peek() !== undefined; count++) {
      const start = parser.position;
      try {
        this.#readRow(hasLines ? this.#lineEnd(start) : Infinity);
        parser.accept(COMMA);
      } catch (thrown) {
        if (!hasLines || !(thrown instanceof JsonSyntaxError)) {
          throw thrown;
        }
        this.columns.dropRow();
        parser.position = this.#lineEnd(start);
        const reason =
          thrown.position > parser.position
            ? "the line ends before its value does"
            : thrown.message;
        this.#reject(start, parser.position, `this is not valid JSON: ${reason}`);
      }
      if (count % ROWS_PER_STEP === 0) {
        await this.#step();
      }
    }
  }

  /** Whether the first two lines both start a row, and the first is no opening of something longer. */
  #hasLines(): boolean {
    const bytes = this.#bytes;
    const first = this.#parser.peek();
    const firstEnd = this.#lineEnd(this.#parser.position);
    const rest = new JsonParser(bytes.subarray(firstEnd));
    const line = new JsonParser(bytes.subarray(this.#parser.position, firstEnd));
    if (rest.peek() === undefined) {
      return false;
    }
    try {
      const row = line.value();
      return row instanceof Map || (Array.isArray(row) && row.length > 0 && !isTable(row));
    } catch {
      const opensArray = /\[\s*$|\[\s*\{.*\},\s*$/.test(
        this.#raw(Math.max(0, firstEnd - 1000), firstEnd),
      );
      return first === OPEN_OBJECT && rest.peek() === OPEN_OBJECT && !opensArray;
    }
  }

  #adopt(columns: Columns, start: number): void {
    for (const [key, values] of columns) {
      this.columns.byKey.set(key, values);
    }
    const rowCount = [...columns.values()].reduce((most, { length }) => Math.max(most, length), 0);
    for (let row = 0; row < rowCount; row++) {
      this.columns.endRow(start, start);
    }
  }

  async #findRows(given: string | undefined): Promise<void> {
    const parser = this.#parser;
    const first = parser.peek();
    if (first !== OPEN_OBJECT && first !== OPEN_ARRAY) {
      parser.fail("an array or an object");
    }
    if (!given && this.#hasLines()) {
      this.#form = "lines";
    } else if (!given && first === OPEN_ARRAY) {
      this.#form = "document";
    } else {
      const { start, columns, isArray, names, rowsAt, notes } = await locateRows(
        parser,
        given,
        this.#task,
      );
      this.rowsAt = rowsAt;
      this.names = names;
      this.notes.push(...notes);
      parser.position = start;
      if (columns) {
        this.#adopt(columns, start);
      } else {
        this.#form = isArray ? "array" : "sequence";
      }
    }
  }

  async #readRows(): Promise<void> {
    const parser = this.#parser;
    if (this.#form === "document") {
      while (parser.peek() === OPEN_ARRAY) {
        await this.#readArray();
      }
      if (parser.peek() !== undefined) {
        parser.fail("the end of the file");
      }
    } else if (this.#form === "array") {
      await this.#readArray();
    } else if (this.#form) {
      await this.#readSequence(this.#form === "lines");
    }
  }

  async #explaining(step: () => Promise<void>): Promise<void> {
    try {
      await step();
    } catch (thrown) {
      if (!(thrown instanceof JsonSyntaxError)) {
        throw thrown;
      }
      const line = this.#lineAt(thrown.position);
      const message = `The file is not valid JSON, or is cut short: on line ${line}, ${thrown.message}.`;
      throw new SashframeError("INVALID_FILE", message, { line });
    }
  }

  /** Finds the rows, and gives their place unless the document holds its table by columns. */
  async find(rowsAt: string | undefined): Promise<ObjectRun | undefined> {
    await this.#explaining(() => this.#findRows(rowsAt));
    const form = this.#form;
    const position = this.#parser.position + (form === "array" || form === "document" ? 1 : 0);
    return form && { form, start: { position, line: this.#lineAt(position) } };
  }

  /** Reads the rows that were found. */
  async read(): Promise<void> {
    await this.#explaining(() => this.#readRows());
    const { byKey, rowCount, repeatedKey = this.#parser.repeatedKey } = this.columns;
    if (byKey.size * rowCount > MAX_ROWS) {
      const message = `The file's ${rowCount} rows have ${byKey.size} different keys, which makes too many cells. Keep keys that are data inside a nested object.`;
      throw new SashframeError("LIMIT_EXCEEDED", message);
    }
    if (repeatedKey !== undefined) {
      const text = `An object has the key ${quoted(repeatedKey)} twice; its last value was kept.`;
      this.notes.push({ kind: "repeatedKey", text });
    }
  }
}
