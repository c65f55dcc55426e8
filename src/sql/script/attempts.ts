/** Runs a script as it is written and, only if that is refused, with other engines' spellings made ours. */

import { SashframeError } from "../../plan/errors.ts";
import type { Relation } from "../../plan/relation.ts";
import { sqlExtras } from "../extras.ts";
import { type Token, tokenize } from "../text/lexer.ts";
import { Script, type ScriptOptions } from "./script.ts";

/** A script that has run, and is not yet committed, or one that failed. Either has its warnings. */
export type Attempt = { readonly script: Script } & (
  | { readonly relation: Relation }
  | { readonly error: SashframeError }
);

export function attempt(options: ScriptOptions, tokens: () => readonly Token[]): Attempt {
  const script = new Script(options);
  try {
    return { script, relation: script.run(tokens()) };
  } catch (thrown) {
    if (thrown instanceof SashframeError) {
      return { script, error: thrown };
    }
    throw thrown;
  }
}

/** Since a script that runs is never rewritten, no spelling can change what one means. */
export function attemptScript(text: string, options: ScriptOptions): Attempt {
  const { lexicon } = options.dialect;
  const asWritten = attempt(options, () => tokenize(text, lexicon));
  if ("relation" in asWritten || asWritten.error.code === "LIMIT_EXCEEDED") {
    return asWritten;
  }
  return sqlExtras.attemptRespelled?.(text, options) ?? asWritten;
}
