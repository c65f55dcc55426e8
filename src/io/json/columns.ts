/** Sorts the values of a JSON file's rows by key, or by position where the rows are arrays. */
import { isHeader } from "../layout/header.ts";
import { labelOf } from "../layout/names.ts";
import { plainText } from "./json-types.ts";
import type { Json } from "./parser.ts";

const ROWS_SAMPLED = 30;

export class JsonColumns {
  /** Each key's values by row. A row without the key leaves a hole. */
  readonly byKey = new Map<string, (Json | undefined)[]>();
  /** Where each row starts and ends in the file. */
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  /** A key that some row held twice. */
  repeatedKey: string | undefined;
  /** How many keys the finished rows have. */
  #keyCount = 0;

  get rowCount(): number {
    return this.starts.length;
  }

  /** Gives the current row a value. */
  readonly set = (value: Json, key: string): void => {
    const row = this.starts.length;
    let values = this.byKey.get(key);
    if (!values) {
      values = [];
      this.byKey.set(key, values);
    }
    if (values.length > row) {
      this.repeatedKey = key;
    }
    values[row] = value;
  };

  endRow(start: number, end: number): void {
    this.starts.push(start);
    this.ends.push(end);
    this.#keyCount = this.byKey.size;
  }

  /** Forgets the current row, and any key that only it had. */
  dropRow(): void {
    [...this.byKey].forEach(([key, values], position) => {
      values.length = Math.min(values.length, this.rowCount);
      if (position >= this.#keyCount) {
        this.byKey.delete(key);
      }
    });
  }

  /** Whether the first of rows that are arrays is all strings, and looks like a header as it would in CSV. */
  startsWithNames(): boolean {
    const columns = [...this.byKey.values()];
    if (this.rowCount < 2 || !columns.every(([first]) => typeof first === "string")) {
      return false;
    }
    const sample = this.starts.slice(0, ROWS_SAMPLED).map((_, row) => ({
      line: row,
      cells: columns.map((values) => plainText(values[row] ?? "")),
      followsGap: false,
    }));
    return isHeader(sample, 0);
  }

  /** Removes the first row, and gives its values as labels. */
  takeHeader(): string[] {
    this.starts.shift();
    this.ends.shift();
    return [...this.byKey.values()].map((values) => labelOf(plainText(values.shift() ?? "")));
  }
}
