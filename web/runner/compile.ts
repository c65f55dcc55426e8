/**
 * Turns a program into the body of an async function, line for line. Most programs have no types in them,
 * and those are spared the download of a compiler.
 */
import type { ErrorOutput } from "./output.ts";

const IMPORT = /^import\s*(?:(\{[\w$\s,]*\})|\*\s*as\s+([\w$]+))\s*from\s*("[\w-]+"|'[\w-]+');?/;
const SPACE_OR_COMMENTS = /^(?:\s|\/\/.*)*/;

/** `f<T>(x)` is also valid JavaScript, with another meaning. */
const MAY_HAVE_TYPE_ARGUMENTS = /(?<!=)>\s*[(`]/;

/** The program with the imports that open it as calls of `require`, which keep their line breaks. */
function withRequires(source: string): string {
  let done = "";
  let rest = source;
  for (;;) {
    const [gap] = SPACE_OR_COMMENTS.exec(rest) as RegExpExecArray;
    const [written, names, namespace, module] = IMPORT.exec(rest.slice(gap.length)) ?? [];
    if (written === undefined) {
      return done + rest;
    }
    const target = namespace ?? names.replace(/\s+as\s+/g, ": ").replace(/\s+/g, " ");
    done += `${gap}const ${target} = require(${module});${written.replace(/[^\n]/g, "")}`;
    rest = rest.slice(gap.length + written.length);
  }
}

/** Whether the browser can parse the code, which it does not run. Where a policy forbids that, the answer is no. */
function isJavaScript(body: string): boolean {
  try {
    (async () => {}).constructor(body);
    return true;
  } catch {
    return false;
  }
}

/** The body expects `require` and `exports`. A program that does not parse gives its error. */
export async function compile(source: string): Promise<string | ErrorOutput> {
  const body = withRequires(source);
  const strict = `"use strict";${body}`;
  const isPlain =
    !/\bimport\b/.test(body) && !MAY_HAVE_TYPE_ARGUMENTS.test(body) && isJavaScript(strict);
  return isPlain ? strict : (await import("./strip-types.ts")).stripTypes(source);
}
