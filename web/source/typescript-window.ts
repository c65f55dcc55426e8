/** Finds a call of `over` in a TypeScript program, and edits the frame of the window that it is given. */
import {
  type FrameSpec,
  type Stretch,
  type TextEdit,
  typescriptBound,
  typescriptOptions,
  type WindowSource,
} from "sashframe/tooling";
import { isDot, itemsIn, type MethodCall, methodCalls, type ScriptToken } from "./script-tokens.ts";

const BETWEEN = /^(rows|range|groups)Between$/;

/** The bounds for a program that has not imported `Window`. */
const AS_NUMBERS: Readonly<Record<string, string>> = {
  unboundedPreceding: "-Infinity",
  currentRow: "0",
  unboundedFollowing: "Infinity",
};

/** A name and what follows it, such as `Window.orderBy("day").rowsBetween(-6, 0)`, by token indices. */
interface Chain {
  readonly first: number;
  readonly last: number;
  readonly calls: readonly MethodCall[];
}

/** A window's code. Of several calls that set its bounds or its exclusion, the last one counts. */
interface Parts {
  keys: string;
  bounds?: string;
  exclusion?: string;
}

class Program {
  readonly #tokens: readonly ScriptToken[];

  constructor(tokens: readonly ScriptToken[]) {
    this.#tokens = tokens;
  }

  chainAt(first: number): Chain | undefined {
    const tokens = this.#tokens;
    const calls: MethodCall[] = [];
    let last = first;
    for (;;) {
      const { text, partner } = tokens[last + 1] ?? {};
      if (text === "(" || text === "[") {
        if (text === "(" && isDot(tokens[last - 1])) {
          calls.push({ name: last, closing: partner ?? last });
        }
        last = partner ?? last + 1;
      } else if (text === ".") {
        last += 2;
      } else {
        return tokens[first].type === "IdentifierName" ? { first, last, calls } : undefined;
      }
    }
  }

  /** The start of the expression that ends at `last`, such as `avg("x")` before `.over`. */
  startOfChain(last: number): number {
    const tokens = this.#tokens;
    let first = tokens[last].partner ?? last;
    const callee = tokens[first - 1];
    if (first < last && callee?.type === "IdentifierName" && callee.end === tokens[first].start) {
      first--;
    }
    return isDot(tokens[first - 1]) ? this.startOfChain(first - 2) : first;
  }

  /** Every place where a variable's name stands. */
  mentionsOf({ first }: Chain): number[] {
    const tokens = this.#tokens;
    return tokens.flatMap(({ text }, at) =>
      text === tokens[first].text && !isDot(tokens[at - 1]) ? at : [],
    );
  }

