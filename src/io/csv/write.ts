/** Writes delimited text in which NULL, the empty string and text that looks like a formula all stay what they are. */

import { isValid } from "../../columns/validity.ts";
import { valueReader } from "../../columns/values.ts";
import type { Table, Vector } from "../../columns/vector.ts";
import { microsOf } from "../../plan/types/calendar.ts";
import type { DataType } from "../../plan/types/data-type.ts";
import { compilePattern } from "../../plan/types/datetime-pattern.ts";
import { requireZone } from "../../plan/types/time/zone.ts";
import { FORMULA_START, PLAIN_NUMBER, type WriteRequest } from "../../protocol/files.ts";
import type { Task } from "../../protocol/task.ts";
import { ByteBuilder } from "../byte-builder.ts";
import { NULLS_IN_TEXT } from "../cells/nulls.ts";
import { advance } from "../file-content.ts";
import { type TextWriter, textWriter } from "../json/value-text.ts";
import { isValue } from "../layout/sample.ts";
import { type PlainWriter, VALUE_CHARACTERS, valueWriter } from "./plain-cells.ts";
import { quotedPairs, textCopier } from "./plain-texts.ts";
import { NEEDS_QUOTES } from "./quoting.ts";
import { RowWriter } from "./row-writer.ts";

/** A spreadsheet takes what follows an apostrophe as text. */
function defused(text: string): string {
  return FORMULA_START.test(text) && !PLAIN_NUMBER.test(text) ? `'${text}` : text;
}

function formatter(
  type: DataType,
  { dateFormat, timestampFormat, timeZone }: WriteRequest,
): TextWriter {
  const zone = requireZone(timeZone);
  if (type.kind === "date" && dateFormat) {
    const { format } = compilePattern(dateFormat);
    return (days) => format(microsOf(days as number));
  }
  if (type.kind === "timestamp" && timestampFormat) {
    const { format } = compilePattern(timestampFormat, zone);
    return (micros) => format(micros as bigint);
  }
  return textWriter(type, zone);
}

function hasRowOfNulls({ vectors, rowCount }: Table): boolean {
  const mayHave = vectors.every(({ validity }) => validity !== null);
  for (let row = 0; mayHave && row < rowCount; row++) {
    if (!vectors.some(({ validity }) => isValid(validity, row))) {
      return true;
    }
  }
  return false;
}

/** Quoted names tell our reader that the first row is a header, and that `,,` is a row of NULLs. */
function needsMarkedHeader(table: Table): boolean {
  const { fields } = table;
  return fields.some(({ name }) => isValue(name)) || (fields.length > 1 && hasRowOfNulls(table));
}

/** Writes any cell by way of a string, and knows which cells can go a shorter way. */
class CellWriting {
  readonly sep: string;
  readonly #request: WriteRequest;
  readonly #escape: string;
  readonly #quotedPairs: Uint8Array | undefined;
  readonly #nullSpellings: ReadonlySet<string>;

  constructor(request: WriteRequest) {
    this.sep = request.sep ?? (request.format === "tsv" ? "\t" : ",");
    this.#request = request;
    this.#quotedPairs = quotedPairs(this.sep);
    this.#escape = request.escape ?? '"';
    this.#nullSpellings = new Set(["", request.nullValue ?? "", ...NULLS_IN_TEXT]);
  }

  enclosed(text: string): string {
    return `"${text.replace(this.#escape === '"' ? /"/g : /["\\]/g, `${this.#escape}$&`)}"`;
  }

  cell(text: string): string {
    const isPlain =
      !NEEDS_QUOTES.test(text) &&
      !this.#nullSpellings.has(text) &&
      ![...this.sep].some((character) => text.includes(character));
    return isPlain ? text : this.enclosed(text);
  }

  guarded(text: string): string {
    return this.#request.escapeFormulas === false ? text : defused(text);
  }

  /** For rows that are not NULL. */
  stringWriter(vector: Vector): (row: number) => string {
    const read = valueReader(vector);
    const format = formatter(vector.type, this.#request);
    return vector.layout === "string"
      ? (row) => this.cell(this.guarded(format(read(row))))
      : (row) => this.cell(format(read(row)));
  }

  plainWriter(vector: Vector): PlainWriter | undefined {
    const { nullValue = "", dateFormat, timestampFormat, timeZone } = this.#request;
    if (vector.layout === "string") {
      const pairs = this.#quotedPairs;
      return pairs && textCopier(vector, pairs, this.#escape, this.#nullSpellings);
    }
    const { kind } = vector.type;
    const hasPattern = (kind === "date" && dateFormat) || (kind === "timestamp" && timestampFormat);
    const mayNeedQuotes = VALUE_CHARACTERS.test(this.sep) || /\d/.test(nullValue);
    return vector.layout !== "fixed" || hasPattern || mayNeedQuotes
      ? undefined
      : valueWriter(vector, requireZone(timeZone));
  }
}

export async function writeCsv(
  table: Table,
  request: WriteRequest,
  task: Task,
): Promise<Uint8Array> {
  const { fields, vectors, rowCount } = table;
  const { header = true, nullValue = "", lineSep = "\n" } = request;
  const writing = new CellWriting(request);
  const output = new ByteBuilder();
  output.appendText(request.bom ? "\ufeff" : "");
  if (header) {
    const isMarked = needsMarkedHeader(table);
    const names = fields.map(({ name }) => writing.guarded(name));
    const cells = names.map((name) => (isMarked ? writing.enclosed(name) : writing.cell(name)));
    output.appendText(cells.join(writing.sep) + lineSep);
  }
  const columns = vectors.map((vector, position) => ({
    vector,
    plain: writing.plainWriter(vector),
    asString: writing.stringWriter(vector),
    ending: new TextEncoder().encode(position + 1 < vectors.length ? writing.sep : lineSep),
  }));
  const rows = new RowWriter(columns, nullValue);
  output.appendText(vectors.length === 0 ? lineSep.repeat(rowCount) : "");
  for (let row = 0; row < rowCount; ) {
    row = rows.append(output, row, rowCount);
    await advance(task, "Writing rows", row / rowCount);
  }
  return output.bytes();
}
