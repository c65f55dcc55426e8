/** Compiles a program with Sucrase, line for line. */
import { transform } from "sucrase";
import type { ErrorOutput } from "./output.ts";

/** A program that does not parse gives its error. */
export function stripTypes(source: string): string | ErrorOutput {
  try {
    return transform(source, { transforms: ["typescript", "imports"], disableESTransforms: true })
      .code;
  } catch (thrown) {
    const { message, loc } = thrown as Error & { loc?: { line: number } };
    const reason = message.replace(/ \(\d+:\d+\)$/, "");
    return { kind: "error", message: `SyntaxError: ${reason}`, line: loc?.line };
  }
}
