/** Java's syntax for regular expressions and replacements, in RE2's terms. */
import { SashframeError } from "../../../plan/errors.ts";
import { invalidValue } from "../strict.ts";

const POSIX_CLASS =
  /^\\([pP])\{(Alnum|Alpha|ASCII|Blank|Cntrl|Digit|Graph|Lower|Print|Punct|Space|Upper|XDigit)\}$/;

/** The contents of the character classes that RE2 lacks or defines otherwise. */
const CLASSES: Readonly<Record<string, string>> = {
  s: "[:space:]",
  S: "[:^space:]",
  h: " \\t\\xA0\\x{1680}\\x{180e}\\x{2000}-\\x{200a}\\x{202f}\\x{205f}\\x{3000}",
  v: "\\n-\\r\\x85\\x{2028}\\x{2029}",
};

const TOKEN =
  /\\Q.*?(?:\\E|$)|\\[pP]\{\w+\}|\\u[\da-fA-F]{4}|\\.|\[\^?\]?|&&|\(\?<?[=!>]|[*+?}]\+|./gsu;

function unsupported(pattern: string, feature: string): SashframeError {
  const message = `The regular expression '${pattern}' uses ${feature}, which the linear-time engine lacks. Write it without.`;
  return new SashframeError("UNSUPPORTED", message, { value: pattern });
}

function translateEscape(token: string, inClass: boolean): string {
  const posix = POSIX_CLASS.exec(token);
  const members = posix
    ? `[:${posix[1] === "P" ? "^" : ""}${posix[2].toLowerCase()}:]`
    : CLASSES[token[1]];
  if (members) {
    return inClass ? members : `[${members}]`;
  }
  if (/^\\u./.test(token)) {
    return `\\x{${token.slice(2)}}`;
  }
  return token.replace(/^(\\[pP]\{)Is/, "$1").replace(/^\\([^\0-\x7f])/u, "$1");
}

function featureOf(token: string, inClass: boolean): string | undefined {
  if (inClass) {
    return token === "&&" || token.startsWith("[^")
      ? "set operations in a character class"
      : undefined;
  }
  if (/^\\[1-9k]/.test(token)) {
    return "a backreference";
  }
  if (token.startsWith("(?")) {
    return "a lookaround or an atomic group";
  }
  return /^[*+?}]\+/.test(token) ? "a possessive quantifier" : undefined;
}

export function translatePattern(pattern: string): string {
  // Java's classes nest, and RE2's do not: the inner brackets of a union are dropped.
  let depth = 0;
  return pattern.replace(TOKEN, (token) => {
    const feature = featureOf(token, depth > 0);
    if (feature) {
      throw unsupported(pattern, feature);
    }
    if (token[0] === "\\") {
      return translateEscape(token, depth > 0);
    }
    if (token[0] === "[") {
      return depth++ === 0 ? token : token.slice(1).replace("]", "\\]");
    }
    if (token === "]" && depth > 0) {
      return --depth === 0 ? token : "";
    }
    return token;
  });
}

/** The pieces of a replacement: text, and the numbers of groups. */
export function parseReplacement(
  replacement: string,
  groupCount: number,
  namedGroups: Readonly<Record<string, number>>,
): (string | number)[] {
  const tokens = replacement.match(/\\.?|\$(?:\{\w+\}|\d*)|[^\\$]+/gs) ?? [];
  return tokens.flatMap((token) => {
    if (token[0] !== "$" && token !== "\\") {
      return token[0] === "\\" ? token[1] : token;
    }
    const name = token.slice(2, -1);
    if (token[1] === "{" && Object.hasOwn(namedGroups, name)) {
      return namedGroups[name];
    }
    // As in Java, "$12" is group 1 and then "2" unless there are twelve groups.
    for (let end = token.length; end > 1; end--) {
      if (Number(token.slice(1, end)) <= groupCount) {
        return [Number(token.slice(1, end)), token.slice(end)];
      }
    }
    throw invalidValue(
      `In the replacement '${replacement}', ${token} names no group. Write \\$ for a dollar sign and \\\\ for a backslash.`,
    );
  });
}
