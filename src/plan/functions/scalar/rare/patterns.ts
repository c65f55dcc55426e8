import { INT, STRING } from "../../../types/data-type.ts";
import { literal } from "../../../types/value.ts";
import type { ScalarDefinition } from "../../definition.ts";
import { argumentAs, type Bind, call, definer, typed } from "../define.ts";

/** As in Spark, an empty match counts as none. */
const bindFirstMatch: Bind = (args, name) => {
  const texts = args.map((arg) => argumentAs(name, arg, STRING));
  const found = call("regexp_extract", [...texts, literal(INT, 0)], STRING);
  return call("nullif", [found, literal(STRING, "")], STRING);
};

const match = definer("Pattern matching");

export const patternDefinitions: readonly ScalarDefinition[] = [
  match(
    "regexp_substr(text, regex)",
    "The first match, or NULL.",
    ["regexp_substr('id=42', '[0-9]+')", "42"],
    bindFirstMatch,
  ),
  match(
    "regexp_count(text, regex)",
    "The number of matches.",
    ["regexp_count('1a22', '[0-9]+')", "2"],
    typed([STRING], INT),
  ),
  match(
    "regexp_instr(text, regex[, group])",
    "The position of the first match, or 0. As in Spark, the group makes no difference.",
    ["regexp_instr('id=42', '[0-9]+')", "4"],
    typed([STRING, STRING, INT], INT),
  ),
];
