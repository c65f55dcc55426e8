/** Every function, by name. */
import { SashframeError } from "../errors.ts";
import { didYouMean } from "../suggest.ts";
import type { FunctionDefinition } from "./definition.ts";
import { scalarDefinitions } from "./scalar/index.ts";
import { windowDefinitions } from "./window/index.ts";

const explode: FunctionDefinition = {
  kind: "generator",
  name: "explode",
  category: "Collections",
  signature: "explode(collection)",
  summary: "A row for each element of an array, or for each entry of a map.",
  example: { sql: "SELECT explode(array(1, 2))", result: ["1", "2"] },
  arity: [1, 1],
};

export const functionDefinitions: readonly FunctionDefinition[] = [
  ...windowDefinitions,
  ...scalarDefinitions,
  explode,
];

const byName = new Map(
  functionDefinitions.flatMap((definition) =>
    [definition.name, ...(definition.aliases ?? [])].map((name) => [name, definition] as const),
  ),
);

export function findFunction(name: string): FunctionDefinition | undefined {
  return byName.get(name.toLowerCase());
}

export function requireFunction(name: string): FunctionDefinition {
  const definition = findFunction(name);
  if (!definition) {
    const message = `There is no function \`${name}\`.${didYouMean(name, byName.keys())}`;
    throw new SashframeError("UNKNOWN_FUNCTION", message);
  }
  return definition;
}
