/** Other engines' spellings that are a matter of characters, not of tokens: quotes, comments and marks. */
import { namedType } from "../parse/types.ts";
import type { Respelling } from "../text/lexer.ts";

/** A bracket that touches a value is a subscript, and so is left alone. */
const OPENING = String.raw`(?<![\p{L}\p{N}_)\]"'\x60]|\bARRAY\s+)\[`;

export const RESPELLINGS: readonly Respelling[] = [
  // SQL Server's [name], which its tools also write around types.
  [
    new RegExp(String.raw`${OPENING}([\p{L}_#@](?:[^\],'(\n\x60]|\(.\))*)\]`, "iuy"),
    ([, name]) => (namedType(name.toUpperCase()) ? name : `\`${name}\``),
  ],
  // DuckDB's and BigQuery's list.
  [new RegExp(OPENING, "iuy"), () => "ARRAY["],
  // SQL Server's temporary table, and the line that ends a batch.
  [/##?[\p{L}_][\p{L}\p{N}_]*/uy, ([name]) => `\`${name}\``],
  [/(?<=(?:^|\n)[ \t]{0,80})GO(?=[ \t]*(?:\r?\n|$))/iy, () => ";"],
  // MySQL's comment.
  [/(?<!\S)#(?=\s\D|#\s|$)[^\n\r]*/y, () => ""],
];
