/** Every function: the common ones, and the rarer families that a page loads only when it needs them. */
import type { FunctionDefinition } from "./definition.ts";
import { commonDefinitions } from "./registry.ts";
import { makingDefinitions } from "./scalar/time/making.ts";

export const rareDefinitions: readonly FunctionDefinition[] = [...makingDefinitions];

export const functionDefinitions: readonly FunctionDefinition[] = [
  ...commonDefinitions,
  ...rareDefinitions,
];
