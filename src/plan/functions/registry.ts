/** The functions by name. `catalogue.ts` lists them all. */

import { SashframeError } from "../errors.ts";
import type { Bound } from "../expression/bound.ts";
import { didYouMean } from "../suggest.ts";
import type { FunctionDefinition, ScalarDefinition } from "./definition.ts";
import { generatorDefinitions } from "./generators.ts";
import { groupingDefinitions } from "./grouping.ts";
import { scalarDefinitions } from "./scalar/index.ts";
import { windowDefinitions } from "./window/index.ts";

export const commonDefinitions: readonly FunctionDefinition[] = [
  ...windowDefinitions,
  ...groupingDefinitions,
  ...scalarDefinitions,
  ...generatorDefinitions,
];

const byName = new Map<string, FunctionDefinition>();

export function addFunctions(definitions: readonly FunctionDefinition[]): void {
  for (const definition of definitions) {
    for (const name of [definition.name, ...(definition.aliases ?? [])]) {
      byName.set(name, definition);
    }
  }
}

addFunctions(commonDefinitions);

/** The names that only Spark has. Like the rarer functions, they are added after the start. */
let missingNames: readonly string[] = [];

export function setMissingNames(names: readonly string[]): void {
  missingNames = names;
}

export function findFunction(name: string): FunctionDefinition | undefined {
  return byName.get(name.toLowerCase());
}

export function refuseIfOnlyInSpark(name: string): void {
  if (missingNames.includes(name.toLowerCase())) {
    const message = `Spark has the function \`${name}\`, and Sashframe does not.`;
    throw new SashframeError("UNKNOWN_FUNCTION", message);
  }
}

export function requireFunction(name: string): FunctionDefinition {
  const definition = findFunction(name);
  if (!definition) {
    refuseIfOnlyInSpark(name);
    const message = `There is no function \`${name}\`.${didYouMean(name, byName.keys())}`;
    throw new SashframeError("UNKNOWN_FUNCTION", message);
  }
  return definition;
}

/** A call of a scalar function on arguments that are bound already. */
export function applied(name: string, ...args: Bound[]): Bound {
  const { arity, signature, bind } = requireFunction(name) as ScalarDefinition;
  if (args.length < arity[0] || args.length > arity[1]) {
    throw new SashframeError(
      "INVALID_ARGUMENT",
      `\`${name}\` cannot take ${args.length} arguments: ${signature}.`,
    );
  }
  return bind(args);
}
