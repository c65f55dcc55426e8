/** Errors and warnings that point at a place in SQL text. */
import { type ErrorCode, SashframeError, type Span } from "../../plan/errors.ts";
import { MAX_NESTING } from "../../plan/limits.ts";

/** Something that runs, but perhaps not as its author meant. */
export interface Warning {
  readonly message: string;
  readonly span: Span;
}

/** A message with its place, in the form that `atSpan` gives the planner's errors. */
export function placed(message: string, span: Span): string {
  return `${message} (line ${span.line}, column ${span.column})`;
}

export function faultAt(code: ErrorCode, message: string, span: Span): SashframeError {
  return new SashframeError(code, placed(message, span), { span }, message);
}

export function syntaxError(message: string, span: Span): SashframeError {
  return faultAt("SYNTAX_ERROR", message, span);
}

/** Refuses valid SQL that Sashframe does not run. `wayOut` is a sentence on what to write instead. */
export function unsupported(what: string, wayOut: string, span: Span): SashframeError {
  return faultAt("UNSUPPORTED", `${what} is not supported. ${wayOut}`, span);
}

/** Some forms repeat their operand, as `CASE x WHEN` does, so short text can stand for a huge tree. */
const MAX_TERMS = 2_000_000;

/** Counts levels of recursion, so that deep text is refused long before the stack runs out. */
export class Nesting {
  #depth = 0;
  #terms = 0;

  within<T>(span: Span, work: () => T): T {
    if (this.#depth >= MAX_NESTING) {
      const message = `This SQL nests more than ${MAX_NESTING} levels deep. Split it into steps with WITH.`;
      throw faultAt("LIMIT_EXCEEDED", message, span);
    }
    if (++this.#terms > MAX_TERMS) {
      const message = `This SQL stands for more than ${MAX_TERMS.toLocaleString("en-US")} terms. Split it into steps.`;
      throw faultAt("LIMIT_EXCEEDED", message, span);
    }
    this.#depth++;
    try {
      return work();
    } finally {
      this.#depth--;
    }
  }
}

const LONGEST_EXCERPT = 40;

/** Enough of a user's text to recognise it in a message. */
export function excerpt(text: string): string {
  return text.length > LONGEST_EXCERPT ? `${text.slice(0, LONGEST_EXCERPT)}…` : text;
}
