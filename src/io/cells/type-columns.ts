/** Gives columns of text cells their types, each decided from the whole column, and finds the dirty rows. */

import { take } from "../../columns/select.ts";
import { dictionarySize } from "../../columns/strings.ts";
import { vectorOf } from "../../columns/values.ts";
import type { Table } from "../../columns/vector.ts";
import { typeName } from "../../plan/types/data-type.ts";
import type { ReadChoices, ReadSettings } from "../../protocol/files.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import type { Task } from "../../protocol/task.ts";
import { type BadRow, changedBy, dirtyRowError, keptRowsNotes, quoted } from "../file-content.ts";
import { type CellColumn, entriesOf } from "./cell-column.ts";
import type { ColumnSettings } from "./column-settings.ts";
import { type Fault, type Grid, type TypedColumn, withoutRows } from "./grid.ts";
import { type Lookalike, lookalikeOf } from "./lookalikes.ts";
import { textWithNulls } from "./nulls.ts";
import type { Convention, Reading } from "./reading.ts";
import { reportedChoices } from "./reported-choices.ts";
import { isPlainlyText, mayConvert } from "./screening.ts";

export interface TypedGrid {
  readonly table: Table;
  /** The grid whose rows are the table's. */
  readonly grid: Grid;
  readonly badRows: readonly BadRow[];
  readonly notes: ReadNote[];
  readonly options: ReadChoices;
}

class GridTyping {
  /** Once rows have been set aside, without those. */
  #grid: Grid;
  readonly #task: Task;
  readonly #notes: ReadNote[] = [];
  readonly #nullsMet: Set<string>;
  readonly #proven = new Set<Convention>();
  readonly #lookalikes = new Map<number, Lookalike>();

  constructor(grid: Grid, task: Task) {
    this.#grid = grid;
    this.#task = task;
    this.#nullsMet = new Set(grid.nullsMet);
    for (const column of grid.columns) {
      if ("vector" in column && column.convention) {
        this.#proven.add(column.convention);
      }
    }
  }

