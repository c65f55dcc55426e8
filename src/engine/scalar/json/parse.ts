/** Parses one JSON text as Spark's functions do, which is neither quite as strictly nor as loosely as a file is. */
import { Digits, type Json, JsonParser, JsonSyntaxError } from "../../../io/json/parser.ts";
import { DOUBLE } from "../../../plan/types/data-type.ts";
import { formatValue } from "../../../plan/types/text.ts";
import { checkParsedLength } from "../strict.ts";

/** A string in either kind of quotes, a comment, or a comma before a closing bracket. */
const TOKEN = /(["'])([^"'\\]*(?:(?:\\.|(?!\1)["'])[^"'\\]*)*)\1|\/|,\s*[\]}]/gs;
/** Only a text with one of these can need `inDoubleQuotes`. */
const UNUSUAL = /'|[^ -\uffff]|\/[/*]|,\s*[\]}]/;

/** Spark takes single quotes and line breaks in strings, but no comments and no comma too many. */
function inDoubleQuotes(text: string): string {
  return text.replace(TOKEN, (_, quote?: string, body?: string) => {
    const escaped = body?.replace(/\\.|"|[^ -\uffff]/gs, (part) =>
      part[0] === "\\" ? part.replace("\\'", "'") : JSON.stringify(part).slice(1, -1),
    );
    return quote ? `"${escaped}"` : "?";
  });
}

const encoder = new TextEncoder();
const parser = new JsonParser(new Uint8Array(0));

/** The first value in the text, or undefined if that is no JSON. */
export function parseJson(text: string): Json | undefined {
  checkParsedLength(text, "JSON");
  try {
    return parser.firstValueIn(encoder.encode(UNUSUAL.test(text) ? inDoubleQuotes(text) : text));
  } catch (thrown) {
    if (thrown instanceof JsonSyntaxError) {
      return undefined;
    }
    throw thrown;
  }
}

/** The digits of a number as it was written. */
export function numeralOf(json: Json): string | undefined {
  return json instanceof Digits ? json.text : typeof json === "number" ? String(json) : undefined;
}

export function isWholeNumeral(numeral: string): boolean {
  return !/[^\d-]/.test(numeral);
}

export function quoted(text: string): string {
  return JSON.stringify(text).replace(
    /\\\\|\\u00\w\w/g,
    (part) => `${part.slice(0, 2)}${part.slice(2).toUpperCase()}`,
  );
}

/** A double as Jackson writes it. */
export function doubleJson(value: number, text = formatValue(DOUBLE, value)): string {
  return Number.isFinite(value) ? text : `"${text}"`;
}

/** A value as Spark writes it again: with no spaces, and each fraction as a double. */
export function rewritten(json: Json): string {
  if (json instanceof Map) {
    return `{${[...json].map(([key, part]) => `${quoted(key)}:${rewritten(part)}`).join(",")}}`;
  }
  if (Array.isArray(json)) {
    return `[${json.map(rewritten).join(",")}]`;
  }
  const numeral = numeralOf(json);
  if (numeral !== undefined) {
    return isWholeNumeral(numeral) ? numeral : doubleJson(Number(numeral));
  }
  return typeof json === "string" ? quoted(json) : String(json);
}
