/** Reads the rows below the header into columns. */
import { checkRowCount } from "../../plan/limits.ts";
import type { Task } from "../../protocol/task.ts";
import { bytesOf } from "../byte-builder.ts";
import type { CellColumn } from "../cells/cell-column.ts";
import type { ColumnSettings } from "../cells/column-settings.ts";
import type { RowPlaces, TypedColumn } from "../cells/grid.ts";
import { mayBeLookalike } from "../cells/lookalikes.ts";
import type { NullSpellings } from "../cells/nulls.ts";
import { advance } from "../file-content.ts";
import {
  createWorkspace,
  expectedRowCount,
  PlainColumnReader,
  TextColumnReader,
  type Workspace,
} from "../scan/column-readers.ts";
import { kindsFor } from "../scan/plain-kinds.ts";
import { MOST_RECORDS, type Place, RecordPlaces } from "../scan/window-scanner.ts";
import { IrregularRows } from "./irregular-rows.ts";
import { type CsvScanner, type Dialect, wordOf } from "./scanner.ts";

export interface BodyPlan {
  readonly dialect: Dialect;
  readonly start: Place;
  readonly columns: readonly ColumnSettings[];
  readonly nulls: NullSpellings;
  readonly keepsEmptyRows: boolean;
  readonly keepsRaggedRows: boolean;
  /** With more rows than this that do not fit, the read is bound to fail, so the scan ends. */
  readonly mostBadRows: number;
}

type ColumnReader = PlainColumnReader | TextColumnReader;

/** The share of the progress bar that the first pass takes; later passes and typing are rare or quick. */
const FIRST_PASS = 0.9;

function holdText(readers: readonly (ColumnReader | undefined)[], character: "," | "\\"): boolean {
  return readers.some((reader) => reader instanceof TextColumnReader && reader.holds(character));
}

export class CsvBody {
  readonly irregular: IrregularRows;
  /** By position, the spellings of NULL in the columns that were read as plain values. */
  readonly nullsMet = new Map<number, Set<string>>();
  rowCount = 0;
  hasBackslashes = false;
  readonly #scanner: CsvScanner;
  readonly #plan: BodyPlan;
  readonly #task: Task;
  readonly #workspace: Workspace;
  readonly #kept: number;
  readonly #spellings: readonly string[];
  readonly #spellingsMet: number;
  #places: Promise<RowPlaces> | undefined;

