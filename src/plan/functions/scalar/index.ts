/** The scalar functions and operators. */
import type { ScalarDefinition } from "../definition.ts";

export const scalarDefinitions: readonly ScalarDefinition[] = [];
