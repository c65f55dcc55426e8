/** Casts of dates and timestamps, and the functions that read and write them by a pattern. */

import { SashframeError } from "../../../plan/errors.ts";
import { describeValue } from "../../../plan/types/cast.ts";
import { type DataType, STRING } from "../../../plan/types/data-type.ts";
import { compilePattern } from "../../../plan/types/datetime-pattern.ts";
import { type TimeZone, UTC } from "../../../plan/types/time/zone.ts";
import type { Value } from "../../../plan/types/value.ts";
import { castRule } from "../cast.ts";
import type { Implementation, Implementations } from "../node.ts";
import { type Bulk, byRule, compiledOnce } from "../strict.ts";
import { formatStep } from "./format.ts";
import { bySteps, midnights, split, toInstantStep, toLocalStep } from "./kernels.ts";
import { localDays } from "./local-time.ts";
import { ISO_LAYOUT, layoutOf, parsingInBulk } from "./parse.ts";

function castKernels(from: DataType, to: DataType, zone: TimeZone): Bulk | undefined {
  switch (`${from.kind} to ${to.kind}`) {
    case "timestamp to date":
      return bySteps(toLocalStep(zone), split);
    case "timestamp to string":
      return bySteps(toLocalStep(zone), split, formatStep("yyyy-MM-dd HH:mm:ss.SSSSSS", true));
    case "date to timestamp":
      return bySteps(midnights, toInstantStep(zone));
    case "date to string":
      return bySteps(formatStep("yyyy-MM-dd"));
    case "string to date":
      return parsingInBulk(ISO_LAYOUT, null);
    case "string to timestamp":
      return parsingInBulk(ISO_LAYOUT, zone);
    default:
      return undefined;
  }
}

function casting(lenient: boolean): Implementation {
  return ([operand], type, zone = UTC) =>
    byRule([operand], type, {
      ...castRule(operand, type, lenient, zone),
      bulk: castKernels(operand.type, type, zone),
    });
}

function parsing(lenient: boolean): Implementation {
  return (args, type, zone = UTC) => {
    const patternOf = compiledOnce((pattern) => compilePattern(pattern, zone));
    const exact = (text: string, pattern: string): Value | undefined => {
      const micros = patternOf(pattern).parse(text);
      return micros !== undefined && type.kind === "date" ? localDays(micros, zone) : micros;
    };
    const fault = ([text, pattern]: readonly Value[]): SashframeError => {
      const column = args[0].name;
      const place = column === undefined ? "" : ` in \`${column}\``;
      const message = `The string ${describeValue(STRING, text)}${place} is no ${type.kind} of the pattern '${pattern}'. Use try_to_${type.kind} to get NULL instead.`;
      return new SashframeError("INVALID_CAST", message, { value: text as string, column });
    };
    const { constant } = args[1];
    const layout = typeof constant === "string" ? layoutOf(patternOf(constant).tokens) : undefined;
    const bulk = layout && parsingInBulk(layout, type.kind === "date" ? null : zone);
    return byRule(args, type, { exact, bulk, fault: lenient ? null : fault });
  };
}

const dateFormat: Implementation = ([time, pattern], type, zone = UTC) => {
  const patternOf = compiledOnce((text) => compilePattern(text, zone));
  const { constant } = pattern;
  if (typeof constant !== "string") {
    return byRule([time, pattern], type, {
      exact: (micros: bigint, text: string) => patternOf(text).format(micros),
    });
  }
  return byRule([time], type, {
    exact: (micros: bigint) => patternOf(constant).format(micros),
    bulk: bySteps(toLocalStep(zone), split, formatStep(constant)),
  });
};

export const timeTextFunctions: Implementations = {
  "cast of a time": casting(false),
  "try_cast of a time": casting(true),
  to_date: parsing(false),
  to_timestamp: parsing(false),
  try_to_date: parsing(true),
  try_to_timestamp: parsing(true),
  date_format: dateFormat,
};