  /** The value of the constant that a chain starts from, if that is sure and is itself a chain. */
  baseOf(chain: Chain): Chain | undefined {
    const tokens = this.#tokens;
    const declared = this.mentionsOf(chain).filter((at) => tokens[at - 1]?.text === "const");
    const isPlain = chain.first === chain.last || chain.calls[0]?.name === chain.first + 2;
    if (declared.length !== 1 || !isPlain) {
      return undefined;
    }
    const equals = declared[0] + (tokens[declared[0] + 1].text === ":" ? 3 : 1);
    const value = tokens[equals]?.text === "=" ? this.chainAt(equals + 1) : undefined;
    const next = value && tokens[value.last + 1];
    const isWhole = next?.type !== "Punctuator" || /^[;,}]$/.test(next.text);
    return value && isWhole && value.last < chain.first ? value : undefined;
  }

  /** A chain's code with its constants written out, and with the calls that set its frame apart. */
  partsOf(chain: Chain): Parts {
    const base = this.baseOf(chain);
    const parts: Parts = base ? this.partsOf(base) : { keys: this.#tokens[chain.first].text };
    let from = chain.first + 1;
    for (const { name, closing } of chain.calls) {
      const method = this.#tokens[name].text;
      if (BETWEEN.test(method) || method === "exclude") {
        parts.keys += this.text(from, name - 2);
        parts[method === "exclude" ? "exclusion" : "bounds"] = this.text(name - 1, closing);
        from = closing + 1;
      }
    }
    return { ...parts, keys: parts.keys + this.text(from, chain.last) };
  }

  /** On one line, and without comments. */
  text(first: number, last: number): string {
    const part = this.#tokens.slice(first, last + 1);
    const spaced = part.map(({ text, start }, at) => {
      const isTight = at === 0 || /^[.)]$/.test(text) || part[at - 1].text === "(";
      return isTight || start === part[at - 1].end ? text : ` ${text}`;
    });
    return spaced.join("");
  }

  replacing(first: number, last: number, text: string): TextEdit {
    return { start: this.#tokens[first].start, end: this.#tokens[last].end, text };
  }

  after(last: number, text: string): TextEdit {
    return { start: this.#tokens[last].end, end: this.#tokens[last].end, text };
  }

  /** Changes the arguments that differ where the chain sets a frame, and adds a call where it sets none. */
  reframe(chain: Chain, own: FrameSpec, frame: FrameSpec): TextEdit[] {
    const tokens = this.#tokens;
    const between = chain.calls.findLast(({ name }) => BETWEEN.test(tokens[name].text));
    const exclusion = chain.calls.findLast(({ name }) => tokens[name].text === "exclude");
    const bounds = between ? itemsIn(tokens, between.name + 1) : [];
    if (!between || bounds.length < 2) {
      return [this.after(chain.last, this.callsFor(own, frame))];
    }
    const edits = [this.replacing(between.name, between.name, `${frame.unit}Between`)];
    for (const [index, side] of (["start", "end"] as const).entries()) {
      if (JSON.stringify(own[side]) !== JSON.stringify(frame[side])) {
        edits.push(this.replacing(...bounds[index], this.#bound(frame[side])));
      }
    }
    if (
      typescriptOptions(frame) !== typescriptOptions(own) ||
      (frame.unit !== "range" && bounds.length > 2)
    ) {
      const [start, end] = [tokens[bounds[1][1]].end, tokens[between.closing].start];
      edits.push({ start, end, text: typescriptOptions(frame) });
    }
    if (frame.exclude !== own.exclude) {
      const call = `.exclude("${frame.exclude}")`;
      edits.push(
        exclusion
          ? this.replacing(exclusion.name - 1, exclusion.closing, call)
          : this.after(chain.last, call),
      );
    }
    return edits;
  }

  /** A new frame inherits the exclusion of the one before it. */
  callsFor(own: FrameSpec, frame: FrameSpec): string {
    const { unit, start, end, exclude } = frame;
    const exclusion = exclude === own.exclude ? "" : `.exclude("${exclude}")`;
    return `.${unit}Between(${this.#bound(start)}, ${this.#bound(end)}${typescriptOptions(frame)})${exclusion}`;
  }

  #bound(bound: FrameSpec["start"]): string {
    const usesWindow = this.#tokens.some(
      ({ text }, at, all) => text === "Window" && !isDot(all[at - 1]) && isDot(all[at + 1]),
    );
    return (!usesWindow && AS_NUMBERS[bound.kind]) || typescriptBound(bound);
  }
}

/** `own` is the frame that the call has. Gives nothing where `spans` are not calls of `over` in the program. */
export function findTypeScriptWindow(
  tokens: readonly ScriptToken[],
  spans: readonly Stretch[],
  own: FrameSpec | null,
): WindowSource | undefined {
  const program = new Program(tokens);
  const calls = methodCalls(tokens, "over").filter(({ name, closing }) =>
    spans.some(({ start, end }) => start === tokens[name].start && end === tokens[closing].end),
  );
  if (calls.length === 0) {
    return undefined;
  }
  const windows = calls.map((call) => {
    const [argument] = itemsIn(tokens, call.name + 1);
    const chain = argument && program.chainAt(argument[0]);
    return { call, argument, chain: chain?.last === argument?.[1] ? chain : undefined };
  });

  /** A constant is edited itself only where this call alone uses it. */
  function editedChain(chain: Chain): Chain {
    const base = chain.first === chain.last ? program.baseOf(chain) : undefined;
    const others = program
      .mentionsOf(chain)
      .filter(
        (at) => !windows.some(({ chain: given }) => given?.first === at && given.last === at),
      );
    return base && others.length === 1 ? base : chain;
  }

  function editsFor(window: (typeof windows)[number], frame: FrameSpec): TextEdit[] {
    const { call, argument, chain } = window;
    if (chain) {
      return program.reframe(editedChain(chain), own ?? frame, frame);
    }
    const given = argument ? `(${program.text(...argument)})` : "Window";
    const text = `(${given}${program.callsFor(own ?? frame, frame)})`;
    const hasWindow = argument || tokens.some((token) => token.text === "Window");
    const imports = hasWindow
      ? []
      : [{ start: 0, end: 0, text: 'import { Window } from "sashframe";\n' }];
    return [...imports, program.replacing(call.name + 1, call.closing, text)];
  }

  const [{ argument, chain }] = windows;
  const {
    keys,
    bounds,
    exclusion = "",
  }: Partial<Parts> = chain
    ? program.partsOf(chain)
    : { keys: argument && `(${program.text(...argument)})` };
  return {
    language: "typescript",
    places: calls.map(({ name, closing }) => ({
      start: tokens[program.startOfChain(name)].start,
      end: tokens[closing].end,
    })),
    keys,
    frame: bounds && bounds + exclusion,
    reframe(frame) {
      const edits = windows.flatMap((window) => editsFor(window, frame));
      return [...new Map(edits.map((edit) => [edit.start, edit])).values()];
    },
  };
}
