/** Reads the settings of an exponentially weighted call, for the engine and the inspector. */
import type { AggregateCall } from "../operator.ts";
import type { Literal } from "../types/value.ts";

/** How the weights of a call shrink. */
export interface Decay {
  readonly by: "rows" | "time";
  /** By rows, the share of its weight that a value loses at each. By time, the half-life in microseconds. */
  readonly rate: number;
  /** Whether each value starts with a weight of 1, and not with the share that the others have just lost. */
  readonly adjusts: boolean;
  /** Whether weights stand still at a NULL. */
  readonly skipsNulls: boolean;
}

export function decayOf(call: AggregateCall): Decay {
  const [alpha, span, halfLife, adjust, ignoreNulls] = call.args
    .slice(1)
    .map((arg) => (arg as Literal).value);
  const flags = { adjusts: adjust === true, skipsNulls: ignoreNulls === true || call.ignoreNulls };
  if (typeof halfLife === "bigint") {
    return { by: "time", rate: Number(halfLife), ...flags };
  }
  const derived =
    span === null ? -Math.expm1(-Math.LN2 / Number(halfLife)) : 2 / (Number(span) + 1);
  return { by: "rows", rate: Number(alpha ?? derived), ...flags };
}
