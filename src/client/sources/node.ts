/** Node's file system, where there is one, and its errors in plain words. */
import { messageOf } from "../../plan/errors.ts";

export type FileSystem = typeof import("node:fs/promises");

const SYSTEM_REASONS = new Map([
  ["ENOENT", "there is no such file or folder"],
  ["EISDIR", "it is a folder"],
  ["EACCES", "permission is denied"],
  ["ENOSPC", "the disk is full"],
]);

export function fileSystem(): FileSystem | undefined {
  return globalThis.process?.getBuiltinModule?.("node:fs/promises");
}

export function systemCode(thrown: unknown): string {
  return String((thrown as { code?: unknown } | null)?.code);
}

export function systemReason(thrown: unknown): string {
  return SYSTEM_REASONS.get(systemCode(thrown)) ?? messageOf(thrown);
}