  constructor(scanner: CsvScanner, plan: BodyPlan, task: Task) {
    this.#scanner = scanner;
    this.#plan = plan;
    this.#task = task;
    this.irregular = new IrregularRows(scanner, plan.dialect, plan.columns.length);
    this.#workspace = createWorkspace(scanner);
    this.#kept = scanner.allocate(MOST_RECORDS);
    this.#spellings = [...plan.nulls.inValues].filter(
      (text) => new TextEncoder().encode(text).length <= 8,
    );
    this.#spellingsMet = scanner.copyIn(new Uint8Array(this.#spellings.length));
    const words = scanner.copyIn(bytesOf(BigInt64Array.from(this.#spellings, wordOf)));
    scanner.kernels.setNullSpellings(words, this.#spellingsMet, this.#spellings.length);
  }

  /** Scans the file's windows, and gives each one's count of rows and of records. */
  async *#windows(): AsyncGenerator<{ rows: number; records: number }> {
    const scanner = this.#scanner;
    const { start, dialect, columns, keepsEmptyRows } = this.#plan;
    scanner.seek(start, dialect, this.#plan.keepsRaggedRows ? columns.length : 0);
    while (!scanner.isDone) {
      const records = scanner.scan();
      const { rows: list } = this.#workspace;
      const rows = scanner.kernels.selectRows(
        scanner.records,
        records,
        columns.length,
        keepsEmptyRows,
        list,
        this.#kept,
      );
      yield { rows, records };
      await this.#task.checkpoint();
    }
  }

  #readPlain(
    reader: PlainColumnReader,
    position: number,
    rows: number,
    expectedRows: number,
  ): boolean {
    const fits = reader.read(this.#workspace, rows, expectedRows);
    const met = this.#scanner.bytes(this.#spellingsMet, this.#spellings.length);
    for (let index = met.indexOf(1); index >= 0; index = met.indexOf(1, index + 1)) {
      const known = this.nullsMet.get(position) ?? new Set();
      this.nullsMet.set(position, known.add(this.#spellings[index]));
    }
    met.fill(0);
    return fits;
  }

  /** A column that stops being plain after the first window is left undefined, for a second pass. */
  async #firstPass(): Promise<(ColumnReader | undefined)[]> {
    const { start, columns, nulls, mostBadRows } = this.#plan;
    const scanner = this.#scanner;
    // The kernels look for NULL only where a value fails to parse, which -999 would not.
    const nullsAreValues = nulls.areGiven && [...nulls.inValues].some((text) => /\d/.test(text));
    const readers: (ColumnReader | undefined)[] = columns.map((settings, position) =>
      nullsAreValues ? undefined : new PlainColumnReader(position, kindsFor(settings), settings),
    );
    for await (const { rows, records } of this.#windows()) {
      const share = scanner.shareFrom(start);
      const expectedRows = expectedRowCount(this.rowCount + rows, share);
      checkRowCount(this.rowCount + rows, "The file");
      this.irregular.inspect(scanner.bytes(this.#kept, records));
      readers.forEach((reader, position) => {
        if (
          reader instanceof PlainColumnReader &&
          !this.#readPlain(reader, position, rows, expectedRows)
        ) {
          const isFirstWindow = this.rowCount === 0;
          readers[position] = isFirstWindow
            ? new TextColumnReader(position, this.#workspace, expectedRows)
            : undefined;
        }
        const current = readers[position];
        if (current instanceof TextColumnReader) {
          current.read(this.#workspace, rows, expectedRows);
        }
      });
      this.rowCount += rows;
      if (this.irregular.badRows.length > mostBadRows) {
        break;
      }
      await advance(this.#task, "Reading rows", FIRST_PASS * share);
    }
    return readers;
  }

  /** Scans the rows of the first pass again. */
  async #revisit(visit: (rows: number, records: number) => void): Promise<void> {
    let seen = 0;
    for await (const { rows, records } of this.#windows()) {
      if (seen >= this.rowCount) {
        break;
      }
      visit(rows, records);
      seen += rows;
    }
  }

  #mayBeLookalike(column: CellColumn | TypedColumn): boolean {
    const { vector, convention } =
      "vector" in column ? column : { vector: undefined, convention: undefined };
    return (
      vector?.layout === "fixed" &&
      vector.type.kind === "double" &&
      convention !== undefined &&
      mayBeLookalike(vector.values, convention, this.#plan.dialect.sep)
    );
  }

  async read(): Promise<(CellColumn | TypedColumn)[]> {
    const readers = await this.#firstPass();
    const columns = readers.map((reader) => reader?.finish());
    const hasCommas =
      holdText(readers, ",") ||
      columns.some((column) => column && "vector" in column && column.convention === ",");
    const mayGroupByPoints = hasCommas || this.#plan.dialect.sep === ";";
    const again = new Map<number, TextColumnReader>();
    readers.forEach((reader, position) => {
      const point = reader instanceof PlainColumnReader ? reader.doubtfulPoint : undefined;
      const column = columns[position];
      if (
        !column ||
        point === "," ||
        (point === "." && mayGroupByPoints) ||
        this.#mayBeLookalike(column)
      ) {
        again.set(position, new TextColumnReader(position, this.#workspace, this.rowCount));
      }
      if (again.has(position) || reader instanceof TextColumnReader) {
        this.nullsMet.delete(position);
      }
    });
    if (again.size > 0) {
      await this.#revisit((rows) => {
        for (const reader of again.values()) {
          reader.read(this.#workspace, rows, this.rowCount);
        }
      });
    }
    this.hasBackslashes = holdText([...readers, ...again.values()], "\\");
    return columns.flatMap((column, position) => again.get(position)?.finish() ?? column ?? []);
  }

  places(): Promise<RowPlaces> {
    this.#places ??= this.#findPlaces();
    return this.#places;
  }

  async #findPlaces(): Promise<RowPlaces> {
    const places = new RecordPlaces(this.#scanner, this.rowCount);
    await this.#revisit((_, records) => {
      this.#scanner.bytes(this.#kept, records).forEach((isKept, index) => {
        if (isKept) {
          places.add(index);
        }
      });
    });
    return places;
  }
}
