import { SashframeError } from "sashframe";
import type { Attributes } from "./protocol.ts";

/** The error for an attribute that an author got wrong. */
export function mistake(attribute: keyof Attributes, advice: string): SashframeError {
  return new SashframeError("INVALID_ARGUMENT", `This example's \`${attribute}\` ${advice}`);
}
