/** Rewords the library's advice, which names a reader's options, to name the import dialog's fields. */

const FIELDS = new Map([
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

/** The word before it tells an option from a column of the same name. */
const OPTION = /\b([Pp]ass|option|in) `(\w+)(?:: [^`]*)?`(?: or `\2: [^`]*`)?/g;

const VERBS: Record<string, string> = { Pass: "Set", pass: "set" };

export function inDialogTerms(message: string): string {
  return message.replace(OPTION, (whole, word, option) => {
    const field = FIELDS.get(option);
    const isOption = field !== undefined && (word !== "in" || option === "schema");
    return isOption ? `${VERBS[word] ?? word} “${field}”` : whole;
  });
}
