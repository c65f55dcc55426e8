/** What a program gives as it runs. */
import { type DataFrame, type ErrorCode, SashframeError, type Span } from "sashframe";

/** A result that has been computed, and is held by the engine until the run is disposed of. */
export interface FrameOutput {
  readonly kind: "frame";
  readonly frame: DataFrame;
  readonly milliseconds: number;
  /** The statement of a SQL script that gave it. */
  readonly span?: Span;
}

/** A line of the console, or a warning from the library. */
export interface LogOutput {
  readonly kind: "log";
  readonly level: "info" | "warning" | "error";
  readonly text: string;
}

export interface ErrorOutput {
  readonly kind: "error";
  readonly message: string;
  readonly code?: ErrorCode;
  /** The line of the program, from 1. */
  readonly line?: number;
  /** The exact place, in a SQL program. */
  readonly span?: Span;
}

export type Output = FrameOutput | LogOutput | ErrorOutput;

/** A page stays responsive, and so can be stopped, only if a program cannot flood it. */
export const MAX_LOGS = 1000;
export const MAX_LOG_LENGTH = 20_000;
export const MAX_FRAMES = 20;

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

export function errorOutput(thrown: unknown): ErrorOutput {
  if (thrown instanceof SashframeError) {
    const { span } = thrown.details;
    return { kind: "error", message: thrown.message, code: thrown.code, line: span?.line, span };
  }
  return { kind: "error", message: messageOf(thrown) };
}
