/** Functions that read and write JSON text. */
import { SashframeError } from "../../../plan/errors.ts";
import { describeValue } from "../../../plan/types/cast.ts";
import { STRING, typeName } from "../../../plan/types/data-type.ts";
import { compilePattern } from "../../../plan/types/datetime-pattern.ts";
import { type TimeZone, UTC } from "../../../plan/types/time/zone.ts";
import type { Value } from "../../../plan/types/value.ts";
import { type Implementation, type Implementations, type Node, valueOfConstant } from "../node.ts";
import { byRule, byValue, compiledOnce, invalidValue } from "../strict.ts";
import { parseJson } from "./parse.ts";
import { parsePath, textAtPath } from "./paths.ts";
import { fromJson, type JsonSettings, jsonWriter } from "./typed.ts";

function settingsOf(options: Node | undefined, zone: TimeZone): JsonSettings {
  const entries = (options ? valueOfConstant(options) : []) as string[][];
  const given = new Map(entries.map(([name, value]) => [name.toLowerCase(), value]));
  const [date, timestamp] = [given.get("dateformat"), given.get("timestampformat")];
  const mode = given.get("mode")?.toUpperCase() ?? "PERMISSIVE";
  if (mode !== "PERMISSIVE" && mode !== "FAILFAST") {
    throw invalidValue(`The mode of \`from_json\` is PERMISSIVE or FAILFAST, not ${mode}.`);
  }
  return {
    zone,
    datePattern: date ? compilePattern(date) : undefined,
    timestampPattern: timestamp ? compilePattern(timestamp, zone) : undefined,
    keepsNullFields: given.get("ignorenullfields")?.toLowerCase() === "false",
    isStrict: mode === "FAILFAST",
  };
}

const reading: Implementation = ([text, _schema, options], type, zone = UTC) => {
  const settings = settingsOf(options, zone);
  const ofStructs = type.kind === "array" && type.element.kind === "struct";
  const exact = (source: string): Value => {
    if (!/\S/.test(source)) {
      return null;
    }
    // As in Spark, one object may stand for an array of it, and a lone null is malformed.
    const json = parseJson(source) ?? undefined;
    const root = ofStructs && json instanceof Map ? [json] : json;
    const value = root === undefined ? undefined : fromJson(root, type, settings);
    if (value === undefined && settings.isStrict) {
      const message = `The text ${describeValue(STRING, source)} is no JSON of the type ${typeName(type)}. Leave out FAILFAST to get NULL instead.`;
      throw new SashframeError("INVALID_CAST", message, { value: source });
    }
    return value ?? (type.kind === "struct" ? type.fields.map(() => null) : null);
  };
  return byRule([text], type, { exact });
};

const writing: Implementation = ([value, options], type, zone = UTC) =>
  byRule([value], type, { exact: jsonWriter(value.type, settingsOf(options, zone)) });

const atPath: Implementation = (args, type) => {
  const pathOf = compiledOnce(parsePath);
  const exact = (text: string, written: string): Value => {
    const path = pathOf(written);
    const json = parseJson(text);
    return path && json !== undefined ? textAtPath(json, path) : null;
  };
  return byRule(args, type, { exact });
};

export const jsonFunctions: Implementations = {
  get_json_object: atPath,
  from_json: reading,
  to_json: writing,
  json_array_length: byValue((text: string) => {
    const json = parseJson(text);
    return Array.isArray(json) ? json.length : null;
  }),
  json_object_keys: byValue((text: string) => {
    const json = parseJson(text);
    return json instanceof Map ? [...json.keys()] : null;
  }),
};
