/** The paths of `get_json_object`. */
import type { Json } from "../../../io/json/parser.ts";
import { checkParsedLength } from "../strict.ts";
import { rewritten } from "./parse.ts";

const EVERY = -1;

/** A key, an index, or `EVERY` element. */
type Step = string | number;

const STEP = /\s*(?:\[\s*(\*|\d+)\s*\]|\.([^.[]+)|\[\s*'([^'?]+)'\s*\])/gy;

/** Null for a path that is malformed, or that can match nothing. */
export function parsePath(path: string): Step[] | null {
  checkParsedLength(path, "a path");
  const rest = path.trim().replace(/^\$/, "");
  const steps = [...rest.matchAll(STEP)];
  const isWhole = steps.map(([text]) => text).join("") === rest && path.trim()[0] === "$";
  if (!isWhole || steps.some(([, , plain, quoted]) => (plain ?? quoted) === "*")) {
    return null;
  }
  return steps.map(
    ([, index, plain, quoted]) => plain ?? quoted ?? (index === "*" ? EVERY : Number(index)),
  );
}

/**
 * Spark's three ways to write what is found. `raw` takes the quotes off a string and the brackets off a
 * lone match of `[*]`, and `flat` takes apart the arrays inside `[*][*]`.
 */
type Style = "raw" | "quoted" | "flat";

interface Found {
  readonly texts: readonly string[];
  /** False if the texts are only the brackets of arrays in which nothing matched. */
  readonly isMatch: boolean;
}

const NOTHING: Found = { texts: [], isMatch: false };

function together(parts: readonly Found[]): Found {
  return {
    texts: parts.flatMap(({ texts }) => texts),
    isMatch: parts.some(({ isMatch }) => isMatch),
  };
}

function bracketed({ texts, isMatch }: Found): Found {
  return { texts: [`[${texts.join(",")}]`], isMatch };
}

function inEvery(elements: readonly Json[], rest: readonly Step[], style: Style): Found {
  if (rest[0] === EVERY) {
    return bracketed(together(elements.map((element) => follow(element, rest.slice(1), "flat"))));
  }
  const parts = elements.map((element) =>
    follow(element, rest, style === "flat" ? style : "quoted"),
  );
  const matches = parts.filter(({ isMatch }) => isMatch).length;
  if (style === "quoted" || matches > 1) {
    return bracketed(together(parts));
  }
  return matches === 1 ? together(parts) : NOTHING;
}

function follow(json: Json, [step, ...rest]: readonly Step[], style: Style): Found {
  if (step === undefined) {
    if (Array.isArray(json) && style === "flat") {
      return together(json.map((element) => follow(element, [], style)));
    }
    return {
      texts: [typeof json === "string" && style === "raw" ? json : rewritten(json)],
      isMatch: true,
    };
  }
  if (typeof step === "string") {
    const member = json instanceof Map ? (json.get(step) ?? null) : null;
    return member === null ? NOTHING : follow(member, rest, style);
  }
  if (!Array.isArray(json) || step >= json.length) {
    return NOTHING;
  }
  return step === EVERY
    ? inEvery(json, rest, style)
    : follow(json[step], rest, rest[0] === EVERY ? "quoted" : style);
}

export function textAtPath(json: Json, path: readonly Step[]): string | null {
  const { texts, isMatch } = follow(json, path, "raw");
  return isMatch ? texts.join(",") : null;
}
