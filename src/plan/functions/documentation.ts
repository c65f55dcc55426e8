/**
 * The summary and the example of each function, for whatever shows them in a bundle. The builds take that
 * text out of the definitions and put it here as plain data (scripts/function-docs), so that it is
 * downloaded only with the code that imports this module.
 */

import { functionDefinitions } from "./catalogue.ts";
import type { FunctionDefinition } from "./definition.ts";

export type Documentation = Pick<FunctionDefinition, "summary" | "example">;

export const DOCUMENTATION: Readonly<Record<string, Documentation>> = Object.fromEntries(
  functionDefinitions.map(({ name, summary, example }) => [name, { summary, example }]),
);
