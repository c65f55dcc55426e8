/** Functions that read and write JSON text. */
import { SashframeError } from "../../../errors.ts";
import type { Bound } from "../../../expression/bound.ts";
import { typeSql } from "../../../expression/literal-sql.ts";
import { isNested } from "../../../types/cast.ts";
import { arrayType, type DataType, INT, STRING } from "../../../types/data-type.ts";
import { literal } from "../../../types/value.ts";
import type { ScalarDefinition } from "../../definition.ts";
import {
  argumentAs,
  type Bind,
  call,
  definer,
  invalidArgument,
  mismatch,
  typed,
} from "../define.ts";

/** Refuses all but a map of literal options that are `known`. */
function checkOptions(name: string, options: Bound | undefined, ...known: string[]): void {
  const parts = options?.kind === "call" && options.name === "map" ? options.args : [options];
  for (const [index, part] of options ? parts.entries() : []) {
    if (part?.kind !== "literal" || typeof part.value !== "string" || parts.length % 2 !== 0) {
      throw invalidArgument(`\`${name}\` takes its options as map('name', 'value', …).`);
    }
    const option = part.value.toLowerCase();
    if (index % 2 === 0 && !known.some((each) => each.toLowerCase() === option)) {
      const message = `\`${name}\` has no option ${part.value} here. It has ${known.join(", ")}.`;
      throw new SashframeError("UNSUPPORTED", message);
    }
  }
}

/** The schema comes as a NULL of its type, since only SQL and the API can read a type from text. */
function bindFromJson([text, schema, ...options]: readonly Bound[], name: string): Bound {
  if (!isNested(schema.type)) {
    throw invalidArgument(
      `\`${name}\` takes the schema of a struct, an array or a map as a literal, such as 'id int, tags array<string>'.`,
    );
  }
  if (schema.type.kind === "map" && schema.type.key.kind !== "string") {
    throw invalidArgument("The keys of a map in JSON are strings.");
  }
  checkOptions(name, options[0], "dateFormat", "timestampFormat", "mode");
  return fromJson(argumentAs(name, text, STRING), schema.type, ...options);
}

export function fromJson(text: Bound, type: DataType, ...options: Bound[]): Bound {
  return call("from_json", [text, literal(STRING, typeSql(type)), ...options], type);
}

const bindToJson: Bind = (args, name) => {
  if (!isNested(args[0].type)) {
    throw mismatch(name, "a struct, an array or a map", [args[0]]);
  }
  checkOptions(name, args[1], "dateFormat", "timestampFormat", "ignoreNullFields");
  return call(name, args, STRING);
};

const define = definer("JSON");

export const jsonDefinitions: readonly ScalarDefinition[] = [
  define(
    "get_json_object(json, path)",
    "The text of what a path of `.name`, `['name']`, `[0]` and `[*]` leads to, or NULL.",
    [`get_json_object('{"a": [5, 6]}', '$.a[1]')`, "6"],
    typed([STRING], STRING),
  ),
  define(
    "from_json(json, schema[, options])",
    "The JSON as a struct, an array or a map. What does not fit is NULL, unless the option `mode` is FAILFAST.",
    [`from_json('{"n": 7}', 'n int, s string')`, "{7, null}"],
    bindFromJson,
  ),
  define(
    "to_json(value[, options])",
    "A struct, an array or a map as JSON, without the fields that are NULL.",
    ["to_json(named_struct('n', 7))", '{"n":7}'],
    bindToJson,
  ),
  define(
    "json_array_length(json)",
    "The number of elements, or NULL for what is no JSON array.",
    ["json_array_length('[5, [6, 7]]')", "2"],
    typed([STRING], INT),
  ),
  define(
    "json_object_keys(json)",
    "The keys, or NULL for what is no JSON object.",
    [`json_object_keys('{"b": 1, "a": 2}')`, "[b, a]"],
    typed([STRING], arrayType(STRING)),
  ),
];
