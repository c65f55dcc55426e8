/** The one error class, and its plain form for crossing a thread boundary. */

/** What went wrong. Codes are stable across releases; messages are not. */
export type ErrorCode =
  // Refused at the call.
  | "INVALID_ARGUMENT"
  | "UNKNOWN_COLUMN"
  | "AMBIGUOUS_COLUMN"
  | "UNKNOWN_TABLE"
  | "TABLE_EXISTS"
  | "UNKNOWN_FUNCTION"
  | "TYPE_MISMATCH"
  | "INVALID_FRAME"
  | "INVALID_WINDOW"
  | "INVALID_GROUPING"
  | "SYNTAX_ERROR"
  | "UNSUPPORTED"
  // Raised by the data.
  | "INVALID_CAST"
  | "INVALID_VALUE"
  | "ARITHMETIC_OVERFLOW"
  | "DIVIDE_BY_ZERO"
  | "UDF_FAILED"
  // Files.
  | "SOURCE_UNAVAILABLE"
  | "INVALID_FILE"
  | "AMBIGUOUS_FILE"
  | "DIRTY_ROW"
  | "FILE_EXISTS"
  | "WRITE_FAILED"
  // The session.
  | "LIMIT_EXCEEDED"
  | "ABORTED"
  | "SESSION_CLOSED"
  | "WORKER_FAILED"
  | "CONNECTION_FAILED"
  | "SPARK_ERROR"
  | "INTERNAL";

/** A stretch of SQL text: offsets from 0 with `end` exclusive, and the start's line and column from 1. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly column: number;
}

/** Facts about an error that a program can act on. */
export interface ErrorDetails {
  /** Where in the SQL text the fault is. */
  readonly span?: Span;
  /** The line of the file, from 1. */
  readonly line?: number;
  /** The name of the column at fault. */
  readonly column?: string;
  /** The value at fault, as text. */
  readonly value?: string;
  /** The option that would settle the matter. */
  readonly option?: string;
  /** Set where a cluster may have carried out a write or a command in spite of the error. */
  readonly isOutcomeUnknown?: boolean;
  /** What that option could be set to, such as the names of a zip's entries. */
  readonly choices?: readonly string[];
  /** The file at fault, where several were read. */
  readonly file?: string;
}

/**
 * Every error that Sashframe raises. It keeps its class and code across the worker.
 *
 * @example
 * try {
 *   session.range(3).select("idd");
 * } catch (error) {
 *   if (error instanceof SashframeError) console.log(error.code); // UNKNOWN_COLUMN
 * }
 */
export class SashframeError extends Error {
  override readonly name = "SashframeError";
  readonly code: ErrorCode;
  readonly details: ErrorDetails;
  /** The message without `details.span` or advice on `details.option`, for a page that shows those its own way. */
  readonly problem: string;

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}, problem = message) {
    super(message);
    this.code = code;
    this.details = details;
    this.problem = problem;
  }
}

export interface PlainError {
  readonly code: ErrorCode;
  readonly message: string;
  readonly details: ErrorDetails;
  readonly problem?: string;
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

export function toPlainError(thrown: unknown): PlainError {
  if (thrown instanceof SashframeError) {
    const { code, message, details, problem } = thrown;
    return { code, message, details, problem };
  }
  if (thrown instanceof RangeError && /allocation failed|invalid .*length/i.test(thrown.message)) {
    const message = `There is not enough memory for this work (${thrown.message}). Use fewer rows or columns.`;
    return { code: "LIMIT_EXCEEDED", message, details: {} };
  }
  return { code: "INTERNAL", message: `Internal error: ${messageOf(thrown)}`, details: {} };
}

export function fromPlainError({ code, message, details, problem }: PlainError): SashframeError {
  return new SashframeError(code, message, details, problem);
}

/** Runs `work`, and places any error of ours that has no place yet at `span`. */
export function atSpan<T>(span: Span | undefined, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    if (span && thrown instanceof SashframeError && !thrown.details.span) {
      const message = `${thrown.message} (line ${span.line}, column ${span.column})`;
      throw new SashframeError(thrown.code, message, { ...thrown.details, span }, thrown.message);
    }
    throw thrown;
  }
}
