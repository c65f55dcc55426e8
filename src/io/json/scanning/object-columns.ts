/** Reads a long run of JSON objects by the kernels that read CSV, where nothing in it is unusual. */
import { checkRowCount, MAX_ROWS } from "../../../plan/limits.ts";
import type { Task } from "../../../protocol/task.ts";
import type { CellColumn } from "../../cells/cell-column.ts";
import type { ColumnSettings } from "../../cells/column-settings.ts";
import type { RowPlaces, TypedColumn } from "../../cells/grid.ts";
import { advance } from "../../file-content.ts";
import {
  createWorkspace,
  expectedRowCount,
  PlainColumnReader,
  TextColumnReader,
  type Workspace,
} from "../../scan/column-readers.ts";
import { jsonKindsFor, OBJECTS } from "../../scan/plain-kinds.ts";
import { MOST_RECORDS, RecordPlaces } from "../../scan/window-scanner.ts";
import { type ObjectRun, ObjectScanner } from "./object-scanner.ts";
import { Unusual } from "./unusual.ts";

/** A key's values: plain ones, the cells of any others, or objects, whose members are other keys' values. */
export type ScannedColumn =
  | { readonly kind: "plain"; readonly typed: TypedColumn }
  | { readonly kind: "cells"; readonly cells: CellColumn }
  | {
      readonly kind: "objects";
      readonly typed: TypedColumn;
      readonly members: [string, ScannedColumn][];
    }
  | { readonly kind: "nulls" };

type ColumnReader = PlainColumnReader | TextColumnReader;

/** The share of the progress bar that the first pass takes. */
const FIRST_PASS = 0.7;

export class ObjectColumns {
  rowCount = 0;
  readonly #scanner: ObjectScanner;
  readonly #run: ObjectRun;
  readonly #task: Task;
  readonly #workspace: Workspace;
  readonly #kept: number;
  /** By key, what has been read, and which keys have proved not to be plain. */
  readonly #finished = new Map<number, ScannedColumn>();
  readonly #unplain = new Set<number>();

  private constructor(scanner: ObjectScanner, run: ObjectRun, task: Task) {
    this.#scanner = scanner;
    this.#run = run;
    this.#task = task;
    this.#workspace = createWorkspace(scanner);
    this.#kept = scanner.allocate(MOST_RECORDS);
  }

  static async open(bytes: Uint8Array, run: ObjectRun, task: Task): Promise<ObjectColumns> {
    return new ObjectColumns(await ObjectScanner.open(bytes), run, task);
  }

  /** The rows' own keys, as far as they are known. */
  get keys(): string[] {
    return this.#keysUnder(-1).map((key) => this.#scanner.keys[key].name);
  }

  #keysUnder(parent: number): number[] {
    return this.#scanner.keys.flatMap((key, position) => (key.parent === parent ? [position] : []));
  }

  /** Goes through the file, and gives the rows of each window to `visit`. */
  async #pass(
    visit: (count: number, rowsBefore: number, expectedRows: number) => void,
  ): Promise<void> {
    const scanner = this.#scanner;
    let rowCount = 0;
    for (const count of scanner.windows(this.#run)) {
      const share = scanner.shareFrom(this.#run.start);
      scanner.kernels.selectRows(
        scanner.records,
        count,
        scanner.keys.length,
        true,
        this.#workspace.rows,
        this.#kept,
      );
      checkRowCount(rowCount + count, "The file");
      if (scanner.keys.length * rowCount > MAX_ROWS) {
        throw new Unusual();
      }
      visit(count, rowCount, expectedRowCount(rowCount + count, share));
      rowCount += count;
      await advance(this.#task, "Reading rows", FIRST_PASS * share);
    }
    this.rowCount = rowCount;
  }

  /** Looks through the file for its keys alone. */
  findKeys(): Promise<void> {
    return this.#pass(() => undefined);
  }

  /** The keys that are still to be read: not those within values that are read whole. */
  #wanted(): number[] {
    const { keys } = this.#scanner;
    const isReached = (key: number): boolean => {
      const { parent } = keys[key];
      return parent < 0 || (!this.#unplain.has(parent) && isReached(parent));
    };
    return [...keys.keys()].filter((key) => !this.#finished.has(key) && isReached(key));
  }

  #readerFor(key: number, settings: ColumnSettings, expectedRows: number): ColumnReader {
    const { parent } = this.#scanner.keys[key];
    return this.#unplain.has(key)
      ? new TextColumnReader(key, this.#workspace, expectedRows)
      : new PlainColumnReader(key, jsonKindsFor(settings, parent >= 0), settings);
  }

  #finish(key: number, reader: ColumnReader): ScannedColumn | undefined {
    if (reader instanceof TextColumnReader) {
      return { kind: "cells", cells: reader.finish() };
    }
    const found = reader.finish();
    const typed = found && { vector: found.vector, remarks: found.remarks };
    if (reader.kind === OBJECTS) {
      return typed && this.#keysUnder(key).length > 0
        ? { kind: "objects", typed, members: [] }
        : undefined;
    }
    return reader.kind ? typed && { kind: "plain", typed } : { kind: "nulls" };
  }

  /** A key that is first met, or that stops being plain, after the first rows waits for the next pass. */
  async #readWanted(settingsOf: (key: number) => ColumnSettings): Promise<void> {
    const readers = new Map<number, ColumnReader>();
    await this.#pass((count, rowsBefore, expectedRows) => {
      for (const key of rowsBefore === 0 ? this.#wanted() : []) {
        readers.set(key, this.#readerFor(key, settingsOf(key), expectedRows));
      }
      for (const [key, reader] of readers) {
        if (reader instanceof TextColumnReader) {
          reader.read(this.#workspace, count, expectedRows);
        } else if (!reader.read(this.#workspace, count, expectedRows)) {
          this.#unplain.add(key);
          readers.delete(key);
          if (rowsBefore === 0) {
            // This goes to the end of the map, so the loop still comes to it.
            readers.set(key, this.#readerFor(key, settingsOf(key), expectedRows));
          }
        }
      }
    });
    for (const [key, reader] of readers) {
      const column = this.#finish(key, reader);
      if (column) {
        this.#finished.set(key, column);
      } else {
        this.#unplain.add(key);
      }
    }
  }

  #membersOf(parent: number): [string, ScannedColumn][] {
    return this.#keysUnder(parent).map((key) => {
      const column = this.#finished.get(key) as ScannedColumn;
      const whole =
        column.kind === "objects" ? { ...column, members: this.#membersOf(key) } : column;
      return [this.#scanner.keys[key].name, whole];
    });
  }

  /** `declared` has the settings of the rows' own keys, and any other key has the `usual` ones. */
  async read(declared: readonly ColumnSettings[], usual: ColumnSettings): Promise<ScannedColumn[]> {
    const settingsOf = (key: number): ColumnSettings =>
      declared[this.#keysUnder(-1).indexOf(key)] ?? usual;
    do {
      await this.#readWanted(settingsOf);
    } while (this.#wanted().length > 0);
    return this.#membersOf(-1).map(([, column]) => column);
  }

  async places(): Promise<RowPlaces> {
    const places = new RecordPlaces(this.#scanner, this.rowCount);
    await this.#pass((count) => {
      for (let index = 0; index < count; index++) {
        places.add(index);
      }
    });
    return places;
  }
}
