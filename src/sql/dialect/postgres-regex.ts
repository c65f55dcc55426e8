/** Puts PostgreSQL's regular expressions, and its `regexp_replace`, in Spark's terms. */
import { STRING } from "../../plan/types/data-type.ts";
import { unsupported } from "../text/faults.ts";
import { type CallSyntax, constant, type Syntax } from "../tree.ts";

const OWN_MARKS: Readonly<Record<string, string | undefined>> = {
  "[:alpha:]": "\\p{L}",
  "[:alnum:]": "\\p{L}\\d",
  "[:digit:]": "\\d",
  "[:lower:]": "\\p{Ll}",
  "[:upper:]": "\\p{Lu}",
  "[:space:]": "\\s",
  "[:punct:]": "\\p{Punct}",
  "\\y": "\\b",
  "\\m": "\\b",
  "\\M": "\\b",
  "\\Y": "\\B",
};

function textOf(syntax: Syntax | undefined): string | undefined {
  return syntax?.kind === "literal" && typeof syntax.value === "string" ? syntax.value : undefined;
}

function inSparkMarks(pattern: string): string {
  return pattern.replace(/\[:\w+:\]|\\./g, (mark) => OWN_MARKS[mark] ?? mark);
}

export function postgresRegex(pattern: Syntax): Syntax {
  const text = textOf(pattern);
  return text === undefined ? pattern : constant(STRING, inSparkMarks(text), pattern.span);
}

export function groupCount(pattern: string): number {
  return pattern.replace(/\\.|\[(?:\\.|[^\]])+\]/g, "").match(/\((?!\?)/g)?.length ?? 0;
}

/** Only the first match is replaced unless the flags have `g`, and a group is `\1`, not `$1`. */
export function replacing(reading: CallSyntax): Syntax {
  const { args, span } = reading;
  const [pattern, replacement, flags] = [
    args[1],
    args[2],
    args[3] ?? constant(STRING, "", span),
  ].map(textOf);
  if (pattern === undefined || replacement === undefined || !/^[gi]*$/.test(flags ?? "?")) {
    const what =
      "regexp_replace with a computed pattern or replacement, or with flags other than g and i,";
    throw unsupported(what, "Write it in Spark's dialect.", span);
  }
  const own = inSparkMarks(pattern);
  const cased = flags?.includes("i") ? `(?iu:${own})` : own;
  // To match once, the pattern takes in all the text before and after, and puts it back.
  const isOnce = !flags?.includes("g");
  const groupsBefore = isOnce ? 2 : 0;
  const filled = replacement.replace(/\\([1-9&])|\\\\|[$\\]|(?<=\\[1-9&])\d/g, (mark, group) =>
    group ? `$${groupsBefore + (Number(group) || 0)}` : `\\${mark[0]}`,
  );
  const texts = isOnce
    ? [`(?s)^(.*?)(${cased})(.*)`, `$1${filled.replace(/^\d/, "\\$&")}$${groupCount(own) + 3}`]
    : [`(?s)${cased}`, filled];
  return { ...reading, args: [args[0], ...texts.map((text) => constant(STRING, text, span))] };
}
