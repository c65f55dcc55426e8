/** The functions that an editor completes and explains. Only a bundle that imports this holds their docs. */

import { functionDefinitions } from "../plan/functions/catalogue.ts";
import { DOCUMENTATION, type Documentation } from "../plan/functions/documentation.ts";
import { wordSet } from "../sql/text/keywords.ts";

export { ONLY_IN_SPARK } from "../plan/functions/missing.ts";

const OPERATOR_WORDS = wordSet("and or not in between like ilike div");

/** A function as SQL names it. */
export interface FunctionDescription extends Documentation {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly kind: "scalar" | "aggregate" | "window" | "generator";
  readonly signature: string;
}

function isOperator(name: string): boolean {
  return !/^[a-z]/.test(name) || OPERATOR_WORDS.has(name);
}

/**
 * Every function that SQL can call by name.
 *
 * @example
 * const lag = listFunctions().find(({ name }) => name === "lag");
 * console.log(lag?.signature);
 */
export function listFunctions(): FunctionDescription[] {
  return functionDefinitions
    .filter(({ name, category }) => category !== "Internal" && !isOperator(name))
    .map(({ name, aliases = [], kind, signature }) => ({
      name,
      aliases,
      kind,
      signature,
      ...DOCUMENTATION[name],
    }));
}
