/** Collects a sheet's cells as text, column by column. */
import type { Task } from "../../protocol/task.ts";
import { CellCoder, Origin } from "../cells/cell-column.ts";
import { advance } from "../file-content.ts";
import { numberText } from "./number-formats.ts";
import type { Sheet, Workbook } from "./workbook.ts";
import { attribute, RichText, walkXml, type XmlVisitor } from "./xml.ts";

export interface SheetColumn {
  readonly coder: CellCoder;
  /** By the row's position in `lines`. An empty cell leaves a hole. */
  readonly codes: number[];
}

/** Columns count from 0 and lines from 1, and the last of each is included. */
export interface Merge {
  readonly firstColumn: number;
  readonly lastColumn: number;
  readonly firstLine: number;
  readonly lastLine: number;
}

const LAST_COLUMN = 16_383;

/** The position, from 0, of the column in a reference such as `AB12`. */
function columnIn(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) > 64; at++) {
    column = 26 * column + (reference.charCodeAt(at) & 31);
  }
  return column - 1;
}

function mergeOf(range: string): Merge {
  const [first, last = first] = range.split(":");
  const [firstLine, lastLine] = [first, last].map((cell) => Number(cell.replace(/\D/g, "")));
  return { firstColumn: columnIn(first), lastColumn: columnIn(last), firstLine, lastLine };
}

export class SheetCells implements XmlVisitor {
  /** By position in the sheet; a column without cells leaves a hole. */
  readonly columns: (SheetColumn | undefined)[] = [];
  /** The number of each row that has cells. */
  readonly lines: number[] = [];
  readonly merges: Merge[] = [];
  uncalculatedCount = 0;
  readonly #workbook: Workbook;
  readonly #content = new RichText();
  #line = 0;
  #column = -1;
  #cell = "";
  #hasFormula = false;

  readonly #trustsResults: boolean;
  /** What the formulas' saved results have been. */
  readonly #results = new Set<"zero" | "other">();

  private constructor(workbook: Workbook, trustsResults: boolean) {
    this.#workbook = workbook;
    this.#trustsResults = trustsResults;
  }

  /** A writer that calculates nothing may save 0 as the result of every formula. */
  static async read(workbook: Workbook, sheet: Sheet, task: Task): Promise<SheetCells> {
    const xml = await sheet.xml();
    const walk = async (trustsResults: boolean): Promise<SheetCells> => {
      const cells = new SheetCells(workbook, trustsResults);
      await walkXml(xml, cells, (fraction) => advance(task, "Reading cells", 0.9 * fraction));
      return cells;
    };
    const cells = await walk(true);
    const areAllZero = cells.#results.has("zero") && !cells.#results.has("other");
    return workbook.asksForCalculation && areAllZero ? walk(false) : cells;
  }

  /** The texts of a row, from the column `start` up to `end`. */
  row(index: number, start: number, end: number): string[] {
    return Array.from(
      this.columns.slice(start, end),
      (column) => column?.coder.text(column.codes[index] ?? 0) ?? "",
    );
  }

  open(name: string, attributes: string): void {
    this.#content.enter(name, true);
    if (name === "c") {
      const reference = attribute(attributes, "r");
      this.#column = reference ? columnIn(reference) : this.#column + 1;
      this.#cell = attributes;
      this.#hasFormula = false;
    } else if (name === "row") {
      this.#line = Number(attribute(attributes, "r") ?? this.#line + 1);
      this.#column = -1;
    } else if (name === "f") {
      this.#hasFormula = true;
    } else if (name === "mergeCell") {
      this.merges.push(mergeOf(attribute(attributes, "ref") ?? ""));
    }
  }

  text(text: string): void {
    this.#content.add(text);
  }

  close(name: string): void {
    this.#content.enter(name, false);
    if (name !== "c") {
      return;
    }
    const stored = this.#content.take();
    const kind = attribute(this.#cell, "t") ?? "n";
    if (this.#hasFormula && stored !== "") {
      this.#results.add(stored === "0" ? "zero" : "other");
    }
    if (stored !== "" && (this.#trustsResults || !this.#hasFormula)) {
      this.#add(...this.#spelled(kind, stored));
    } else if (this.#hasFormula && kind !== "str") {
      this.uncalculatedCount++;
    }
  }

  #spelled(kind: string, stored: string): [text: string, origin: number] {
    const { strings, formats, uses1904 } = this.#workbook;
    const format = formats[Number(attribute(this.#cell, "s") ?? 0)] ?? { kind: "number" };
    const isText = format.kind === "text";
    switch (kind) {
      case "s":
        if (!(Number(stored) in strings)) {
          throw new Error("a cell refers to a text that is missing");
        }
        return [strings[Number(stored)].trim(), isText ? Origin.quoted : Origin.plain];
      case "b":
        return [String(stored === "1" || stored === "true"), Origin.native];
      case "d":
        return [stored.replace(/T00:00:00(\.0+)?Z?$/, ""), Origin.native];
      case "n": {
        // Other programs write whole numbers with more digits than Excel would keep.
        const isKept = !Number.isFinite(Number(stored)) || /^-?\d{16,}$/.test(stored);
        return [isKept ? stored : numberText(Number(stored), format, uses1904), Origin.native];
      }
      default:
        return [stored.trim(), isText ? Origin.quoted : Origin.plain];
    }
  }

  #add(text: string, origin: number): void {
    if (text === "") {
      return;
    }
    if (!(this.#column >= 0 && this.#column <= LAST_COLUMN)) {
      throw new Error("a cell lies outside the sheet");
    }
    if (this.lines.at(-1) !== this.#line) {
      this.lines.push(this.#line);
    }
    const column = this.columns[this.#column] ?? { coder: new CellCoder(), codes: [] };
    column.codes[this.lines.length - 1] = column.coder.code(text, origin);
    this.columns[this.#column] = column;
  }
}
