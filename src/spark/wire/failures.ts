/** Turns what gRPC and Spark report into errors of our own. */

import type { StatusObject } from "@grpc/grpc-js";
import { type ErrorCode, SashframeError } from "../../plan/errors.ts";
import { bytes, count, decode, nested, repeated, text } from "./protobuf.ts";

const STATUS = {
  cancelled: 1,
  deadlineExceeded: 4,
  permissionDenied: 7,
  unimplemented: 12,
  unavailable: 14,
  unauthenticated: 16,
};

/** Spark's error conditions that the local engine raises too, so that a program can treat both alike. */
const CODES: readonly (readonly [RegExp, ErrorCode])[] = [
  [/^(INTERVAL_DIVIDED|DIVIDE|REMAINDER)_BY_ZERO/, "DIVIDE_BY_ZERO"],
  [/_OVERFLOW|^NUMERIC_VALUE_OUT_OF_RANGE/, "ARITHMETIC_OVERFLOW"],
  [/^CAST_INVALID_INPUT/, "INVALID_CAST"],
  [/^USER_RAISED_EXCEPTION|^INVALID_FORMAT\.ESC_/, "INVALID_VALUE"],
  [/^RECURSION_\w+_LIMIT_EXCEEDED/, "LIMIT_EXCEEDED"],
  [/^TABLE_OR_VIEW_NOT_FOUND/, "UNKNOWN_TABLE"],
  [/^TABLE_OR_VIEW_ALREADY_EXISTS/, "TABLE_EXISTS"],
  [/^PATH_NOT_FOUND/, "SOURCE_UNAVAILABLE"],
  [/^PATH_ALREADY_EXISTS/, "FILE_EXISTS"],
];

/** The class of SQLSTATE for the errors that data raises. */
const BAD_VALUE = /SQLSTATE: 22/;

/** How gRPC words the failures that it makes up itself, under the same status as Spark's own. */
const TRANSPORT_FAULT = /^(Received RST_STREAM|Call cancelled|Response message parsing error)/;

/** A certificate that is not trusted, or a server without TLS, stays so however often it is tried. */
const TLS_FAULT = /certificate|SSL routines/i;

function connectionAdvice(target: string, reason: string): string {
  return `The connection to Spark at ${target} failed (${reason}). Check the address, whether it needs use_ssl=true, and that the server is running.`;
}

/** A failure that may pass, after which a running query may still be there to pick up. */
export class Disconnection extends SashframeError {
  /** The milliseconds that the server asked to be left alone for. */
  readonly retryDelay: number | undefined;

  constructor(message: string, retryDelay?: number) {
    super("CONNECTION_FAILED", message);
    this.retryDelay = retryDelay;
  }
}

/** The server has no operation with the id that was asked for. */
export class UnknownOperation extends SashframeError {}

/** gRPC's `Status`, whose details may hold a `RetryInfo`. */
const RICH_STATUS = { details: repeated(nested(3, { type: text(1), value: bytes(2) })) };
const RETRY_INFO = { delay: nested(1, { seconds: count(1), nanos: count(2) }) };

/** Undefined unless the server asks for the call to be made again. */
function retryDelayOf({ metadata }: StatusObject): number | undefined {
  const [status] = metadata?.get("grpc-status-details-bin") ?? [];
  const { details = [] } = status instanceof Uint8Array ? decode(RICH_STATUS, status) : {};
  const info = details.find(({ type }) => type?.endsWith("/google.rpc.RetryInfo"));
  if (!info) {
    return undefined;
  }
  const { seconds = 0, nanos = 0 } = decode(RETRY_INFO, info.value ?? new Uint8Array()).delay ?? {};
  return seconds * 1000 + nanos / 1e6;
}

/** Waits for a command whose effect outlasts the session. If its answer is lost, it may still have run. */
export async function lasting<Result>(command: Promise<Result>): Promise<Result> {
  try {
    return await command;
  } catch (thrown) {
    if (!(thrown instanceof SashframeError) || thrown.code !== "CONNECTION_FAILED") {
      throw thrown;
    }
    throw new SashframeError(
      "CONNECTION_FAILED",
      `The outcome of this command is unknown: Spark may have carried it out, or may still. Look at what it writes before running it again. ${thrown.problem}`,
      { isOutcomeUnknown: true },
    );
  }
}

export function sessionLost(target: string): SashframeError {
  return new SashframeError(
    "CONNECTION_FAILED",
    `Spark at ${target} no longer has this session: it restarted, or the session timed out. Connect again.`,
  );
}

export function incomplete(reason: string): SashframeError {
  return new SashframeError(
    "CONNECTION_FAILED",
    `Spark's answer is incomplete: ${reason}. No part of it was used; run the action again.`,
  );
}

export function failureOf(target: string, status: StatusObject): SashframeError {
  const { code, details } = status;
  const retryDelay = retryDelayOf(status);
  if (retryDelay !== undefined) {
    return new Disconnection(
      `Spark at ${target} cannot take the call now (${details}).`,
      retryDelay,
    );
  }
  if (code === STATUS.unauthenticated || code === STATUS.permissionDenied) {
    const message = `Spark at ${target} refused access (${details}). Check the token in the connection string.`;
    return new SashframeError("CONNECTION_FAILED", message);
  }
  if (code === STATUS.unimplemented) {
    const message = `The server at ${target} does not speak Spark 4's Connect protocol (${details}).`;
    return new SashframeError("CONNECTION_FAILED", message);
  }
  const condition = details.match(/\[([A-Z][A-Z\d_.]+)\]/)?.[1] ?? "";
  const isBroken = [STATUS.cancelled, STATUS.deadlineExceeded, STATUS.unavailable].includes(code);
  if (isBroken || TRANSPORT_FAULT.test(details) || condition === "INVALID_CURSOR.DISCONNECTED") {
    const message = connectionAdvice(
      target,
      details.replace(/\.? Resolution note:\s*$/, "").trim(),
    );
    return TLS_FAULT.test(details)
      ? new SashframeError("CONNECTION_FAILED", message)
      : new Disconnection(message);
  }
  if (condition === "INVALID_HANDLE.OPERATION_NOT_FOUND") {
    return new UnknownOperation(
      "CONNECTION_FAILED",
      `Spark at ${target} no longer has this action. Run it again.`,
    );
  }
  if (condition.startsWith("INVALID_HANDLE.SESSION_")) {
    return sessionLost(target);
  }
  const known = CODES.find(([pattern]) => pattern.test(condition));
  const otherwise = BAD_VALUE.test(details) ? "INVALID_VALUE" : "SPARK_ERROR";
  return new SashframeError(known?.[1] ?? otherwise, `Spark says: ${details.trim()}`);
}
