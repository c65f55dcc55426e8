/** Moves times between zones. */
import { STRING, TIMESTAMP } from "../../../plan/types/data-type.ts";
import { fitted } from "../../../plan/types/decimal.ts";
import {
  findZone,
  requireZone,
  type TimeZone,
  toInstant,
  toLocal,
  UTC,
} from "../../../plan/types/time/zone.ts";
import type { Value } from "../../../plan/types/value.ts";
import { constantNode, type Implementations, type Node, type Run } from "../node.ts";
import { byRule } from "../strict.ts";
import { bySteps, toInstantStep, toLocalStep } from "./kernels.ts";

/** A timestamp as a zone's clocks show it, for a function that then needs to know of no zone. */
export function wallClock(time: Node, zone: TimeZone): Node {
  if (zone === UTC || time.type.kind !== "timestamp") {
    return time;
  }
  const run = byRule([time], TIMESTAMP, {
    exact: (instant: bigint) => fitted(TIMESTAMP, toLocal(instant, zone)),
    bulk: bySteps(toLocalStep(zone)),
  });
  return { type: TIMESTAMP, name: time.name, run };
}

/** Takes what the clocks of `reading` show as a time in `source`, and makes them show that time in `target`. */
function conversion(time: Node, source: Node, target: Node, reading: TimeZone): Run {
  const convert = (micros: bigint, from: TimeZone, to: TimeZone): Value | undefined => {
    const instant = toInstant(toLocal(micros, reading), from);
    return fitted(TIMESTAMP, toInstant(toLocal(instant, to), reading));
  };
  const [from, to] = [source, target].map(({ constant }) =>
    typeof constant === "string" ? findZone(constant) : undefined,
  );
  if (!from || !to) {
    return byRule([time, source, target], TIMESTAMP, {
      exact: (micros: bigint, fromName: string, toName: string) =>
        convert(micros, requireZone(fromName), requireZone(toName)),
    });
  }
  return byRule([time], TIMESTAMP, {
    exact: (micros: bigint) => convert(micros, from, to),
    bulk: bySteps(
      toLocalStep(reading),
      toInstantStep(from),
      toLocalStep(to),
      toInstantStep(reading),
    ),
  });
}

function nameOf(zone: TimeZone): Node {
  return constantNode(STRING, zone.name);
}

export const zoneFunctions: Implementations = {
  from_utc_timestamp: ([time, target]) => conversion(time, nameOf(UTC), target, UTC),
  to_utc_timestamp: ([time, source]) => conversion(time, source, nameOf(UTC), UTC),
  convert_timezone: ([source, target, time], _type, zone = UTC) =>
    conversion(time, source, target, zone),
  current_timezone: (_args, _type, zone = UTC) => nameOf(zone).run,
};
