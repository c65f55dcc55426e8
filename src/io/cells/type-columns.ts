/** Gives columns of text cells their types, each decided from the whole column, and finds the dirty rows. */

import { take } from "../../columns/select.ts";
import { dictionarySize } from "../../columns/strings.ts";
import { vectorOf } from "../../columns/values.ts";
import type { Table, Vector } from "../../columns/vector.ts";
import { typeName } from "../../plan/types/data-type.ts";
import type { ReadChoices, ReadSettings } from "../../protocol/files.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import type { Task } from "../../protocol/task.ts";
import { type BadRow, changedBy, dirtyRowError, offering, quoted } from "../file-content.ts";
import { type CellColumn, entriesOf } from "./cell-column.ts";
import type { ColumnSettings } from "./column-settings.ts";
import { ambiguity, ambiguityError, doubtAbout, settle } from "./conventions.ts";
import { type NullSpellings, textWithNulls } from "./nulls.ts";
import { type Convention, type Reading, readingsOf } from "./readings.ts";
import { reportedChoices } from "./reported-choices.ts";

/** A column that a format has typed already. */
export interface TypedColumn {
  readonly vector: Vector;
  /** The convention that its values proved. */
  readonly convention?: Convention;
  /** Notes on it, as a `Reading` has them. */
  readonly remarks?: readonly ReadNote[];
  /** Whether every fraction in it has a point and three digits, as German thousands do. */
  readonly mayBeThousands?: boolean;
  /** By row, the values that did not fit its declared type. */
  readonly faults?: ReadonlyMap<number, Fault>;
}

/** Where the rows stand in the file. */
export interface RowPlaces {
  line(row: number): number;
  raw(row: number): string;
}

export interface Grid {
  readonly columns: readonly (CellColumn | TypedColumn)[];
  readonly settings: readonly ColumnSettings[];
  readonly rowCount: number;
  readonly nulls: NullSpellings;
  /** Spellings of NULL that the format met in the columns that it typed. */
  readonly nullsMet?: readonly string[];
  /** Rows that the format could not fit into the columns. */
  readonly badRows: readonly BadRow[];
  readonly separator?: string;
  /** For JSON, whose strings are strings: only dates are looked for, and a doubt leaves them text. */
  readonly datesOnly?: boolean;
  /** Asked for only when there is something to point at. */
  places(): Promise<RowPlaces>;
}

export interface TypedGrid {
  readonly table: Table;
  readonly badRows: readonly BadRow[];
  readonly notes: ReadNote[];
  readonly options: ReadChoices;
}

export type Fault = Pick<BadRow, "reason" | "column" | "value">;

class GridTyping {
  readonly #grid: Grid;
  readonly #task: Task;
  readonly #notes: ReadNote[] = [];
  readonly #nullsMet: Set<string>;
  readonly #proven = new Set<Convention>();
  #columns: (CellColumn | TypedColumn)[];
  /** The original number of each row, once some have been set aside. */
  #rows: Int32Array | undefined;

  constructor(grid: Grid, task: Task) {
    this.#grid = grid;
    this.#task = task;
    this.#nullsMet = new Set(grid.nullsMet);
    this.#columns = [...grid.columns];
    for (const column of grid.columns) {
      if ("vector" in column && column.convention) {
        this.#proven.add(column.convention);
      }
    }
  }

  /** Declared columns go first, so that the rows they refuse have no say in the other columns' types. */
  async run(settings: ReadSettings): Promise<TypedGrid> {
    const declared = await this.#survey(true);
    const badRows = await this.#setAside(this.#faults(declared), settings);
    const surveyed = new Map([...declared, ...(await this.#survey(false))]);
    const typed: TypedColumn[] = [];
    for (const [index, column] of this.#columns.entries()) {
      const finished =
        "vector" in column ? column : await this.#finish(index, column, surveyed.get(index));
      const { name } = this.#grid.settings[index];
      for (const remark of finished.remarks ?? []) {
        this.#notes.push({ ...remark, text: `\`${name}\` ${remark.text}`, column: name });
      }
      typed.push(finished);
    }
    this.#noteNulls();
    this.#noteThousands(typed);
    const vectors = typed.map(({ vector }) => vector);
    const fields = vectors.map(({ type }, index) => ({
      name: this.#grid.settings[index].name,
      type,
    }));
    const table = { fields, vectors, rowCount: this.#rows?.length ?? this.#grid.rowCount };
    return {
      table,
      badRows,
      notes: this.#notes,
      options: reportedChoices(
        fields,
        typed.map(({ convention }) => convention),
        settings,
      ),
    };
  }

  #noteNulls(): void {
    const spellings = [...this.#nullsMet].filter((text) => text !== "").map(quoted);
    if (spellings.length > 0 && !this.#grid.nulls.areGiven) {
      const text = `Read as NULL: ${spellings.join(", ")}.`;
      this.#notes.push({ kind: "nullSpellings", text, ...changedBy("nullValue") });
    }
  }

  /** Cells pasted from a spreadsheet come with tabs in every locale. */
  #noteThousands(typed: readonly TypedColumn[]): void {
    const { separator, settings } = this.#grid;
    const index = typed.findIndex(({ mayBeThousands }) => mayBeThousands);
    if (index >= 0 && separator === "\t" && !this.#proven.has(".")) {
      const column = settings[index].name;
      this.#notes.push({
        kind: "convention",
        text: `\`${column}\` was read with a decimal point.`,
        column,
        ...offering(
          "decimalSeparator",
          ",",
          (code) => `If 1.234 means over a thousand, pass ${code}.`,
        ),
      });
    }
  }

  async #survey(declared: boolean): Promise<Map<number, Reading[]>> {
    const { settings, nulls, datesOnly = false } = this.#grid;
    const rules = {
      isNull: (text: string) => nulls.inValues.has(text),
      task: this.#task,
      datesOnly,
    };
    const surveyed = new Map<number, Reading[]>();
    for (const [index, column] of this.#columns.entries()) {
      const { type } = settings[index];
      if ("vector" in column || type?.kind === "string" || (type !== undefined) !== declared) {
        continue;
      }
      const readings = await readingsOf(entriesOf(column), settings[index], rules);
      const sole = readings.length === 1 ? readings[0] : undefined;
      if (sole?.convention && (declared || sole.misfits.length === 0)) {
        this.#proven.add(sole.convention);
      }
      await this.#task.checkpoint();
      surveyed.set(index, readings);
    }
    return surveyed;
  }

