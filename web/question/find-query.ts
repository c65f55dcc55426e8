/** Picks the SQL out of a question, from among its prose and its tables. The SQL need not be right. */
import type { Stretch } from "sashframe/tooling";

const PROMPT = /^\s*(?:\w*(?:=|-|\()[#>]|(?:mysql|sqlite|spark-sql|sql)[^>\n]{0,20}>|->|\d+>)\s/i;
const OPENING =
  /^\s*;?\s*(select\b|with\s+(recursive\s+)?\S+\s*(\(|as\b)|create\s.*\b(table|view)\b|insert\s+into\b)/i;
const CLAUSE =
  /^\s*([(),]|--(?!-)|\/\*|(select|from|where|group|order|having|window|qualify|limit|offset|fetch|union|intersect|except|values|join|left|right|inner|full|cross|on|and|or|as|over|case|when|then|else|end)\b)/i;
const LEFT_OPEN =
  /([,(+*/=<>-]|\b(select|distinct|from|where|by|join|on|and|or|as|over|all|union|values))$/i;
const FENCE = /^\s*(```|~~~)/;

function withoutComment(line: string): string {
  return line
    .replace(/'[^']*'/g, "''")
    .replace(/--.*/, "")
    .trimEnd();
}

/** A sentence ends in a mark that no line of SQL does, or opens with a capital and has several bare words. */
function isProse(line: string): boolean {
  const text = withoutComment(line);
  const isWordy = /^\s*[A-Z][a-z]*( [A-Za-z']+){4}/.test(text) && !/[(),*=]/.test(text);
  return /[a-z)][:?.!]$/i.test(text) || isWordy || FENCE.test(line);
}

function isUnfinished(lines: readonly string[]): boolean {
  const text = lines.map(withoutComment).join("\n").trimEnd();
  return (
    text.split("(").length > text.split(")").length || LEFT_OPEN.test(text.replace(/\*$/, "x"))
  );
}

interface Line {
  readonly text: string;
  readonly isInTable: boolean;
}

function continues(query: readonly string[], { text, isInTable }: Line): boolean {
  const last = query.findLast((line) => line.trim()) as string;
  if (withoutComment(last).endsWith(";") || isProse(text)) {
    return false;
  }
  const isIndented = /^\s/.test(text) && last === query.at(-1) && !isInTable;
  return !text.trim() || isUnfinished(query) || CLAUSE.test(text) || isIndented;
}

/** Without the indent that all its lines have, as Markdown gives to code. */
function dedented(lines: readonly string[]): string {
  const indents = lines.filter((line) => line.trim()).map((line) => line.search(/\S/));
  const indent = Math.min(...indents);
  return lines
    .map((line) => line.slice(indent).trimEnd())
    .join("\n")
    .trim();
}

export interface Statement extends Stretch {
  readonly sql: string;
}

/** `tables` are what looks like a table. Lines of SQL can look like one too, and then the SQL wins. */
export function findStatements(text: string, tables: readonly Stretch[]): Statement[] {
  const lines = [...text.matchAll(/^.*$/gm)]
    .filter(({ index }) => !(text[index] === "\n" && text[index - 1] === "\r"))
    .map(({ index, 0: line }) => ({
      start: index,
      end: index + line.length,
      text: line.replace(PROMPT, ""),
      isInTable: tables.some(({ start, end }) => index >= start && index < end),
    }));
  const statements: Statement[] = [];
  for (let first = 0; first < lines.length; first++) {
    if (OPENING.test(lines[first].text) && !isProse(lines[first].text)) {
      const query = [lines[first].text];
      while (first + query.length < lines.length && continues(query, lines[first + query.length])) {
        query.push(lines[first + query.length].text);
      }
      const last = first + query.findLastIndex((line) => line.trim());
      statements.push({ start: lines[first].start, end: lines[last].end, sql: dedented(query) });
      first = last;
    }
  }
  return statements;
}
