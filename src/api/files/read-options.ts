/** The options of each reader, and how they become a request. */

import type { StructType } from "../../plan/types/data-type.ts";
import type {
  DeclaredSchema,
  DialectOptions,
  DocumentOptions,
  EncodingOptions,
  GridOptions,
  ReadRequest,
  SheetOptions,
  SourceOptions,
  ValueOptions,
} from "../../protocol/files.ts";
import { EPOCH_UNITS } from "../../protocol/files.ts";
import type { ActionOptions } from "../../protocol/task.ts";
import { parseSchema, parseType } from "../../sql/index.ts";
import {
  ACTION_RULES,
  checkOptions,
  FLAG,
  matching,
  oneOf,
  optionError,
  perColumn,
  type Rules,
  SEPARATOR,
  TEXT,
} from "../option-rules.ts";
import { isDataType } from "../values/data-types.ts";

/** Spark's names for what has another name here, or needs no option. */
interface SparkOptions {
  /** These are `badRows: "fail"`, `"setAside"` and `"keep"`. */
  readonly mode?: "FAILFAST" | "DROPMALFORMED" | "PERMISSIVE";
  /** Has no effect: values may always span lines. */
  readonly multiLine?: boolean;
}

/** The options of `read.parquet`, `read.arrow` and `read.avro`, which every other reader takes too. */
export interface BinaryReadOptions extends SourceOptions, ActionOptions {}

/** The options of `read.csv` and `read.tsv`. */
export interface CsvReadOptions
  extends GridOptions,
    DialectOptions,
    EncodingOptions,
    SparkOptions,
    BinaryReadOptions {
  /** Another name for `sep`. */
  readonly delimiter?: string;
}

/** The options of `read.json`. */
export interface JsonReadOptions
  extends ValueOptions,
    DocumentOptions,
    EncodingOptions,
    SparkOptions,
    BinaryReadOptions {}

/** The options of `read.xlsx`. */
export interface XlsxReadOptions extends GridOptions, SheetOptions, BinaryReadOptions {}

/** The options of `read.auto`. Those that do not concern the file's format are noted in its report. */
export interface ReadOptions extends CsvReadOptions, JsonReadOptions, XlsxReadOptions {}

const MODES = { FAILFAST: "fail", DROPMALFORMED: "setAside", PERMISSIVE: "keep" } as const;

const isPosition = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= 0;
const CHARACTER = matching(/^[!-~]?$/, 'one ASCII character, or "" for none');

function isStruct(value: unknown): value is StructType {
  return isDataType(value) && value.kind === "struct";
}

const SOURCE_RULES: Rules = {
  ...ACTION_RULES,
  entry: {
    expected: "a path or a glob within a zip, or an array of those",
    accepts: (value) => [value].flat().length > 0 && [value].flat().every(TEXT.accepts),
  },
  fileNameColumn: TEXT,
  lazy: FLAG,
};

const VALUE_RULES: Rules = {
  ...SOURCE_RULES,
  schema: {
    expected: 'DDL such as "id int, day date", or types by name such as { day: "date" }',
    accepts: (value) => perColumn(TEXT).accepts(value) || isStruct(value),
  },
  dateFormat: perColumn(TEXT),
  timestampFormat: perColumn(TEXT),
  dateOrder: perColumn(oneOf("dayFirst", "monthFirst")),
  decimalSeparator: perColumn(oneOf(".", ",")),
  epochUnit: perColumn(oneOf(...EPOCH_UNITS)),
  badRows: oneOf("fail", "setAside", "keep"),
};

const GRID_RULES: Rules = {
  ...VALUE_RULES,
  header: FLAG,
  headerRows: {
    expected: "a whole number from 1",
    accepts: (value) => isPosition(value) && value !== 0,
  },
  totals: oneOf("skip", "keep"),
  skipRows: { expected: "a whole number from 0", accepts: isPosition },
  nullValue: {
    expected: "a string or an array of strings",
    accepts: (value) => [value].flat().every((text) => typeof text === "string"),
  },
  unitsRow: FLAG,
  repeatedHeaders: oneOf("skip", "keep"),
  skipFooter: { expected: "a whole number from 0", accepts: isPosition },
  emptyRows: oneOf("skip", "keep"),
  inferSchema: FLAG,
};

const TEXT_RULES: Rules = {
  encoding: TEXT,
  mode: oneOf(...Object.keys(MODES)),
  multiLine: FLAG,
};

const JSON_RULES: Rules = {
  ...VALUE_RULES,
  ...TEXT_RULES,
  header: FLAG,
  rowsAt: matching(/^/, "a string"),
};

const CSV_RULES: Rules = {
  ...GRID_RULES,
  ...TEXT_RULES,
  aligned: FLAG,
  sep: SEPARATOR,
  delimiter: SEPARATOR,
  quote: CHARACTER,
  escape: CHARACTER,
  comment: CHARACTER,
  trim: FLAG,
};

const XLSX_RULES: Rules = {
  ...GRID_RULES,
  mergedCells: oneOf("firstRow", "fillDown"),
  sheet: {
    expected: "a sheet's name, or its position from 0",
    accepts: (value) => typeof value === "string" || isPosition(value),
  },
};

const RULES: Readonly<Record<ReadRequest["format"], Rules>> = {
  auto: { ...CSV_RULES, ...JSON_RULES, ...XLSX_RULES },
  csv: CSV_RULES,
  tsv: CSV_RULES,
  json: JSON_RULES,
  xlsx: XLSX_RULES,
  parquet: SOURCE_RULES,
  arrow: SOURCE_RULES,
  avro: SOURCE_RULES,
};

function declaredSchema(schema: NonNullable<ValueOptions["schema"]>): DeclaredSchema {
  if (typeof schema === "string") {
    return { fields: parseSchema(schema), ordered: true };
  }
  if (isStruct(schema)) {
    return { fields: schema.fields, ordered: true };
  }
  const fields = Object.entries(schema).map(([name, type]) => ({ name, type: parseType(type) }));
  return { fields, ordered: false };
}

export function readRequest(format: ReadRequest["format"], options: ReadOptions): ReadRequest {
  checkOptions(`read.${format}`, options, RULES[format]);
  const { signal, onProgress, multiLine, mode, delimiter, schema, ...settings } = options;
  const sep = settings.sep ?? delimiter;
  if (sep !== undefined && sep === settings.quote) {
    throw optionError("quote", "The options `sep` and `quote` must differ.");
  }
  if (settings.header === false && settings.headerRows !== undefined) {
    throw optionError(
      "headerRows",
      "The option `headerRows` needs a header, and `header` is false.",
    );
  }
  return {
    ...settings,
    format,
    sep,
    badRows: settings.badRows ?? (mode && MODES[mode]),
    schema: schema === undefined ? undefined : declaredSchema(schema),
  };
}
