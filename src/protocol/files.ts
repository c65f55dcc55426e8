/** What is said about files between a session and its backend. */

import { SashframeError } from "../plan/errors.ts";
import { MAX_BYTES } from "../plan/limits.ts";
import type { Field, StructType } from "../plan/types/data-type.ts";
import type { ReadNote } from "./notes.ts";

/** A URL, a file, bytes or, in Node, a path. Text is passed as a `Blob` or as bytes. */
export type Source = string | URL | Blob | ArrayBuffer | ArrayBufferView;

/** One source, or several to be read as one table. In Node, a path may be that of a folder, or a glob. */
export type Sources = Source | readonly Source[];

export function isSeveral(sources: Sources): sources is readonly Source[] {
  return Array.isArray(sources);
}

/** Refuses a file that is too large, before or after decompression. */
export function checkFileSize(bytes: number): void {
  if (bytes > MAX_BYTES) {
    const limit = MAX_BYTES.toLocaleString("en-US");
    throw new SashframeError(
      "LIMIT_EXCEEDED",
      `The file's content passes the limit of ${limit} bytes. Split it into smaller files.`,
    );
  }
}

/** A format that can be read. */
export type ReadFormat = "csv" | "tsv" | "json" | "parquet" | "arrow" | "avro" | "xlsx";

/** A format that can be written. */
export type WriteFormat = ReadFormat;

/** One setting for every column, or settings for some columns by name. */
export type PerColumn<Setting> = Setting | Readonly<Record<string, Setting>>;

/** Whether 01/02/2024 is the first of February or the second of January. */
export type DateOrder = "dayFirst" | "monthFirst";

/** What stands between a number's whole part and its fraction. */
export type DecimalSeparator = "." | ",";

export const EPOCH_UNITS = ["seconds", "milliseconds", "microseconds", "nanoseconds"] as const;

/** What a time that is written as a number has counted since 1970. */
export type EpochUnit = (typeof EPOCH_UNITS)[number];

/** How text becomes typed values, in CSV, JSON and Excel files. What is left out is detected. */
export interface ValueOptions {
  /**
   * Column types: DDL (`"id int, day date"`) or types by name (`{ day: "date" }`). Other columns are
   * detected. DDL whose names are not the file's must list every column, and renames them in order.
   * Another DataFrame's `schema` counts as DDL.
   */
  readonly schema?: string | StructType | Readonly<Record<string, string>>;
  /** A Spark pattern such as `dd/MM/yyyy`. */
  readonly dateFormat?: PerColumn<string>;
  /** A Spark pattern such as `dd/MM/yyyy HH:mm`. */
  readonly timestampFormat?: PerColumn<string>;
  /** Settles dates such as 01/02/2024. */
  readonly dateOrder?: PerColumn<DateOrder>;
  /** Settles numbers such as 1,234. */
  readonly decimalSeparator?: PerColumn<DecimalSeparator>;
  /** Settles numbers such as 1704067200 in a column of dates or timestamps. */
  readonly epochUnit?: PerColumn<EpochUnit>;
  /**
   * A row that does not fit fails the read (the default), is set aside in `badRows`, or is kept with
   * NULL for each value that is missing or does not fit.
   */
  readonly badRows?: "fail" | "setAside" | "keep";
}

/** How a grid of cells becomes a table, in CSV and Excel files. What is left out is detected. */
export interface GridOptions extends ValueOptions {
  /** Whether the first row of the table names its columns. */
  readonly header?: boolean;
  /** How many rows the header has. Their cells are joined, as in `2024 Revenue`. */
  readonly headerRows?: number;
  /** Lines above the table, such as a title. */
  readonly skipRows?: number;
  /** Whether units, such as `kg`, stand below the header and are left out. */
  readonly unitsRow?: boolean;
  /** Rows that repeat the header, as in files joined end to end: left out, or kept as data. */
  readonly repeatedHeaders?: "skip" | "keep";
  /** Rows to leave out at the table's end, such as a total. */
  readonly skipFooter?: number;
  /** Other rows that seem to be totals: left out, or kept without a warning. */
  readonly totals?: "skip" | "keep";
  /** Rows whose cells are all empty: skipped (the default, unless there is one column), or kept as NULLs. */
  readonly emptyRows?: "skip" | "keep";
  /** The spellings of NULL, in place of the usual ones. An empty cell is always NULL. */
  readonly nullValue?: string | readonly string[];
  /** With `false`, every column that `schema` does not name is text. */
  readonly inferSchema?: boolean;
}

/** How a text file is decoded. */
export interface EncodingOptions {
  /** A label such as `utf-8`, `utf-16le`, `windows-1252` or `shift_jis`. */
  readonly encoding?: string;
}

/** How delimited text is split into cells. What is left out is detected. */
export interface DialectOptions {
  /** Whether the columns are lined up with spaces or drawn in boxes, as programs print a table. */
  readonly aligned?: boolean;
  /** What stands between cells. */
  readonly sep?: string;
  /** The character around cells that hold separators or line ends, or `""` for none. */
  readonly quote?: string;
  /** The character before a quote within quotes: the quote itself, or a backslash. */
  readonly escape?: string;
  /** Lines that start with this character are passed over. */
  readonly comment?: string;
  /** With `false`, spaces around unquoted text are kept. */
  readonly trim?: boolean;
}

