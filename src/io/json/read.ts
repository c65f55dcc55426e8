import type { Table } from "../../columns/vector.ts";
import type { Field } from "../../plan/types/data-type.ts";
import type { ReadSettings } from "../../protocol/files.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import { storedTable } from "../../protocol/stored-table.ts";
import type { Task } from "../../protocol/task.ts";
import { type ColumnSettings, columnSettings } from "../cells/column-settings.ts";
import type { RowPlaces } from "../cells/grid.ts";
import { typeColumns } from "../cells/type-columns.ts";
import { decodeText } from "../encoding.ts";
import { advance, type FileContent } from "../file-content.ts";
import { HEADER_NOTE } from "../layout/header.ts";
import { distinctNames } from "../layout/names.ts";
import { oneRowNote } from "./documents/paths.ts";
import { JsonRecords } from "./records.ts";
import type { ObjectRun } from "./scanning/object-scanner.ts";
import { Unusual } from "./scanning/unusual.ts";
import { type Column, JSON_NULLS, KeyTyping } from "./typing.ts";

/** Below this many bytes, starting the kernels takes longer than the parser does. */
const LEAST_SCANNED = 1 << 15;

interface Rows {
  readonly columns: readonly Column[];
  readonly settings: readonly ColumnSettings[];
  readonly rowCount: number;
  readonly notes: readonly ReadNote[];
  readonly header?: boolean;
  places(): Promise<RowPlaces>;
}

/** Rows that are arrays may start with one of names, which is then taken out of them. */
function headerOf(
  { columns, shape, notes, names }: JsonRecords,
  given?: boolean,
): string[] | undefined {
  if (names && !given) {
    return Array.from(
      { length: Math.max(names.length, columns.byKey.size) },
      (_, at) => names[at] ?? "",
    );
  }
  if (shape !== "an array" || !(given ?? columns.startsWithNames())) {
    return undefined;
  }
  if (given === undefined) {
    notes.push(HEADER_NOTE);
  }
  return columns.takeHeader();
}

/** The settings of a column for each key. A key may be absent from every row, so DDL can add columns. */
function columnsFor(
  keys: readonly string[],
  settings: ReadSettings,
): { all: ColumnSettings[]; notes: ReadNote[] } {
  const { names, notes } = distinctNames(keys);
  const known = new Set(names.map((name) => name.toLowerCase()));
  const declared = settings.schema?.ordered ? settings.schema.fields.map(({ name }) => name) : [];
  const absent = declared.filter((name) => !known.has(name.toLowerCase()));
  for (const column of absent) {
    const text = `No row has the key \`${column}\`, so that column is NULL.`;
    notes.push({ kind: "absentColumn", text, column });
  }
  return { all: columnSettings([...names, ...absent], settings), notes };
}

async function typedRows(
  keys: readonly string[],
  rowCount: number,
  columnAt: (typing: KeyTyping, position: number) => Promise<Column>,
  settings: ReadSettings,
  task: Task,
): Promise<Omit<Rows, "places">> {
  const { all, notes } = columnsFor(keys, settings);
  const columns: Column[] = [];
  for (const [position, column] of all.entries()) {
    const typing = new KeyTyping(column, rowCount, task);
    columns.push(await columnAt(typing, position));
    notes.push(...typing.notesOn(columns[position]));
    await advance(task, "Typing columns", 0.7 + (0.25 * position) / all.length);
  }
  return { columns, settings: all, rowCount, notes };
}

async function parsedRows(records: JsonRecords, settings: ReadSettings, task: Task): Promise<Rows> {
  await records.read();
  const labels = headerOf(records, settings.header);
  const { byKey, rowCount } = records.columns;
  const values = [...byKey.values()];
  const columnAt = (typing: KeyTyping, position: number): Promise<Column> => {
    const own = values[position] ?? [];
    own.length = rowCount;
    return typing.ofValues(own);
  };
  const rows = await typedRows(labels ?? [...byKey.keys()], rowCount, columnAt, settings, task);
  const hasHeaderChoice = records.shape === "an array" && !records.names;
  return {
    ...rows,
    header: hasHeaderChoice ? labels !== undefined : undefined,
    places: async () => records.places(),
  };
}

