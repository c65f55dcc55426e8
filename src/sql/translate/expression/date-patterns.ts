/** Warns of a date pattern that Spark accepts, but reads otherwise than PostgreSQL, Trino and MySQL do. */
import type { Call } from "../../../plan/expression/expression.ts";
import type { Warning } from "../../text/faults.ts";

const TAKES_A_PATTERN = /^(to_char|date_format|(try_)?to_(date|timestamp))$/i;
const DATE_ALONE = /^(yy|mm|MM|dd|DD|\W)+$/;
const MISLEADING = /DD|mm.*[yd]|[yd].*mm/;

export function patternWarnings({ name, args: [, pattern], bindAs }: Call): Warning[] {
  if (bindAs || !TAKES_A_PATTERN.test(name) || pattern?.kind !== "literal" || !pattern.span) {
    return [];
  }
  const text = String(pattern.value);
  if (/%[a-z]/i.test(text)) {
    const message =
      "As in Spark, % is an ordinary character in a pattern. Write one such as 'yy-MM-dd'.";
    return [{ message, span: pattern.span }];
  }
  const meant = text.replaceAll("mm", "MM").replaceAll("DD", "dd");
  const message = `As in Spark, mm is the minute and DD the day of the year. For the month and its day, write '${meant}'.`;
  return DATE_ALONE.test(text) && MISLEADING.test(text) ? [{ message, span: pattern.span }] : [];
}
