/** Names for tables: ones that need no quotes in SQL. */
import { sqlKeywords } from "sashframe/tooling";

const NAME = /^[a-z_]\w*$/i;
const MAX_NAME_LENGTH = 48;

/** The file name of cells that were pasted. */
export const PASTED_NAME = "pasted";

/** The file name of a table that was taken from a pasted question. */
export const QUESTION_FILE_NAME = "question";

export function badRowsName(table: string): string {
  return `${table}_baddata`;
}

function isTaken(name: string, taken: readonly string[]): boolean {
  return taken.some((other) => other.toLowerCase() === name.toLowerCase());
}

/** What is wrong with a name that the user typed, if anything. */
export function nameProblem(name: string, taken: readonly string[]): string | undefined {
  if (!NAME.test(name)) {
    return "A name is made of letters, digits and underscores, and does not start with a digit.";
  }
  return isTaken(name, taken) ? `There is already a table called ${name}.` : undefined;
}

/** `Q1 Sales (final).csv.gz` becomes `q1_sales_final`, with a number after it if that is taken. */
export function nameForFile(fileName: string, taken: readonly string[]): string {
  const words = fileName
    .replace(/(\.\w{1,8})?(\.gz)?$/i, "")
    .normalize("NFKD")
    .replace(/\p{Mark}/gu, "")
    .toLowerCase()
    .replaceAll("ß", "ss")
    .match(/[a-z\d]+/g);
  const plain = words?.join("_").slice(0, MAX_NAME_LENGTH) ?? "data";
  const stem = NAME.test(plain) && !isTaken(plain, sqlKeywords) ? plain : `data_${plain}`;
  let name = stem;
  for (let number = 2; isTaken(name, taken); number++) {
    name = `${stem}_${number}`;
  }
  return name;
}

/** Whether a program may be using a table. */
export function mentions(code: string, table: string): boolean {
  const words = new Set(code.toLowerCase().match(/\w+/g));
  return [table, badRowsName(table)].some((name) => words.has(name.toLowerCase()));
}
