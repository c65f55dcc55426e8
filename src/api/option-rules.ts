/** Checks an object of options against the rules for each, so that none is silently ignored. */

import { SashframeError } from "../plan/errors.ts";
import { didYouMean } from "../plan/suggest.ts";
import { findZone } from "../plan/types/time/zone.ts";

export interface Rule {
  /** Completes the sentence "The option must be …". */
  readonly expected: string;
  accepts(value: unknown): boolean;
}

export type Rules = Readonly<Record<string, Rule>>;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function oneOf(...choices: readonly (string | boolean)[]): Rule {
  return {
    expected: choices.map((choice) => JSON.stringify(choice)).join(" or "),
    accepts: (value) => choices.some((choice) => choice === value),
  };
}

export function matching(pattern: RegExp, expected: string): Rule {
  return { expected, accepts: (value) => typeof value === "string" && pattern.test(value) };
}

export function perColumn({ expected, accepts }: Rule): Rule {
  return {
    expected: `${expected}, or an object that gives one for each of some columns`,
    accepts: (value) => accepts(value) || (isRecord(value) && Object.values(value).every(accepts)),
  };
}

export const FLAG = oneOf(true, false);
export const TEXT = matching(/./s, "a string that is not empty");

export const COUNT: Rule = {
  expected: "a whole number, 0 or more",
  accepts: (value) => Number.isInteger(value) && (value as number) >= 0,
};

export const NAMES: Rule = {
  expected: "a column's name or a list of names",
  accepts: (value) => [value].flat().every((name) => typeof name === "string"),
};

export const SEPARATOR: Rule = {
  expected: "1 to 8 bytes of text without a line end or a double quote",
  accepts: (value) =>
    matching(/^[^\n\r"]+$/, "").accepts(value) && new Blob([String(value)]).size <= 8,
};

export const ACTION_RULES: Rules = {
  signal: { expected: "an AbortSignal", accepts: (value) => isRecord(value) && "aborted" in value },
  onProgress: { expected: "a function", accepts: (value) => typeof value === "function" },
};

export function optionError(option: string, message: string): SashframeError {
  return new SashframeError("INVALID_ARGUMENT", message, { option });
}

/** `call` names the method for messages, as in `read.csv`. */
export function checkOptions(call: string, options: unknown, rules: Rules): void {
  if (!isRecord(options)) {
    throw new SashframeError("INVALID_ARGUMENT", `The options of \`${call}\` must be an object.`);
  }
  const names = Object.keys(rules);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) {
      continue;
    }
    if (!Object.hasOwn(rules, name)) {
      const advice = didYouMean(name, names) || ` It takes ${names.join(", ")}.`;
      throw optionError(name, `\`${call}\` has no option \`${name}\`.${advice}`);
    }
    if (!rules[name].accepts(value)) {
      const given = typeof value === "string" ? `, not ${JSON.stringify(value)}` : "";
      throw optionError(name, `The option \`${name}\` must be ${rules[name].expected}${given}.`);
    }
  }
}

/** A flag that may stand by itself or under its name, as in `last("x", true)` and `last("x", { ignoreNulls: true })`. */
export type Flag<Name extends string> = boolean | { readonly [Key in Name]?: boolean };

export function flagOf<Name extends string>(call: string, name: Name, given: Flag<Name>): boolean {
  const options: Record<string, unknown> = isRecord(given) ? given : { [name]: given };
  checkOptions(call, options, { [name]: FLAG });
  return options[name] === true;
}

/** JavaScript drops surplus arguments. Where Spark or its kin take one more, that would change the answer. */
export function refuseSurplus(call: string, surplus: readonly unknown[], wayOut = ""): void {
  if (surplus.length > 0) {
    const message = `\`${call}\` does not take this many arguments. ${wayOut}`;
    throw new SashframeError("INVALID_ARGUMENT", message.trim());
  }
}

export const TIME_ZONE: Rule = {
  expected: 'a region such as "Europe/Oslo", or an offset such as "+05:30"',
  accepts: (value) => typeof value === "string" && findZone(value) !== undefined,
};

export const SESSION_RULES: Rules = {
  dialect: oneOf("spark", "postgres"),
  doubleQuotes: oneOf("string", "identifier"),
  timeZone: TIME_ZONE,
  onWarning: ACTION_RULES.onProgress,
};