/** Which part of a workbook is read. */
export interface SheetOptions {
  /** A sheet's name, or its position from 0. By default, the first visible sheet with a table. */
  readonly sheet?: string | number;
  /** Whether the value of merged cells stands in the first of their rows (the default), or in each. */
  readonly mergedCells?: "firstRow" | "fillDown";
}

/** Where a JSON document keeps its rows. */
export interface DocumentOptions {
  /**
   * The path to the rows, such as `"data.orders"` or `"results.0.rows"`. With `""` the document is one
   * row, and with `"*"` each of its members is.
   */
  readonly rowsAt?: string;
  /** Where the rows are arrays, whether the first names the columns. */
  readonly header?: boolean;
}

/** Which files make up the table, and when they are read. Every reader takes these. */
export interface SourceOptions {
  /** In a zip: a file's path, a folder or a glob, or several of those. By default, the one table in it. */
  readonly entry?: string | readonly string[];
  /** Adds a column of this name, with the name of the file that each row is from. */
  readonly fileNameColumn?: string;
  /**
   * Whether a Parquet file stays where it is, and is read by ranges as queries need it. By default a large
   * one does, and a small one is loaded at once.
   */
  readonly lazy?: boolean;
}

/** Every choice that a reader can be told or can make. */
export interface ReadChoices
  extends SourceOptions,
    GridOptions,
    EncodingOptions,
    DialectOptions,
    SheetOptions,
    DocumentOptions {}

/**
 * How a file was read.
 *
 * @example
 * const file = new Blob(["day;price\n31.01.2024;1,5\n"]);
 * const { report } = await session.read.auto(file);
 * console.log(report.options.sep, report.notes);
 * await session.read[report.format](file, report.options); // the same table
 */
export interface ReadReport {
  /** The file's name, or "" where it has none. */
  readonly name: string;
  readonly format: ReadFormat;
  /** Every choice, given or detected. Passed back as options, they give the same table. */
  readonly options: ReadChoices;
  /** What a person should know about the reading, a sentence each. */
  readonly notes: readonly string[];
  /** The same notes in the same order, each with its kind and the option that it names. */
  readonly noteDetails: readonly ReadNote[];
  readonly rowCount: number;
  /** How many rows were set aside. */
  readonly badRowCount: number;
  /** The names of a workbook's sheets. */
  readonly sheets?: readonly string[];
  /** The names of the files that were read, where the source was an array, a folder, a glob or a zip. */
  readonly files?: readonly string[];
  /** The paths of all the files in a zip. */
  readonly entries?: readonly string[];
}

export interface DeclaredSchema {
  readonly fields: readonly Field[];
  /** True for DDL, which may name the columns by position. */
  readonly ordered: boolean;
}

/** The caller's choices, checked, with the schema parsed. */
export interface ReadSettings extends Omit<ReadChoices, "schema"> {
  readonly schema?: DeclaredSchema;
  /** The zone of times that name none; UTC if not given. */
  readonly timeZone?: string;
}

export interface ReadRequest extends ReadSettings {
  readonly format: ReadFormat | "auto";
}

export interface ReadOutcome {
  /** The file's name, where it has one. */
  readonly name: string;
  readonly fields: readonly Field[];
  readonly rowCount: number;
  /** The columns of the table of rows set aside, if there is one. */
  readonly badRowFields?: readonly Field[];
  readonly report: ReadReport;
}

/** Where a file is saved, in Node. */
export interface SaveOptions {
  readonly path?: string;
  /** Without this, a file that is already at `path` is kept and the write fails. */
  readonly overwrite?: boolean;
  /** On a cluster: the columns whose values become folders, such as `year=2024`. */
  readonly partitionBy?: string | readonly string[];
}

/** How delimited text is written. */
export interface DelimitedWriteOptions {
  /** Whether the first line names the columns. By default it does. */
  readonly header?: boolean;
  readonly sep?: string;
  /** What stands before a quote within quotes: another quote, or the backslash that Spark expects by default. */
  readonly escape?: '"' | "\\";
  /** What stands for NULL. By default nothing does, and the empty string is written `""`. */
  readonly nullValue?: string;
  /** `"\n"` by default. */
  readonly lineSep?: "\n" | "\r\n";
  /** A Spark pattern. By default dates are ISO 8601. */
  readonly dateFormat?: string;
  /** A Spark pattern. By default timestamps are ISO 8601, in UTC. */
  readonly timestampFormat?: string;
  /** Starts the file with a byte-order mark, which Excel needs to recognise UTF-8. */
  readonly bom?: boolean;
  /** With `false`, text that a spreadsheet would run as a formula gets no apostrophe before it. */
  readonly escapeFormulas?: boolean;
}

/** Text that a spreadsheet would run as a formula, unless it is a `PLAIN_NUMBER`. */
export const FORMULA_START = /^(\s*[=+\-@＝＋－＠]|[\t\r])/;
export const PLAIN_NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;

export type Compression = "none" | "snappy" | "gzip" | "deflate";

export interface WriteRequest extends SaveOptions, DelimitedWriteOptions {
  readonly format: WriteFormat;
  readonly compression?: Compression;
  /** JSON: one object a line, in place of one array. */
  readonly lines?: boolean;
  /** Excel: the name of the sheet. */
  readonly sheet?: string;
  /** Arrow: the stream format, in place of the file format. */
  readonly stream?: boolean;
  /** The zone in which times are written as text; UTC if not given. */
  readonly timeZone?: string;
}
