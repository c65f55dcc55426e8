/** The aggregate and window functions. */
import type { AggregateDefinition, WindowFunctionDefinition } from "../definition.ts";
import { memberDefinitions } from "./members.ts";
import { positionalDefinitions } from "./positional.ts";
import { statisticDefinitions } from "./statistics.ts";
import { totalDefinitions } from "./totals.ts";

export const windowDefinitions: readonly (AggregateDefinition | WindowFunctionDefinition)[] = [
  ...positionalDefinitions,
  ...totalDefinitions,
  ...memberDefinitions,
  ...statisticDefinitions,
];