/** Undefined where the file has something that the kernels leave to the parser. */
export async function scannedRows(
  bytes: Uint8Array,
  run: ObjectRun,
  settings: ReadSettings,
  task: Task,
): Promise<Rows | undefined> {
  const { schema, dateFormat, timestampFormat, epochUnit, timeZone } = settings;
  const { ObjectColumns } = await import("./scanning/object-columns.ts");
  const objects = await ObjectColumns.open(bytes, run, task);
  try {
    // Options that speak of columns can be given to them only once all the keys are known.
    const isTold = (schema ?? dateFormat ?? timestampFormat ?? epochUnit) !== undefined;
    if (isTold) {
      await objects.findKeys();
    }
    const declared = isTold ? columnsFor(objects.keys, settings).all : [];
    const scanned = await objects.read(declared, columnSettings([""], { timeZone })[0]);
    const columnAt = (typing: KeyTyping, position: number): Promise<Column> =>
      typing.ofScanned(scanned[position] ?? { kind: "nulls" });
    const rows = await typedRows(objects.keys, objects.rowCount, columnAt, settings, task);
    return { ...rows, places: () => objects.places() };
  } catch (thrown) {
    if (thrown instanceof Unusual) {
      return undefined;
    }
    throw thrown;
  }
}

/** The path within a row to its first list of objects or of lists. */
function listPath(fields: readonly Field[]): string | undefined {
  for (const { name, type } of fields) {
    if (
      type.kind === "array" &&
      (type.element.kind === "struct" || type.element.kind === "array")
    ) {
      return name;
    }
    const inner = type.kind === "struct" ? listPath(type.fields) : undefined;
    if (inner !== undefined) {
      return `${name}.${inner}`;
    }
  }
  return undefined;
}

/** An array with just one element may be one more wrapper around the rows. */
function loneRowNotes(
  { fields, rowCount }: Table,
  run: ObjectRun | undefined,
  rowsAt: string | undefined,
): ReadNote[] {
  const isElement = rowCount === 1 && (run?.form === "array" || run?.form === "document");
  const path = isElement ? listPath(fields) : undefined;
  return path === undefined ? [] : [oneRowNote([...(rowsAt ? [rowsAt] : []), "0", path])];
}

export async function readJson(
  bytes: Uint8Array,
  settings: ReadSettings,
  task: Task,
): Promise<FileContent> {
  const text = await decodeText(bytes, settings.encoding, task);
  const records = new JsonRecords(text.bytes, settings.badRows === "keep", task);
  const run = await records.find(settings.rowsAt);
  const scanned =
    run && text.bytes.length >= LEAST_SCANNED
      ? await scannedRows(text.bytes, run, settings, task)
      : undefined;
  const { notes, header, ...rows } = scanned ?? (await parsedRows(records, settings, task));
  let places: Promise<RowPlaces> | undefined;
  const grid = {
    ...rows,
    nulls: JSON_NULLS,
    badRows: records.badRows,
    datesOnly: true,
    places: () => (places ??= rows.places()),
  };
  const typed = await typeColumns(grid, settings, task);
  return {
    table: storedTable(typed.table),
    badRows: typed.badRows,
    notes: [
      ...text.notes,
      ...records.notes,
      ...notes,
      ...typed.notes,
      ...loneRowNotes(typed.table, records.shape === "an array" ? undefined : run, records.rowsAt),
    ],
    options: {
      encoding: text.encoding,
      rowsAt: records.rowsAt,
      ...(header !== undefined && { header }),
      ...typed.options,
    },
  };
}
