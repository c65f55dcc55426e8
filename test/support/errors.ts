/** Catches the error of a call that must fail. */
import { SashframeError } from "sashframe";
import { expect } from "vitest";

/** Gives `CODE: message`, whether the call throws or its promise rejects. */
export async function failureOf(call) {
  try {
    await call();
  } catch (error) {
    expect(error).toBeInstanceOf(SashframeError);
    return `${error.code}: ${error.message}`;
  }
  throw new Error("The call did not fail.");
}
