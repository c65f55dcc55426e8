/** Finds a traced window call in the program that made it. This module is loaded when first needed. */
import type { DataFrame } from "sashframe";
import {
  findSqlWindow,
  type Stretch,
  type TracedWindow,
  traceWindows,
  type WindowSource,
} from "sashframe/tooling";
import type { Program } from "../runner/index.ts";
import { findOperatorWindow } from "./operator-window.ts";
import { type ScriptToken, scriptTokens } from "./script-tokens.ts";
import { findTypeScriptWindow } from "./typescript-window.ts";

/** An escape or a placeholder before the call would shift its span, and then it is not found. */
function findInString(token: ScriptToken, traced: TracedWindow): WindowSource[] {
  const isString = token.type === "StringLiteral" || token.type === "NoSubstitutionTemplate";
  const source = isString ? findSqlWindow(token.text.slice(1, -1), traced.spans) : undefined;
  const shifted = <Part extends Stretch>(part: Part): Part => ({
    ...part,
    start: token.start + 1 + part.start,
    end: token.start + 1 + part.end,
  });
  if (!source) {
    return [];
  }
  const places = source.places.map(shifted);
  return [{ ...source, places, reframe: (frame) => source.reframe(frame).map(shifted) }];
}

/** `traced` must have the frame that the program gave it. */
export function findWindow(
  { language, code }: Program,
  traced: TracedWindow,
): WindowSource | undefined {
  if (language === "sql") {
    return findSqlWindow(code, traced.spans);
  }
  const tokens = scriptTokens(code);
  if (traced.spans.length === 0) {
    return traced.frame ? findOperatorWindow(tokens) : undefined;
  }
  const called = findTypeScriptWindow(tokens, traced.spans, traced.frame);
  if (called) {
    return called;
  }
  // Two strings can have a call at the very same offsets, most often of different columns.
  const found = tokens.flatMap((token) => findInString(token, traced));
  const squeezed = (text: string) => text.replace(/\s/g, "").toLowerCase();
  const alike = found.filter(({ places: [{ start, end }] }) =>
    squeezed(code.slice(start, end)).startsWith(squeezed(traced.text)),
  );
  return [found, alike].find(({ length }) => length === 1)?.[0];
}

/** One of the calls behind a result's column, and its text in the program if that can be found. */
export function findCall(
  program: Program,
  query: DataFrame,
  column: number | null,
  call: number,
): { window: TracedWindow; source?: WindowSource } {
  const window = traceWindows(query, column)[call];
  return { window, source: findWindow(program, window) };
}
