/** Writes delimited text in which NULL, the empty string and text that looks like a formula all stay what they are. */
import { isValid } from "../../columns/validity.ts";
import { valueReader } from "../../columns/values.ts";
import type { Table, Vector } from "../../columns/vector.ts";
import { microsOf } from "../../plan/types/calendar.ts";
import type { DataType } from "../../plan/types/data-type.ts";
import { compilePattern } from "../../plan/types/datetime-pattern.ts";
import { FORMULA_START, PLAIN_NUMBER, type WriteRequest } from "../../protocol/files.ts";
import type { Task } from "../../protocol/task.ts";
import { ByteBuilder } from "../byte-builder.ts";
import { NULLS_IN_TEXT } from "../cells/nulls.ts";
import { appendRows, type TextWriter, textWriter } from "../json/value-text.ts";
import { isValue } from "../layout/sample.ts";
import { NEEDS_QUOTES } from "./quoting.ts";

/** A spreadsheet takes what follows an apostrophe as text. */
function defused(text: string): string {
  return FORMULA_START.test(text) && !PLAIN_NUMBER.test(text) ? `'${text}` : text;
}

function formatter(type: DataType, { dateFormat, timestampFormat }: WriteRequest): TextWriter {
  if (type.kind === "date" && dateFormat) {
    const { format } = compilePattern(dateFormat);
    return (days) => format(microsOf(days as number));
  }
  if (type.kind === "timestamp" && timestampFormat) {
    const { format } = compilePattern(timestampFormat);
    return (micros) => format(micros as bigint);
  }
  return textWriter(type);
}

function enclosed(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

function hasRowOfNulls({ vectors, rowCount }: Table): boolean {
  for (let row = 0; row < rowCount; row++) {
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

export async function writeCsv(
  table: Table,
  request: WriteRequest,
  task: Task,
): Promise<Uint8Array> {
  const { header = true, nullValue = "", lineSep = "\n", escapeFormulas = true } = request;
  const sep = request.sep ?? (request.format === "tsv" ? "\t" : ",");
  const nullSpellings = new Set(["", nullValue, ...NULLS_IN_TEXT]);
  const separatorCharacters = [...sep];
  const cell = (text: string): string => {
    const isPlain =
      !NEEDS_QUOTES.test(text) &&
      !nullSpellings.has(text) &&
      !separatorCharacters.some((character) => text.includes(character));
    return isPlain ? text : enclosed(text);
  };
  const guarded = (text: string): string => (escapeFormulas ? defused(text) : text);
  const textCell = (text: string): string => cell(guarded(text));
  const columnWriter = (vector: Vector): ((row: number) => string) => {
    const read = valueReader(vector);
    const format = formatter(vector.type, request);
    const enclose = vector.type.kind === "string" ? textCell : cell;
    return (row) => {
      const value = read(row);
      return value === null ? nullValue : enclose(format(value));
    };
  };
  const columns = table.vectors.map(columnWriter);
  const output = new ByteBuilder();
  output.appendText(request.bom ? "\ufeff" : "");
  if (header) {
    const names = table.fields.map(({ name }) => guarded(name));
    output.appendText(names.map(needsMarkedHeader(table) ? enclosed : cell).join(sep) + lineSep);
  }
  await appendRows(
    output,
    table.rowCount,
    (row) => columns.map((write) => write(row)).join(sep) + lineSep,
    task,
  );
  return output.bytes();
}
