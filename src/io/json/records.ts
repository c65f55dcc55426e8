/** Finds a JSON file's rows, whether an array, lines or a wrapping object holds them, and sorts their values by key. */
import { SashframeError } from "../../plan/errors.ts";
import { checkRowCount, MAX_ROWS } from "../../plan/limits.ts";
import type { Task } from "../../protocol/task.ts";
import type { RowPlaces } from "../cells/type-columns.ts";
import { lineAt } from "../encoding.ts";
import { advance, type BadRow, quoted } from "../file-content.ts";
import { isTable, noRowsAt, pandasRows, parseDocument, usualRowsKey } from "./documents.ts";
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  type Json,
  JsonParser,
  JsonSyntaxError,
  OPEN_ARRAY,
  OPEN_OBJECT,
} from "./parser.ts";

const LINE_FEED = 10;
const ROWS_PER_STEP = 4096;
const PARSING_SHARE = 0.7;

function shapeOf(value: Json): string {
  if (value instanceof Map) {
    return "an object";
  }
  return Array.isArray(value) ? "an array" : "a plain value";
}

export class JsonRecords {
  /** Each key's values by row. A row without the key leaves a hole. */
  readonly columns = new Map<string, (Json | undefined)[]>();
  readonly badRows: BadRow[] = [];
  readonly notes: string[] = [];
  rowsAt: string | undefined;
  readonly #bytes: Uint8Array;
  readonly #parser: JsonParser;
  readonly #task: Task;
  readonly #starts: number[] = [];
  readonly #ends: number[] = [];
  #shape: string | undefined;
  /** The last place whose line was asked for: asking in order then costs one pass in all. */
  #counted = { position: 0, line: 1 };

  constructor(bytes: Uint8Array, task: Task) {
    this.#bytes = bytes;
    this.#parser = new JsonParser(bytes);
    this.#task = task;
  }

  get rowCount(): number {
    return this.#starts.length;
  }

  places(): RowPlaces {
    const lines = this.#starts.map((start) => this.#lineAt(start));
    return {
      line: (row) => lines[row],
      raw: (row) => this.#raw(this.#starts[row], this.#ends[row]),
    };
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
  }

  #add(row: Json, start: number, end: number): void {
    this.#shape ??= shapeOf(row);
    if (shapeOf(row) !== this.#shape) {
      this.#reject(
        start,
        end,
        `${quoted(this.#raw(start, end))} is not ${this.#shape}, as the first row is`,
      );
    } else {
      if (row instanceof Map) {
        row.forEach(this.#set);
      } else if (Array.isArray(row)) {
        for (const [position, value] of row.entries()) {
          this.#set(value, `_c${position}`);
        }
      } else {
        this.#set(row, "value");
      }
      this.#starts.push(start);
      this.#ends.push(end);
    }
  }

  readonly #set = (value: Json, key: string): void => {
    let values = this.columns.get(key);
    if (!values) {
      values = [];
      this.columns.set(key, values);
    }
    values[this.rowCount] = value;
  };

  async #step(): Promise<void> {
    checkRowCount(this.rowCount, "The file");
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
      const start = parser.position;
      this.#add(parser.value(), start, parser.position);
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
        const row = parser.value();
        if (hasLines && parser.position > this.#lineEnd(start)) {
          throw new JsonSyntaxError("the line ends before its value does", start);
        }
        this.#add(row, start, parser.position);
        parser.skipComma();
      } catch (thrown) {
        if (!hasLines || !(thrown instanceof JsonSyntaxError)) {
          throw thrown;
        }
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

  /** Moves to the value of a key of the object that starts here. */
  #enter(key: string): void {
    const parser = this.#parser;
    for (parser.accept(OPEN_OBJECT); parser.key() !== key; parser.endItem(CLOSE_OBJECT)) {
      parser.value();
    }
  }

  /** Reads a file that starts with an object which does not have its line to itself, or is alone. */
  async #readDocument(given: string | undefined): Promise<void> {
    const parser = this.#parser;
    const start = parser.position;
    const document = await parseDocument(parser, this.#task);
    const isAlone = parser.peek() === undefined;
    const rows = isAlone && given === undefined ? pandasRows(document) : undefined;
    if (rows) {
      for (const row of rows) {
        this.#add(row, start, start);
      }
      return;
    }
    parser.position = start;
    this.rowsAt = given ?? (isAlone ? usualRowsKey(document) : undefined);
    if (!this.rowsAt) {
      return this.#readSequence(false);
    }
    if (!isAlone || !Array.isArray(document.get(this.rowsAt))) {
      throw noRowsAt(this.rowsAt, [...document.keys()]);
    }
    if (given === undefined) {
      this.notes.push(
        `The rows are those under the key ${quoted(this.rowsAt)}. The option \`rowsAt\` changes that.`,
      );
    }
    this.#enter(this.rowsAt);
    await this.#readArray();
  }

  async #readAll(rowsAt: string | undefined): Promise<void> {
    const parser = this.#parser;
    const first = parser.peek();
    if (rowsAt && first !== OPEN_OBJECT) {
      throw noRowsAt(rowsAt, []);
    }
    if (first !== OPEN_OBJECT && first !== OPEN_ARRAY) {
      parser.fail("an array or an object");
    }
    if (!rowsAt && this.#hasLines()) {
      return this.#readSequence(true);
    }
    if (first === OPEN_OBJECT) {
      return this.#readDocument(rowsAt);
    }
    while (parser.peek() === OPEN_ARRAY) {
      await this.#readArray();
    }
    if (parser.peek() !== undefined) {
      parser.fail("the end of the file");
    }
  }

  async read(rowsAt: string | undefined): Promise<void> {
    try {
      await this.#readAll(rowsAt);
    } catch (thrown) {
      if (!(thrown instanceof JsonSyntaxError)) {
        throw thrown;
      }
      const line = this.#lineAt(thrown.position);
      const message = `The file is not valid JSON, or is cut short: on line ${line}, ${thrown.message}.`;
      throw new SashframeError("INVALID_FILE", message, { line });
    }
    if (this.columns.size * this.rowCount > MAX_ROWS) {
      const message = `The file's ${this.rowCount} rows have ${this.columns.size} different keys, which makes too many cells. Keep keys that are data inside a nested object.`;
      throw new SashframeError("LIMIT_EXCEEDED", message);
    }
    if (this.#parser.repeatedKey !== undefined) {
      this.notes.push(
        `An object has the key ${quoted(this.#parser.repeatedKey)} twice; its last value was kept.`,
      );
    }
  }
}
