/** Finds its way around a TypeScript program by tokens alone. */
import jsTokens, { type Token } from "js-tokens";
import type { Stretch } from "sashframe/tooling";

export interface ScriptToken extends Stretch {
  readonly type: Token["type"];
  readonly text: string;
  /** For a bracket of any kind, the index of the other of its pair. */
  partner?: number;
}

const TRIVIA = /^(WhiteSpace|LineTerminatorSequence)$|Comment$/;

/** Without spaces and comments. */
export function scriptTokens(code: string): ScriptToken[] {
  const tokens: ScriptToken[] = [];
  const open: number[] = [];
  let end = 0;
  for (const { type, value: text } of jsTokens(code)) {
    end += text.length;
    if (TRIVIA.test(type)) {
      continue;
    }
    const token: ScriptToken = { type, text, start: end - text.length, end };
    if (/^[([{]$/.test(text)) {
      open.push(tokens.length);
    } else if (/^[)\]}]$/.test(text) && open.length > 0) {
      token.partner = open.pop() as number;
      tokens[token.partner].partner = tokens.length;
    }
    tokens.push(token);
  }
  return tokens;
}

/** A call of a method, by the indices of its name and of its closing parenthesis. */
export interface MethodCall {
  readonly name: number;
  readonly closing: number;
}

export function isDot(token: ScriptToken | undefined): boolean {
  return token?.text === "." || token?.text === "?.";
}

export function methodCalls(tokens: readonly ScriptToken[], method: string): MethodCall[] {
  return tokens.flatMap(({ text }, name) => {
    const closing = tokens[name + 1]?.text === "(" ? tokens[name + 1].partner : undefined;
    return text === method && isDot(tokens[name - 1]) && closing ? { name, closing } : [];
  });
}

/** What stands between the commas inside the bracket at `opening`, as the first and last index of each. */
export function itemsIn(tokens: readonly ScriptToken[], opening: number): [number, number][] {
  const closing = tokens[opening].partner ?? opening;
  const items: [number, number][] = [];
  let first = opening + 1;
  for (let at = first; at <= closing; at++) {
    if (at === closing || tokens[at].text === ",") {
      items.push([first, at - 1]);
      first = at + 1;
    } else {
      at = Math.max(at, tokens[at].partner ?? at);
    }
  }
  return items.filter(([start, last]) => start <= last);
}
