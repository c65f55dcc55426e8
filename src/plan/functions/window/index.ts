import type { AggregateCall, Operator } from "../../operator.ts";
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

/** The operator with what the engine needs to know of each function that it calls. */
export function withTraits(operator: Operator): Operator {
  const described = <Call extends AggregateCall>(call: Call): Call => {
    const { method, followsOrder, ignoresRepeats, keepsNulls, settings } = definitionOf(call);
    return { ...call, traits: { method, followsOrder, ignoresRepeats, keepsNulls, settings } };
  };
  switch (operator.kind) {
    case "window":
      return { ...operator, calls: operator.calls.map(described) };
    case "aggregate":
      return { ...operator, calls: operator.calls.map(described) };
    default:
      return operator;
  }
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
