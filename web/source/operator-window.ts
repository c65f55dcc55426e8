/** Edits the frame in the options of `windowAggregate`, which the window builder's form has too. */
import type { BoundSpec, FrameSpec, TextEdit, WindowSource } from "sashframe/tooling";
import { itemsIn, methodCalls, type ScriptToken } from "./script-tokens.ts";

/** As the builder's fields hold them: empty is unbounded. */
export interface OperatorFrame {
  readonly frame: "rows" | "range";
  readonly start: string;
  readonly end: string;
}

function boundText(bound: BoundSpec): string {
  if ("offset" in bound) {
    return `${bound.kind === "preceding" ? "-" : ""}${bound.offset}`;
  }
  return bound.kind === "currentRow" ? "0" : "";
}

export function operatorFrame({ unit, start, end, exclude }: FrameSpec): OperatorFrame {
  if (unit === "groups" || exclude !== "none") {
    throw new Error(
      "windowAggregate has neither GROUPS nor EXCLUDE. Copy the inspector's code into a call of over, or into SQL.",
    );
  }
  return { frame: unit, start: boundText(start), end: boundText(end) };
}

function asCode(text: string): string {
  return Number.isNaN(Number(text)) ? JSON.stringify(text) : text || "null";
}

/** Only where the program calls the operator once, with its options written out. */
export function findOperatorWindow(tokens: readonly ScriptToken[]): WindowSource | undefined {
  const [call, another] = methodCalls(tokens, "windowAggregate");
  const opening = call && tokens[call.name + 2];
  if (another || opening?.text !== "{") {
    return undefined;
  }
  const options = itemsIn(tokens, call.name + 2);

  // A later option wins, so new ones go last, after anything that is spread.
  function setting(name: string, value: string): TextEdit {
    const text = `${name}: ${asCode(value)}`;
    const given = options.findLast(([first]) => tokens[first].text.replace(/["']/g, "") === name);
    const [first, last] = given ?? options[options.length - 1];
    return given
      ? { start: tokens[first].start, end: tokens[last].end, text }
      : { start: tokens[last].end, end: tokens[last].end, text: `, ${text}` };
  }

  return {
    language: "typescript",
    places: [{ start: tokens[call.name].start, end: tokens[call.name].end }],
    reframe: (frame) =>
      Object.entries(operatorFrame(frame)).map(([name, value]) => setting(name, value)),
  };
}
