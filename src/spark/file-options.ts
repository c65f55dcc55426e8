/** Says a reader's or a writer's options in Spark's terms, or refuses those that Spark lacks. */
import { SashframeError } from "../plan/errors.ts";
import type { ReadFormat, ReadRequest, WriteRequest } from "../protocol/files.ts";
import type { Settings } from "./wire/messages.ts";

/** One of Spark's data sources, with its options. */
export interface DataSource {
  readonly format: string;
  readonly settings: Settings;
}

/** Spark's default drops the microseconds. */
const FULL_TIMESTAMP = "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX";

function refuse(what: string, option?: string): never {
  throw new SashframeError("UNSUPPORTED", `On a Spark cluster, ${what}.`, { option });
}

function refuseOptions(options: Readonly<Record<string, unknown>>): void {
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined && value !== false && value !== 0) {
      refuse(`the option \`${name}\` cannot be set like this. Leave it out`, name);
    }
  }
}

function oneText(name: string, value: unknown): string | undefined {
  if (value !== undefined && typeof value !== "string") {
    refuse(`the option \`${name}\` takes one value for all columns`, name);
  }
  return value;
}

export function formatOf(path: string, { format }: ReadRequest): ReadFormat {
  const extension = path.match(/\.(csv|tsv|json|parquet|avro)l?(\.gz|\.bz2)?\/?$/i)?.[1];
  const chosen = format === "auto" ? extension?.toLowerCase() : format;
  if (chosen === undefined) {
    refuse(`the format of ${path} must show in its name. Use \`read.parquet\` or \`read.csv\``);
  }
  if (chosen === "arrow" || chosen === "xlsx") {
    refuse(`paths cannot be read as ${chosen}. Pass the file's bytes, which are sent along`);
  }
  return chosen as ReadFormat;
}

export function readerOf(format: ReadFormat, request: ReadRequest): DataSource {
  const { skipRows, skipFooter, unitsRow, repeatedHeaders, dateOrder, decimalSeparator, badRows } =
    request;
  refuseOptions({
    entry: request.entry,
    fileNameColumn: request.fileNameColumn,
    skipRows,
    skipFooter,
    unitsRow,
    repeatedHeaders: repeatedHeaders === "skip",
    headerRows: request.headerRows !== 1 && request.headerRows,
    totals: request.totals === "skip",
    aligned: request.aligned,
    epochUnit: request.epochUnit,
    dateOrder,
    decimalSeparator: decimalSeparator !== "." && decimalSeparator,
    badRows: badRows === "setAside",
  });
  const ofText = {
    mode: badRows === "keep" ? "PERMISSIVE" : "FAILFAST",
    encoding: request.encoding,
    dateFormat: oneText("dateFormat", request.dateFormat),
    timestampFormat: oneText("timestampFormat", request.timestampFormat),
  };
  if (format !== "csv" && format !== "tsv") {
    return { format, settings: format === "json" ? ofText : {} };
  }
  const settings = {
    ...ofText,
    header: request.header ?? true,
    inferSchema: request.inferSchema ?? true,
    sep: request.sep ?? (format === "tsv" ? "\t" : ","),
    quote: request.quote,
    escape: request.escape ?? (request.quote || '"'),
    comment: request.comment,
    nullValue: oneText("nullValue", request.nullValue),
    ignoreLeadingWhiteSpace: request.trim ?? true,
    ignoreTrailingWhiteSpace: request.trim ?? true,
    // Otherwise a line break inside quotes would start a row.
    multiLine: true,
  };
  return { format: "csv", settings };
}

export function writerOf(request: WriteRequest): DataSource {
  const { format, compression, bom, lines, timeZone } = request;
  refuseOptions({ bom, lines: lines === false });
  const timestampFormat = request.timestampFormat ?? FULL_TIMESTAMP;
  switch (format) {
    case "arrow":
      return refuse("Arrow files cannot be written. Use `write.parquet`, or `toArrow()`");
    case "xlsx":
      return refuse("workbooks cannot be written. Use `write.parquet` or `write.csv`");
    case "parquet":
      return { format, settings: { compression } };
    case "avro":
      return {
        format,
        settings: { compression: compression === "none" ? "uncompressed" : compression },
      };
    case "json":
      return {
        format,
        settings: { compression, timestampFormat, timeZone, ignoreNullFields: false },
      };
    case "csv":
    case "tsv": {
      const {
        header = true,
        sep = format === "tsv" ? "\t" : ",",
        nullValue,
        lineSep,
        dateFormat,
      } = request;
      const chosen = { header, sep, nullValue, lineSep, dateFormat, timestampFormat, compression };
      const exact = {
        escape: request.escape ?? '"',
        ignoreLeadingWhiteSpace: false,
        ignoreTrailingWhiteSpace: false,
      };
      return { format: "csv", settings: { ...chosen, ...exact, timeZone } };
    }
  }
}
