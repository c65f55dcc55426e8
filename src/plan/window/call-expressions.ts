/** Finds the expressions in the calls of aggregates and window functions. */
import type { Bound } from "../expression/bound.ts";
import type { Traits } from "../functions/window/traits.ts";
import type { AggregateCall, WindowCall } from "../operator.ts";

/** Everything that the calls compute from a row, their frames' offsets included. */
export function callExpressions(calls: readonly (AggregateCall | WindowCall)[]): Bound[] {
  return calls.flatMap((call) => {
    const bounds = "frame" in call ? [call.frame.start, call.frame.end] : [];
    return [
      ...call.args,
      ...(call.filter ? [call.filter] : []),
      ...(call.ownOrder ?? []).map((key) => key.expression),
      ...bounds.flatMap((bound) =>
        "offset" in bound ? [bound.offset, ...(bound.reach ?? [])] : [],
      ),
    ];
  });
}

/** The arguments that are read in each row of a frame. */
export function valueArguments({ args }: AggregateCall, { settings = [] }: Traits): Bound[] {
  return args.filter((_, index) => !settings.includes(index));
}
