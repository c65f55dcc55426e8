/** The aggregate and window functions. */
import type { Bound } from "../../expression/bound.ts";
import type { AggregateCall } from "../../operator.ts";
import type { AggregateDefinition, WindowFunctionDefinition } from "../definition.ts";
import { memberDefinitions } from "./members.ts";
import { pairDefinitions } from "./pairs.ts";
import { positionalDefinitions } from "./positional.ts";
import { seriesDefinitions } from "./series.ts";
import { statisticDefinitions } from "./statistics.ts";
import { totalDefinitions } from "./totals.ts";
import { userDefinitions } from "./user.ts";

export type Definition = AggregateDefinition | WindowFunctionDefinition;

export const windowDefinitions: readonly Definition[] = [
  ...positionalDefinitions,
  ...totalDefinitions,
  ...memberDefinitions,
  ...statisticDefinitions,
  ...pairDefinitions,
  ...seriesDefinitions,
  ...userDefinitions,
];

const byName = new Map(windowDefinitions.map((definition) => [definition.name, definition]));

export function definitionOf({ name }: Pick<AggregateCall, "name">): Definition {
  const definition = byName.get(name);
  if (!definition) {
    throw new Error(`the plan calls ${name}, which is no aggregate or window function`);
  }
  return definition;
}

/** The arguments that are read in each row of a frame. */
export function valueArguments(call: AggregateCall): Bound[] {
  const { settings = [] } = definitionOf(call);
  return call.args.filter((_, index) => !settings.includes(index));
}

/** Whether the call is `count(*)`. */
export function isStar(call: AggregateCall): boolean {
  return call.args.length === 0 && definitionOf(call).method.kind === "count";
}

/** Whether a call of a function looks at its frame, as even a rank does that has an order of its own. */
export function usesFrame(
  definition: Definition,
  call: { readonly ownOrder?: readonly unknown[] },
): boolean {
  return definition.kind === "aggregate" || definition.usesFrame || call.ownOrder !== undefined;
}

/** The name that a call goes by in messages and plans. */
export function nameOfCall({ name, udf }: AggregateCall): string {
  return udf?.name ?? name;
}
