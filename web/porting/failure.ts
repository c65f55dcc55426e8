/** Finds the habit from Spark behind a failed run, if there is one. Loaded when a run first fails. */
import { library } from "sashframe/tooling";
import type { ErrorOutput } from "../runner/output.ts";
import { isDot, type ScriptToken, scriptTokens } from "../source/script-tokens.ts";
import { adviceOnExport, adviceOnMember, adviceOnUndeclared, type Has } from "./advice.ts";
import { foreignLanguageOf, foreignNotice } from "./recognise.ts";
import type { Owner } from "./spark-names.ts";

const isExported: Has = (name) => Object.hasOwn(library, name);
const isMethod: Has = (name) =>
  name in library.DataFrame.prototype || name in library.Column.prototype;

/** A run has no types, so what a member belongs to is judged by the nearest of these in its chain. */
const OWNERS_AFTER: ReadonlyMap<string, readonly Owner[]> = new Map([
  ["read", ["DataFrameReader", "DataFrame"]],
  ["write", ["DataFrameWriter"]],
  ["catalog", ["SessionCatalog"]],
]);
const OTHER_OWNERS: readonly Owner[] = ["DataFrame", "GroupedData", "Column", "Session"];

/** The names in the chain that leads to the member at `index`, the nearest first. */
function chainBefore(tokens: readonly ScriptToken[], index: number): string[] {
  const names: string[] = [];
  let at = index;
  while (isDot(tokens[at - 1]) && at >= 2) {
    const opening = tokens[at - 2].partner;
    at = opening === undefined ? at - 2 : opening - 1;
    names.push(tokens[at]?.text);
  }
  return names;
}

function adviceOnToken(
  code: string,
  tokens: readonly ScriptToken[],
  index: number,
): string | undefined {
  const name = tokens[index].text;
  const chain = chainBefore(tokens, index);
  if (chain.length === 0) {
    const isCalled = tokens[index + 1]?.text === "(";
    const isImported = code
      .match(/(?<=import\s*{)[^}]*/g)
      ?.join()
      .split(/\W+/)
      .includes(name);
    return isImported && isExported(name)
      ? undefined
      : adviceOnUndeclared(name, isCalled, isExported);
  }
  const namespace = code.match(/import\s*\*\s*as\s+(\w+)\s+from\s*["']sashframe/)?.[1];
  if (chain.length === 1 && chain[0] === namespace) {
    return isExported(name) ? undefined : adviceOnExport(name, isExported);
  }
  const owners = chain.map((link) => OWNERS_AFTER.get(link)).find(Boolean) ?? OTHER_OWNERS;
  return owners.map((owner) => adviceOnMember(owner, name, isMethod)).find(Boolean);
}

/**
 * Browsers word these errors each in their own way. All of them name either what is missing, or what
 * was then read from it: a property, or the `call` by which an imported function is run.
 */
function isBlamed(message: string, tokens: readonly ScriptToken[], index: number): boolean {
  const { text } = tokens[index];
  if (!message.includes("undefined")) {
    const missing = message.match(/([\w$]+) is not |variable: ([\w$]+)/);
    return text === (missing?.[1] ?? missing?.[2]);
  }
  const isPlainCall = tokens[index + 1]?.text === "(" && !isDot(tokens[index - 1]);
  const read = isPlainCall ? "call" : isDot(tokens[index + 1]) && tokens[index + 2]?.text;
  return message.split(/[^\w$]+/).some((word) => word === read);
}

function adviceOnNames({ message, line }: ErrorOutput, code: string): string | undefined {
  const tokens = scriptTokens(code);
  const endOfLine = code.split("\n").slice(0, line).join("\n").length;
  const suspects = [...tokens.keys()].filter(
    (index) => tokens[index].end <= endOfLine && isBlamed(message, tokens, index),
  );
  return suspects.map((index) => adviceOnToken(code, tokens, index)).findLast(Boolean);
}

export function adviceOnFailure(error: ErrorOutput, code: string): string | undefined {
  const language = foreignLanguageOf(code);
  if (language) {
    return foreignNotice(language);
  }
  const isAboutName = !error.code && /^(TypeError|ReferenceError)\b/.test(error.message);
  return isAboutName ? adviceOnNames(error, code) : undefined;
}
