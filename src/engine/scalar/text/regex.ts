/** Regular expressions in linear time, through RE2. */
import { type Matcher, RE2JS } from "re2js";
import { messageOf } from "../../../plan/errors.ts";
import type { Value } from "../../../plan/types/value.ts";
import type { Implementation, Implementations } from "../node.ts";
import { byRule, compiledOnce, invalidValue } from "../strict.ts";
import { parseReplacement, translatePattern } from "./java-regex.ts";
import { characterCount, characters } from "./strings.ts";

function compileRegex(pattern: string): RE2JS {
  const translated = translatePattern(pattern);
  try {
    return RE2JS.compile(translated);
  } catch (thrown) {
    throw invalidValue(`'${pattern}' is no regular expression (${messageOf(thrown)}).`);
  }
}

/** A function whose first two arguments are a text and a pattern. */
function withRegex(
  compute: (text: string, regex: RE2JS, ...rest: never[]) => Value,
): Implementation {
  return (args, type) => {
    const regexOf = compiledOnce(compileRegex);
    const exact = (text: string, pattern: string, ...rest: never[]): Value =>
      compute(text, regexOf(pattern), ...rest);
    return byRule(args, type, { exact });
  };
}

function groupOf(matcher: Matcher, group: number): string {
  if (group < 0 || group > matcher.groupCount()) {
    throw invalidValue(
      `The regular expression has no group ${group}: its groups are 0 (the whole match) to ${matcher.groupCount()}.`,
    );
  }
  return matcher.group(group) ?? "";
}

function extract(text: string, regex: RE2JS, group = 1): string {
  const matcher = regex.matcher(text);
  return matcher.find() ? groupOf(matcher, group) : "";
}

function extractAll(text: string, regex: RE2JS, group = 1): string[] {
  const matcher = regex.matcher(text);
  const found: string[] = [];
  while (matcher.find()) {
    found.push(groupOf(matcher, group));
  }
  return found;
}

function replace(text: string, regex: RE2JS, replacement: string, start = 1): string {
  if (start < 1) {
    throw invalidValue(`\`regexp_replace\` counts its start from 1, but was given ${start}.`);
  }
  if (start > 1 && start > characterCount(text)) {
    return text;
  }
  let result = start > 1 ? characters(text, 0, start - 1) : "";
  const rest = text.slice(result.length);
  const matcher = regex.matcher(rest);
  let pieces: (string | number)[] | undefined;
  let copied = 0;
  while (matcher.find()) {
    pieces ??= parseReplacement(replacement, regex.groupCount(), regex.namedGroups());
    result += rest.slice(copied, matcher.start());
    for (const piece of pieces) {
      result += typeof piece === "string" ? piece : groupOf(matcher, piece);
    }
    copied = matcher.end();
  }
  return result + rest.slice(copied);
}

/** As in Java, an empty match at the very start splits nothing off. */
function split(text: string, regex: RE2JS, limit = -1): string[] {
  const matcher = regex.matcher(text);
  const parts: string[] = [];
  let start = 0;
  while (parts.length + 1 !== limit && matcher.find()) {
    const endsCharacters = regex.pattern() === "" && matcher.end() === text.length;
    if (matcher.end() > 0 && !endsCharacters) {
      parts.push(text.slice(start, matcher.start()));
      start = matcher.end();
    }
  }
  parts.push(text.slice(start));
  return parts;
}

export const regexFunctions: Implementations = {
  rlike: withRegex((text, regex) => regex.test(text)),
  regexp_extract: withRegex(extract),
  regexp_extract_all: withRegex(extractAll),
  regexp_replace: withRegex(replace),
  split: withRegex(split),
};
