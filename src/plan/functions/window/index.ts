/** The aggregate and window functions. */
import type { AggregateDefinition, WindowFunctionDefinition } from "../definition.ts";

export const windowDefinitions: readonly (AggregateDefinition | WindowFunctionDefinition)[] = [];
