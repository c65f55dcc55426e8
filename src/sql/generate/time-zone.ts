/** Spark runs a statement in one time zone, which the SQL of a query must therefore be written for. */

import type { Bound } from "../../plan/expression/bound.ts";
import type { Query } from "../../plan/query.ts";
import { holdsTimestamp } from "../../plan/types/cast.ts";
import { UTC } from "../../plan/types/time/zone.ts";
import { mapExpressions } from "../../plan/zones.ts";
import { refuse } from "./statement.ts";
import { inSparkTerms } from "./time-calls.ts";

function zonesReadBy({ steps }: Query): Set<string> {
  const zones = new Set<string | undefined>();
  for (const { operator } of steps) {
    mapExpressions(operator, (bound) => {
      zones.add(bound.kind === "literal" ? undefined : bound.zone);
      return bound;
    });
    for (const { frame } of operator.kind === "window" ? operator.calls : []) {
      zones.add(frame.zone);
    }
  }
  return new Set([...zones].filter((zone) => zone !== undefined));
}

/** The query as `toSql` should be given it, and with the `timeZone` that Spark must then be in. */
export function inOneZone(query: Query): Query & { readonly timeZone: string } {
  const [timeZone = query.timeZone ?? UTC.name, other] = zonesReadBy(query);
  if (other !== undefined) {
    refuse(
      `a query built partly in the time zone ${timeZone} and partly in ${other}`,
      "Build it in one, and use convert_timezone for the other.",
    );
  }
  const steps = mapExpressions(query.steps, (bound): Bound => {
    if (bound.kind === "literal") {
      const zone = timeZone === UTC.name ? undefined : timeZone;
      return holdsTimestamp(bound.type) ? { ...bound, zone } : bound;
    }
    return bound.kind === "call" ? inSparkTerms(bound) : bound;
  });
  return { ...query, steps, timeZone };
}