  /** Declared columns go first, so that the rows they refuse have no say in the other columns' types. */
  async run(settings: ReadSettings): Promise<TypedGrid> {
    const declared = await this.#survey(true);
    const badRows = await this.#setAside(await this.#faults(declared), settings);
    const surveyed = new Map([...declared, ...(await this.#survey(false))]);
    const typed: TypedColumn[] = [];
    for (const [index, column] of this.#grid.columns.entries()) {
      const finished =
        "vector" in column ? column : await this.#finish(index, column, surveyed.get(index));
      const { name } = this.#grid.settings[index];
      for (const remark of finished.remarks ?? []) {
        this.#notes.push({ ...remark, text: `\`${name}\` ${remark.text}`, column: name });
      }
      if (mayConvert(finished.vector, this.#grid.settings[index])) {
        const { offerNotes } = await import("./offers.ts");
        this.#notes.push(...offerNotes(finished.vector, this.#grid.settings[index]));
      }
      typed.push(finished);
    }
    this.#noteNulls();
    await this.#noteThousands(typed);
    const vectors = typed.map(({ vector }) => vector);
    const fields = vectors.map(({ type }, index) => ({
      name: this.#grid.settings[index].name,
      type,
    }));
    const table = { fields, vectors, rowCount: this.#grid.rowCount };
    return {
      table,
      grid: this.#grid,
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

  async #noteThousands(typed: readonly TypedColumn[]): Promise<void> {
    const { separator, settings } = this.#grid;
    const index = typed.findIndex(({ mayBeThousands }) => mayBeThousands);
    if (index >= 0) {
      const { thousandsNotes } = await import("./conventions.ts");
      // A single column has no separator to go by.
      this.#notes.push(
        ...thousandsNotes(
          settings[index].name,
          this.#proven,
          typed.length > 1 ? separator : undefined,
        ),
      );
    }
  }

  async #readings(cells: CellColumn, settings: ColumnSettings): Promise<Reading[]> {
    const { type, isText, decimalSeparator, dateOrder, dateFormat, timestampFormat } = settings;
    const isOverruled = type ?? decimalSeparator ?? dateOrder ?? dateFormat ?? timestampFormat;
    const entries = entriesOf(cells);
    const isNull = (text: string): boolean => this.#grid.nulls.inValues.has(text);
    if (!isOverruled && (isText || isPlainlyText(entries, isNull))) {
      return [];
    }
    const { readingsOf } = await import("./readings.ts");
    return readingsOf(entries, settings, {
      isNull,
      task: this.#task,
      datesOnly: Boolean(this.#grid.datesOnly || (isText && !decimalSeparator)),
    });
  }

  /** A column proves its convention to the others, unless there is a doubt that it holds numbers at all. */
  async #survey(declared: boolean): Promise<Map<number, Reading[]>> {
    const { columns, settings, separator } = this.#grid;
    const surveyed = new Map<number, Reading[]>();
    for (const [index, column] of columns.entries()) {
      const { type, decimalSeparator } = settings[index];
      if ("vector" in column || type?.kind === "string" || (type !== undefined) !== declared) {
        continue;
      }
      const readings = await this.#readings(column, settings[index]);
      const isSure = readings.length === 1 && (declared || readings[0].misfits.length === 0);
      const convention = isSure ? readings[0].convention : undefined;
      const lookalike =
        declared || decimalSeparator ? undefined : lookalikeOf(column, convention, separator);
      if (lookalike) {
        this.#lookalikes.set(index, lookalike);
      } else if (convention) {
        this.#proven.add(convention);
      }
      await this.#task.checkpoint();
      surveyed.set(index, readings);
    }
    return surveyed;
  }

  /** By row, the first cell that fits no reading of its column's declared type. */
  async #faults(declared: ReadonlyMap<number, Reading[]>): Promise<Map<number, Fault>> {
    const typed = this.#grid.columns.filter((column) => "vector" in column);
    const faults = new Map(typed.flatMap((column) => [...(column.faults ?? [])]));
    for (const [index, readings] of declared) {
      const cells = this.#grid.columns[index] as CellColumn;
      const { name, dateFormat, timestampFormat } = this.#grid.settings[index];
      const { type, misfits } = (await this.#likeliest(index, cells, readings)) ?? readings[0];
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
    }
    badRows.sort((left, right) => left.line - right.line);
    if (settings.badRows === "keep") {
      this.#notes.push(...keptRowsNotes(badRows[0], badRows.length, "misfit"));
      return [];
    }
    if (badRows.length > 0 && settings.badRows !== "setAside") {
      throw dirtyRowError(badRows[0]);
    }
    this.#grid = faults.size > 0 ? withoutRows(this.#grid, faults) : this.#grid;
    return badRows;
  }

  async #likeliest(
    index: number,
    cells: CellColumn,
    readings: readonly Reading[],
  ): Promise<Reading | undefined> {
    if (readings.length <= 1) {
      return readings[0];
    }
    const { doubtAbout, settle } = await import("./conventions.ts");
    const doubt = doubtAbout(this.#grid.settings[index].name, readings, entriesOf(cells));
    return settle(doubt, this.#proven, this.#grid.separator);
  }

  async #lineOf({ codes }: CellColumn, code: number): Promise<number> {
    return (await this.#grid.places()).line(Math.max(codes.indexOf(code), 0));
  }

  async #finish(index: number, cells: CellColumn, readings: Reading[] = []): Promise<TypedColumn> {
    await this.#task.checkpoint();
    const { name, type } = this.#grid.settings[index];
    if (readings.length === 0) {
      return this.#asText(cells);
    }
    const lookalike = this.#lookalikes.get(index);
    if (lookalike) {
      const column = lookalike.isText ? this.#asText(cells) : this.#asValues(cells, readings[0]);
      return { ...column, remarks: [lookalike.remark] };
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
    const reading = await this.#likeliest(index, cells, readings);
    if (reading) {
      return this.#asValues(cells, reading);
    }
    const { ambiguity, ambiguityError, doubtAbout } = await import("./conventions.ts");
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
      mayBeThousands: reading.mayBeThousands,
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
