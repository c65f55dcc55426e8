/** Turns a TypeScript program into the body of an async function, line for line. */
import { transform } from "sucrase";
import type { ErrorOutput } from "./output.ts";

/** The body expects `require` and `exports`. A program that does not parse gives its error. */
export function compile(source: string): string | ErrorOutput {
  try {
    return transform(source, { transforms: ["typescript", "imports"], disableESTransforms: true })
      .code;
  } catch (thrown) {
    const { message, loc } = thrown as Error & { loc?: { line: number } };
    const reason = message.replace(/ \(\d+:\d+\)$/, "");
    return { kind: "error", message: `SyntaxError: ${reason}`, line: loc?.line };
  }
}
