/** Finds a window call in SQL text, and edits its frame there, through named windows too. */
import { wordSet } from "../../sql/text/keywords.ts";
import { nameValue, type Token } from "../../sql/text/lexer.ts";
import type { FrameSpec } from "../inspect/frame-spec.ts";
import { frameCode } from "../inspect/wording/code.ts";
import { closingOf, oneLine, outermost, selectsOf, tokensOf } from "./sql-tokens.ts";
import type { Stretch, TextEdit, WindowSource } from "./window-source.ts";

const UNITS = wordSet("ROWS RANGE GROUPS");

/** What follows OVER, or AS in a WINDOW clause: a name, or clauses in parentheses. */
interface WindowClause extends Stretch {
  /** The name that a WINDOW clause gives it. */
  readonly name?: string;
  /** The query that it is in, which is as far as names reach. */
  readonly select: number;
  readonly isEnclosed: boolean;
  /** The name of the window that it builds on. */
  readonly base?: Token;
  readonly keys: readonly Token[];
  readonly frame: readonly Token[];
}

function keyOf(name: Token): string {
  return nameValue(name).toLowerCase();
}

/** A column may be called `range`, but then BY, a comma or an operator comes before it. */
function startsFrame(tokens: readonly Token[], at: number, first: number): boolean {
  const { kind, key } = tokens[at - 1];
  const followsOperand = key !== "BY" && (kind !== "symbol" || key === ")" || key === "]");
  return UNITS.has(tokens[at].key) && (at === first || followsOperand);
}

function windowAt(tokens: readonly Token[], at: number, select: number): WindowClause {
  const closing = closingOf(tokens, at);
  const stretch = { start: tokens[at].span.start, end: tokens[closing].span.end, select };
  if (closing === at) {
    return { ...stretch, isEnclosed: false, base: tokens[at], keys: [], frame: [] };
  }
  const first = at + 1;
  const inside = outermost(tokens, first, closing);
  const frameStart = inside.find((index) => startsFrame(tokens, index, first)) ?? closing;
  const hasBase = frameStart > first && tokens[first + 1].key !== "BY";
  return {
    ...stretch,
    isEnclosed: true,
    base: hasBase ? tokens[first] : undefined,
    keys: tokens.slice(first + Number(hasBase), frameStart),
    frame: tokens.slice(frameStart, closing),
  };
}

function windowsIn(tokens: readonly Token[]): WindowClause[] {
  const selects = selectsOf(tokens);
  const windows: WindowClause[] = [];
  for (const [at, { key }] of tokens.entries()) {
    if (key === "OVER") {
      windows.push(windowAt(tokens, at + 1, selects[at]));
    }
    let lead = key === "WINDOW" ? at : undefined;
    while (lead !== undefined && tokens[lead + 2]?.key === "AS") {
      windows.push({ ...windowAt(tokens, lead + 3, selects[at]), name: keyOf(tokens[lead + 1]) });
      const after: number = closingOf(tokens, lead + 3) + 1;
      lead = tokens[after]?.key === "," ? after : undefined;
    }
  }
  return windows;
}

class Windows {
  readonly all: readonly WindowClause[];

  constructor(tokens: readonly Token[]) {
    this.all = windowsIn(tokens);
  }

  baseOf({ base, select }: WindowClause): WindowClause | undefined {
    return base && this.all.find((other) => other.select === select && other.name === keyOf(base));
  }

  /** The window and those that it builds on, the most basic first. */
  lineOf(window: WindowClause): WindowClause[] {
    const line = [window];
    for (let base = this.baseOf(window); base && !line.includes(base); base = this.baseOf(base)) {
      line.unshift(base);
    }
    return line;
  }

  keysOf(window: WindowClause): string {
    const parts = this.lineOf(window).map(({ keys }) => oneLine(keys));
    return parts.filter(Boolean).join(" ");
  }

  frameOf(window: WindowClause): string | undefined {
    const framed = this.lineOf(window).findLast(({ frame }) => frame.length > 0);
    return framed && oneLine(framed.frame);
  }

  /** Gives `changed` the frame. A named window is edited itself only where nothing else uses it. */
  reframe(changed: readonly WindowClause[], frame: string): TextEdit[] {
    const base = this.baseOf(changed[0]);
    const users = this.all.filter((window) => this.baseOf(window) === base);
    const isAlias = (window: WindowClause) => window.keys.length + window.frame.length === 0;
    if (
      base &&
      users.length === changed.length &&
      changed.every((window) => users.includes(window) && isAlias(window))
    ) {
      return this.reframe([base], frame);
    }
    return changed.map((window) => this.#edit(window, frame));
  }

  #edit(window: WindowClause, text: string): TextEdit {
    const { start, end, isEnclosed, base, keys, frame } = window;
    if (frame.length > 0) {
      return { start: frame[0].span.start, end: frame[frame.length - 1].span.end, text };
    }
    // No window may build on one that has a frame, so this one is written out.
    if (this.frameOf(window)) {
      return { start, end, text: `(${`${this.keysOf(window)} ${text}`.trim()})` };
    }
    const last = keys.at(-1) ?? base;
    if (!isEnclosed || !last) {
      return { start, end, text: last ? `(${last.text} ${text})` : `(${text})` };
    }
    return { start: last.span.end, end: last.span.end, text: ` ${text}` };
  }
}

/**
 * A traced call in the SQL that it came from. Gives nothing where `spans` are not those of a window
 * call in this text.
 *
 * @example
 * const sql = "SELECT sum(id) OVER w FROM range(4) WINDOW w AS (ORDER BY id)";
 * const [total] = traceWindows(session.sql(sql), 0);
 * console.log(findSqlWindow(sql, total.spans)?.keys); // ORDER BY id
 */
export function findSqlWindow(sql: string, spans: readonly Stretch[]): WindowSource | undefined {
  const tokens = tokensOf(sql);
  const windows = new Windows(tokens);
  const places = [...new Map(spans.map((span) => [span.start, span])).values()];
  const called = places.flatMap(({ start, end }) => {
    const startsAtToken = tokens.some(({ span }) => span.start === start);
    return windows.all.find((window) => startsAtToken && !window.name && window.end === end) ?? [];
  });
  if (called.length === 0 || called.length < places.length) {
    return undefined;
  }
  const isLowerCase = /\bover\b/.test(sql.slice(places[0].start, places[0].end));
  return {
    language: "sql",
    places,
    keys: windows.keysOf(called[0]),
    frame: windows.frameOf(called[0]),
    reframe(frame: FrameSpec) {
      const text = frameCode(frame, "sql");
      return windows.reframe(called, isLowerCase ? text.toLowerCase() : text);
    },
  };
}
