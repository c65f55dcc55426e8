/** The options of each writer, and how they become a request. */
import type {
  DelimitedWriteOptions,
  SaveOptions,
  WriteFormat,
  WriteRequest,
} from "../../protocol/files.ts";
import type { ActionOptions } from "../../protocol/task.ts";
import {
  ACTION_RULES,
  checkOptions,
  FLAG,
  matching,
  NAMES,
  oneOf,
  type Rules,
  SEPARATOR,
  TEXT,
} from "../option-rules.ts";

/** The options that every writer takes. */
export interface WriteOptions extends SaveOptions, ActionOptions {}

/** The options of `write.csv` and `write.tsv`. */
export interface CsvWriteOptions extends WriteOptions, DelimitedWriteOptions {
  /** Another name for `sep`. */
  readonly delimiter?: string;
  /** `"none"` by default. */
  readonly compression?: "none" | "gzip";
}

/** The options of `write.json`. */
export interface JsonWriteOptions extends WriteOptions {
  /** One object a line (JSON Lines), in place of one array. A `.jsonl` or `.ndjson` path implies it. */
  readonly lines?: boolean;
  /** `"none"` by default. */
  readonly compression?: "none" | "gzip";
}

/** The options of `write.parquet`. */
export interface ParquetWriteOptions extends WriteOptions {
  /** `"snappy"` by default. */
  readonly compression?: "none" | "snappy" | "gzip";
}

/** The options of `write.arrow`. */
export interface ArrowWriteOptions extends WriteOptions {
  /** The stream format, in place of the file format. */
  readonly stream?: boolean;
}

/** The options of `write.avro`. */
export interface AvroWriteOptions extends WriteOptions {
  /** `"snappy"` by default. */
  readonly compression?: "none" | "deflate" | "snappy";
}

/** The options of `write.xlsx`. */
export interface XlsxWriteOptions extends WriteOptions {
  /** The name of the sheet. `"Sheet1"` by default. */
  readonly sheet?: string;
  /** Whether the first row names the columns. By default it does. */
  readonly header?: boolean;
}

const SHEET_NAME = matching(
  /^(?!')[^\\/?*[\]:\p{Cc}]{1,31}(?<!')$/u,
  "1 to 31 characters, with none of \\ / ? * [ ] : and no apostrophe at either end",
);

const COMMON_RULES: Rules = { ...ACTION_RULES, path: TEXT, overwrite: FLAG, partitionBy: NAMES };

const CSV_RULES: Rules = {
  ...COMMON_RULES,
  header: FLAG,
  sep: SEPARATOR,
  delimiter: SEPARATOR,
  nullValue: matching(/^[^"\n\r]*$/, "a string without a double quote or a line end"),
  escape: oneOf('"', "\\"),
  lineSep: oneOf("\n", "\r\n"),
  dateFormat: TEXT,
  timestampFormat: TEXT,
  bom: FLAG,
  escapeFormulas: FLAG,
  compression: oneOf("none", "gzip"),
};

const RULES: Readonly<Record<WriteFormat, Rules>> = {
  csv: CSV_RULES,
  tsv: CSV_RULES,
  json: { ...COMMON_RULES, lines: FLAG, compression: oneOf("none", "gzip") },
  parquet: { ...COMMON_RULES, compression: oneOf("none", "snappy", "gzip") },
  xlsx: { ...COMMON_RULES, sheet: SHEET_NAME, header: FLAG },
  arrow: { ...COMMON_RULES, stream: FLAG },
  avro: { ...COMMON_RULES, compression: oneOf("none", "deflate", "snappy") },
};

export function writeRequest(format: WriteFormat, options: WriteOptions): WriteRequest {
  checkOptions(`write.${format}`, options, RULES[format]);
  const { signal, onProgress, delimiter, ...settings }: CsvWriteOptions = options;
  return { ...settings, format, ...(delimiter && { sep: settings.sep ?? delimiter }) };
}
