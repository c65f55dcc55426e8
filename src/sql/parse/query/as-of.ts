/** Parses the words of an as-of join: `ASOF LEFT JOIN` as in DuckDB, or `LEFT ASOF JOIN` as in Spark. */
import type { Cursor } from "../../text/cursor.ts";
import { unsupported } from "../../text/faults.ts";
import { wordSet } from "../../text/keywords.ts";

const KIND_WORDS = wordSet("ASOF INNER LEFT RIGHT FULL OUTER SEMI ANTI CROSS NATURAL");

/** The words from here up to JOIN, if ASOF is among them. */
function asOfWords(cursor: Cursor): string[] | undefined {
  const words: string[] = [];
  while (KIND_WORDS.has(cursor.peek(words.length).key)) {
    words.push(cursor.peek(words.length).key);
  }
  return words.includes("ASOF") && cursor.peek(words.length).key === "JOIN" ? words : undefined;
}

/** Whether the next word belongs to an as-of join. One that stands before a dot somewhere is an alias. */
export function atAsOfWord(cursor: Cursor): boolean {
  const isAsOf = cursor.at("ASOF") && asOfWords(cursor) !== undefined;
  return (isAsOf || cursor.at("MATCH_CONDITION", "(")) && !cursor.hasPair(cursor.peek().key, ".");
}

/** Reads up to and including JOIN, if an as-of join comes next. */
export function parseAsOfType(cursor: Cursor): "inner" | "left" | undefined {
  const first = cursor.peek();
  const words = asOfWords(cursor);
  if (!words) {
    return undefined;
  }
  cursor.expect(...words, "JOIN");
  const kind = words.filter((word) => word !== "ASOF").join(" ");
  if (!["", "INNER", "LEFT", "LEFT OUTER"].includes(kind)) {
    const wayOut = "Use ASOF JOIN or ASOF LEFT JOIN.";
    throw unsupported(`An as-of join that is ${kind}`, wayOut, cursor.since(first));
  }
  return kind.startsWith("LEFT") ? "left" : "inner";
}
