/** Turns what gRPC and Spark report into errors of our own. */
import type { StatusObject } from "@grpc/grpc-js";
import { type ErrorCode, SashframeError } from "../../plan/errors.ts";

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
  [/^TABLE_OR_VIEW_NOT_FOUND/, "UNKNOWN_TABLE"],
  [/^TABLE_OR_VIEW_ALREADY_EXISTS/, "TABLE_EXISTS"],
  [/^PATH_NOT_FOUND/, "SOURCE_UNAVAILABLE"],
  [/^PATH_ALREADY_EXISTS/, "FILE_EXISTS"],
];

/** The class of SQLSTATE for the errors that data raises. */
const BAD_VALUE = /SQLSTATE: 22/;

/** How gRPC words the failures that it makes up itself, under the same status as Spark's own. */
const TRANSPORT_FAULT = /^(Received RST_STREAM|Call cancelled|Response message parsing error)/;

/** A failure of the connection, after which a running query may still be there to pick up. */
export class Disconnection extends SashframeError {
  constructor(target: string, reason: string) {
    const advice =
      "Check the address, whether it needs use_ssl=true, and that the server is running.";
    super(
      "CONNECTION_FAILED",
      `The connection to Spark at ${target} failed (${reason}). ${advice}`,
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

export function failureOf(target: string, { code, details }: StatusObject): SashframeError {
  if (code === STATUS.unauthenticated || code === STATUS.permissionDenied) {
    const message = `Spark at ${target} refused access (${details}). Check the token in the connection string.`;
    return new SashframeError("CONNECTION_FAILED", message);
  }
  if (code === STATUS.unimplemented) {
    const message = `The server at ${target} does not speak Spark 4's Connect protocol (${details}).`;
    return new SashframeError("CONNECTION_FAILED", message);
  }
  const isBroken = [STATUS.cancelled, STATUS.deadlineExceeded, STATUS.unavailable].includes(code);
  if (isBroken || TRANSPORT_FAULT.test(details)) {
    return new Disconnection(target, details.replace(/\.? Resolution note:\s*$/, "").trim());
  }
  const condition = details.match(/\[([A-Z][A-Z\d_.]+)\]/)?.[1] ?? "";
  if (condition.startsWith("INVALID_HANDLE.SESSION_")) {
    return sessionLost(target);
  }
  const known = CODES.find(([pattern]) => pattern.test(condition));
  const otherwise = BAD_VALUE.test(details) ? "INVALID_VALUE" : "SPARK_ERROR";
  return new SashframeError(known?.[1] ?? otherwise, `Spark says: ${details.trim()}`);
}
