/** The import dialog's control for each option that a note can name. Without one, this does not compile. */
import type { ReadChoices, ReadFormat, ReadNote } from "sashframe";
import type { TableImport } from "../../store/importing/table-import.ts";

export type Option = NonNullable<ReadNote["option"]>;
export type Choices = readonly (readonly [value: string | boolean, label: string])[];

export interface Control {
  readonly label: string;
  /** The formats that it concerns. Those that have none are drawn by a component of their own. */
  readonly formats: readonly ReadFormat[];
  /** A list to choose from, or what is typed: a number, a text, or texts with commas between them. */
  readonly input: Choices | "count" | "text" | "texts";
  readonly placeholder?: string;
  /** Whether it stands under "More options". */
  readonly isRare?: boolean;
}

const DELIMITED: readonly ReadFormat[] = ["csv", "tsv"];
const GRIDS: readonly ReadFormat[] = [...DELIMITED, "xlsx"];
const ALL: readonly ReadFormat[] = [...GRIDS, "json"];

const ENCODINGS =
  "utf-8 utf-16le utf-16be windows-1250 windows-1251 windows-1252 windows-1253 windows-1254 windows-1257 iso-8859-2 shift_jis gb18030 big5 euc-kr";
const SKIP_OR_KEEP: Choices = [
  ["skip", "Leave out"],
  ["keep", "Keep"],
];

function rare(
  label: string,
  formats: Control["formats"],
  input: Control["input"],
  placeholder?: string,
): Control {
  return { label, formats, input, placeholder, isRare: true };
}

export const CONTROLS: Readonly<Record<Option, Control>> = {
  entry: { label: "File", formats: [], input: "text" },
  fileNameColumn: { label: "Column of file names", formats: [], input: "text" },
  schema: { label: "Column types", formats: [], input: "text" },
  // Its choices are the workbook's.
  sheet: { label: "Sheet", formats: ["xlsx"], input: [] },
  sep: {
    label: "Separator",
    formats: DELIMITED,
    input: [
      [",", "Comma"],
      [";", "Semicolon"],
      ["\t", "Tab"],
      ["|", "Bar"],
      [" ", "Space"],
    ],
  },
  quote: {
    label: "Quotes",
    formats: DELIMITED,
    input: [
      ['"', "Double"],
      ["'", "Single"],
      ["", "None"],
    ],
  },
  encoding: {
    label: "Encoding",
    formats: [...DELIMITED, "json"],
    input: ENCODINGS.split(" ").map((name) => [name, name.toUpperCase()]),
  },
  header: {
    label: "First row",
    formats: ALL,
    input: [
      [true, "Names"],
      [false, "Data"],
    ],
  },
  dateOrder: {
    label: "Dates",
    formats: ALL,
    input: [
      ["dayFirst", "Day first"],
      ["monthFirst", "Month first"],
    ],
  },
  decimalSeparator: {
    label: "Decimals",
    formats: ALL,
    input: [
      [".", "Point"],
      [",", "Comma"],
    ],
  },
  rowsAt: {
    label: "Key of the rows",
    formats: ["json"],
    input: "text",
    placeholder: "Auto, or as data.orders",
  },
  skipRows: { label: "Lines to skip", formats: GRIDS, input: "count" },
  nullValue: {
    label: "Read as NULL",
    formats: GRIDS,
    input: "texts",
    placeholder: "The usual words",
  },
  badRows: {
    label: "Rows that do not fit",
    formats: ALL,
    input: [
      ["fail", "Refuse"],
      ["setAside", "Set aside"],
      ["keep", "Keep, with NULLs"],
    ],
  },
  headerRows: rare("Rows of names", GRIDS, "count"),
  unitsRow: rare("Row of units", GRIDS, [
    [true, "Leave out"],
    [false, "None"],
  ]),
  skipFooter: rare("Last rows to skip", GRIDS, "count"),
  totals: rare("Totals", GRIDS, SKIP_OR_KEEP),
  repeatedHeaders: rare("Repeated names", GRIDS, SKIP_OR_KEEP),
  emptyRows: rare("Empty rows", GRIDS, SKIP_OR_KEEP),
  mergedCells: rare(
    "Merged cells",
    ["xlsx"],
    [
      ["firstRow", "First row only"],
      ["fillDown", "Fill down"],
    ],
  ),
  aligned: rare("Lined-up columns", DELIMITED, [
    [true, "Yes"],
    [false, "No"],
  ]),
  escape: rare("Before an inner quote", DELIMITED, [
    ['"', "Quote"],
    ["\\", "Backslash"],
  ]),
  comment: rare("Comments start with", DELIMITED, "text", "Nothing"),
  trim: rare("Spaces around text", DELIMITED, [
    [true, "Remove"],
    [false, "Keep"],
  ]),
  inferSchema: rare("Types", GRIDS, [
    [true, "Detect"],
    [false, "All text"],
  ]),
  dateFormat: rare("Pattern of all dates", ALL, "text", "As dd/MM/yy"),
  timestampFormat: rare("Pattern of all times", ALL, "text", "As d/M/y H:m"),
  epochUnit: rare("Times since 1970 in", ALL, [
    ["seconds", "Seconds"],
    ["milliseconds", "Milliseconds"],
    ["microseconds", "Microseconds"],
    ["nanoseconds", "Nanoseconds"],
  ]),
};

export function isOption(name: string | undefined): name is Option {
  return name !== undefined && Object.hasOwn(CONTROLS, name);
}

/** The options that decide which columns there are, and so outdate the choices for each column. */
const LAYOUT_OPTIONS: readonly Option[] = [
  "sep",
  "quote",
  "aligned",
  "encoding",
  "header",
  "headerRows",
  "skipRows",
  "sheet",
  "rowsAt",
];

/** Reads again with these options changed. */
export function change(entry: TableImport, changes: ReadChoices): void {
  const isLayout = LAYOUT_OPTIONS.some((option) => option in changes);
  const outdated = (["schema", "dateFormat", "timestampFormat"] as const)
    .filter((option) => isLayout && typeof entry.options.value[option] === "object")
    .map((option) => [option, undefined]);
  entry.read({ ...Object.fromEntries(outdated), ...changes });
}
