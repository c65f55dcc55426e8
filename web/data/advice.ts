/** Points from the option that a note or an error names to the import dialog's field for it. */

const FIELDS = new Map([
  ["entry", "File"],
  ["fileNameColumn", "Column of file names"],
  ["sep", "Separator"],
  ["quote", "Quotes"],
  ["encoding", "Encoding"],
  ["header", "First row"],
  ["dateOrder", "Dates"],
  ["decimalSeparator", "Decimals"],
  ["skipRows", "Lines to skip"],
  ["nullValue", "Read as NULL"],
  ["badRows", "Rows that do not fit"],
  ["sheet", "Sheet"],
  ["rowsAt", "Key of the rows"],
  ["schema", "Column types"],
]);

export function pointerTo(option = ""): string {
  return FIELDS.has(option) ? ` See “${FIELDS.get(option)}”.` : "";
}
