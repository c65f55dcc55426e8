/** Has a program say where each of its calls of `over` is written, so that the inspector can find it. */
import type { Span } from "sashframe";
import { edited } from "../components/text-edit.ts";
import { PLACE_MARKER } from "../runner/sandbox/protocol.ts";
import { methodCalls, scriptTokens } from "./script-tokens.ts";

/** `x.over(w)` becomes `x.over(...MARKER(span, w))`, on the same lines. */
export function withOverPlaces(code: string): string {
  const tokens = scriptTokens(code);
  const edits = methodCalls(tokens, "over").flatMap(({ name, closing }) => {
    const { start } = tokens[name];
    const lines = code.slice(0, start).split("\n");
    const column = lines[lines.length - 1].length + 1;
    const span: Span = { start, end: tokens[closing].end, line: lines.length, column };
    const [opened, closed] = [tokens[name + 1].end, tokens[closing].end];
    return [
      { start: opened, end: opened, text: `...${PLACE_MARKER}(${JSON.stringify(span)}, ` },
      { start: closed, end: closed, text: ")" },
    ];
  });
  return edited(code, edits);
}