  /** By row, the first cell that fits no reading of its column's declared type. */
  #faults(declared: ReadonlyMap<number, Reading[]>): Map<number, Fault> {
    const typed = this.#columns.filter((column) => "vector" in column);
    const faults = new Map(typed.flatMap((column) => [...(column.faults ?? [])]));
    for (const [index, readings] of declared) {
      const cells = this.#columns[index] as CellColumn;
      const { name, dateFormat, timestampFormat } = this.#grid.settings[index];
      const { type, misfits } = this.#likeliest(index, cells, readings) ?? readings[0];
      const isMisfit = new Set(misfits);
      const pattern = { date: dateFormat, timestamp: timestampFormat }[type.kind as "date"];
      const expected = `${typeName(type)}${pattern ? ` in the format ${pattern}` : ""}`;
      const { text } = entriesOf(cells);
      for (let row = 0; row < cells.codes.length && isMisfit.size > 0; row++) {
        if (isMisfit.has(cells.codes[row]) && !faults.has(row)) {
          const value = text(cells.codes[row]);
          const reason = `${quoted(value)} in the column \`${name}\` is not a valid ${expected}`;
          faults.set(row, { reason, column: name, value });
        }
      }
    }
    return faults;
  }

  async #setAside(faults: ReadonlyMap<number, Fault>, settings: ReadSettings): Promise<BadRow[]> {
    const badRows = [...this.#grid.badRows];
    if (faults.size > 0) {
      const places = await this.#grid.places();
      for (const [row, fault] of faults) {
        badRows.push({ ...fault, line: places.line(row), raw: places.raw(row) });
      }
      const all = new Int32Array(this.#grid.rowCount).map((_, row) => row);
      const rows = all.filter((row) => !faults.has(row));
      this.#rows = rows;
      this.#columns = this.#columns.map((column) =>
        "vector" in column
          ? { ...column, vector: take(column.vector, rows) }
          : { ...column, codes: rows.map((row) => column.codes[row]) },
      );
    }
    badRows.sort((left, right) => left.line - right.line);
    if (badRows.length > 0 && settings.badRows !== "setAside") {
      throw dirtyRowError(badRows[0]);
    }
    return badRows;
  }

  #likeliest(index: number, cells: CellColumn, readings: readonly Reading[]): Reading | undefined {
    if (readings.length <= 1) {
      return readings[0];
    }
    const doubt = doubtAbout(this.#grid.settings[index].name, readings, entriesOf(cells));
    return settle(doubt, this.#proven, this.#grid.separator);
  }

  async #lineOf({ codes }: CellColumn, code: number): Promise<number> {
    const row = Math.max(codes.indexOf(code), 0);
    return (await this.#grid.places()).line(this.#rows?.[row] ?? row);
  }

  async #finish(index: number, cells: CellColumn, readings: Reading[] = []): Promise<TypedColumn> {
    await this.#task.checkpoint();
    const { name, type } = this.#grid.settings[index];
    if (readings.length === 0) {
      return this.#asText(cells);
    }
    const [{ misfits, fitCount, type: nearType }] = readings;
    if (!type && misfits.length > 0) {
      if (fitCount >= misfits.length) {
        const value = quoted(entriesOf(cells).text(misfits[0]));
        const line = await this.#lineOf(cells, misfits[0]);
        this.#notes.push({
          kind: "keptAsText",
          text: `\`${name}\` is text because of ${value} on line ${line}.`,
          advice: `To read it as ${typeName(nearType)}, declare that in \`schema\`.`,
          option: "schema",
          column: name,
          line,
        });
      }
      return this.#asText(cells);
    }
    const reading = this.#likeliest(index, cells, readings);
    if (reading) {
      return this.#asValues(cells, reading);
    }
    const doubt = doubtAbout(name, readings, entriesOf(cells));
    const line = await this.#lineOf(cells, doubt.code);
    if (type || !this.#grid.datesOnly) {
      throw ambiguityError(doubt, line);
    }
    const note = ambiguity(doubt, line);
    this.#notes.push({
      ...note,
      kind: "keptAsText",
      advice: `${note.advice} Until then it is text.`,
    });
    return this.#asText(cells);
  }

  #asText(cells: CellColumn): TypedColumn {
    const { vector, met } = textWithNulls(cells, this.#grid.nulls);
    this.#meet(met);
    return { vector };
  }

  #asValues(cells: CellColumn, reading: Reading): TypedColumn {
    const length = dictionarySize(cells.dictionary);
    const values = Array.from({ length }, (_, code) => reading.values[code] ?? null);
    this.#meet(reading.nullSpellings);
    return {
      vector: take(vectorOf(reading.type, values), cells.codes),
      convention: reading.convention,
      remarks: reading.remarks,
    };
  }

  #meet(spellings: Iterable<string>): void {
    for (const text of spellings) {
      this.#nullsMet.add(text);
    }
  }
}

export function typeColumns(grid: Grid, settings: ReadSettings, task: Task): Promise<TypedGrid> {
  return new GridTyping(grid, task).run(settings);
}
