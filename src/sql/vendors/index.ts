/** Runs a script with other engines' spellings made ours. */
import { type Attempt, attempt } from "../script/attempts.ts";
import type { ScriptOptions } from "../script/script.ts";
import { type Token, tokenize } from "../text/lexer.ts";
import { RESPELLINGS } from "./characters.ts";
import { inOurSpelling, withOurSpelling } from "./rewrite.ts";

export function attemptRespelled(text: string, options: ScriptOptions): Attempt {
  const { lexicon } = options.dialect;
  let tokens: Token[] = [];
  const rewritten = attempt(options, () => {
    tokens = tokenize(text, {
      ...lexicon,
      respellings: [...(lexicon.respellings ?? []), ...RESPELLINGS],
    });
    tokens = inOurSpelling(tokens);
    return tokens;
  });
  return "error" in rewritten
    ? { ...rewritten, error: withOurSpelling(rewritten.error, tokens, text) }
    : rewritten;
}
