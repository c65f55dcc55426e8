/** Works out what the options say about each column. */

import { SashframeError } from "../../plan/errors.ts";
import { didYouMean } from "../../plan/suggest.ts";
import { DATE, type DataType, STRING, TIMESTAMP } from "../../plan/types/data-type.ts";
import { requireZone, type TimeZone } from "../../plan/types/time/zone.ts";
import type {
  DateOrder,
  DecimalSeparator,
  DeclaredSchema,
  EpochUnit,
  PerColumn,
  ReadSettings,
} from "../../protocol/files.ts";
import { counted } from "../file-content.ts";

export interface ColumnSettings {
  readonly name: string;
  /** Undefined where it is to be detected. */
  readonly type?: DataType;
  readonly dateFormat?: string;
  readonly timestampFormat?: string;
  readonly dateOrder?: DateOrder;
  readonly decimalSeparator?: DecimalSeparator;
  readonly epochUnit?: EpochUnit;
  /** That of times which name none. */
  readonly zone: TimeZone;
  /** Whether the file marks it as text. Only an option on how to read values overrules that. */
  readonly isText?: boolean;
}

function positionOf(name: string, names: readonly string[]): number {
  const exact = names.indexOf(name);
  return exact >= 0
    ? exact
    : names.findIndex((other) => other.toLowerCase() === name.toLowerCase());
}

function byPosition<Setting>(
  option: string,
  entries: readonly (readonly [string, Setting])[],
  names: readonly string[],
): Map<number, Setting> {
  const positioned = entries.map(([name, setting]): [number, Setting] => {
    const position = positionOf(name, names);
    if (position < 0) {
      const advice = didYouMean(name, names) || ` It has ${names.slice(0, 20).join(", ")}.`;
      const message = `The option \`${option}\` names \`${name}\`, and the file has no such column.${advice}`;
      throw new SashframeError("UNKNOWN_COLUMN", message, { column: name, option });
    }
    return [position, setting];
  });
  return new Map(positioned);
}

function lookup<Setting extends string>(
  option: string,
  given: PerColumn<Setting> | undefined,
  names: readonly string[],
): (position: number) => Setting | undefined {
  if (typeof given !== "object") {
    return () => given;
  }
  const settings = byPosition(option, Object.entries(given), names);
  return (position) => settings.get(position);
}

/** DDL that lists every column under names of its own renames them in order, as in Spark. */
export function namesUnder(
  schema: DeclaredSchema | undefined,
  names: readonly string[],
): readonly string[] {
  const isKnown = schema?.fields.map(({ name }) => positionOf(name, names) >= 0) ?? [];
  if (!schema?.ordered || isKnown.every(Boolean)) {
    return names;
  }
  if (schema.fields.length !== names.length) {
    const unknown = schema.fields[isKnown.indexOf(false)].name;
    throw new SashframeError(
      "UNKNOWN_COLUMN",
      `The schema names \`${unknown}\`, and the file has no such column.${didYouMean(unknown, names)} To rename them in order, list all ${counted(names.length, "column")}.`,
      { column: unknown, option: "schema" },
    );
  }
  const moved = schema.fields.find(({ name }, at) => isKnown[at] && positionOf(name, names) !== at);
  if (moved) {
    const message = `The schema renames the columns in order, but \`${moved.name}\` stands elsewhere in the file (${names.join(", ")}). Use the file's names or its order.`;
    throw new SashframeError("INVALID_ARGUMENT", message, { column: moved.name, option: "schema" });
  }
  return schema.fields.map(({ name }) => name);
}

export function columnSettings(names: readonly string[], settings: ReadSettings): ColumnSettings[] {
  const declared = (settings.schema?.fields ?? []).map(({ name, type }) => [name, type] as const);
  const types = byPosition("schema", declared, names);
  const dateFormat = lookup("dateFormat", settings.dateFormat, names);
  const timestampFormat = lookup("timestampFormat", settings.timestampFormat, names);
  const dateOrder = lookup("dateOrder", settings.dateOrder, names);
  const decimalSeparator = lookup("decimalSeparator", settings.decimalSeparator, names);
  const epochUnit = lookup("epochUnit", settings.epochUnit, names);
  const zone = requireZone(settings.timeZone);
  // A format given for a column by name says what the column holds.
  const impliedType = (position: number): DataType | undefined => {
    if (typeof settings.timestampFormat === "object" && timestampFormat(position)) {
      return TIMESTAMP;
    }
    if (typeof settings.epochUnit === "object" && epochUnit(position)) {
      return TIMESTAMP;
    }
    if (typeof settings.dateFormat === "object" && dateFormat(position)) {
      return hasClock(dateFormat(position)) ? TIMESTAMP : DATE;
    }
    return settings.inferSchema === false ? STRING : undefined;
  };
  return names.map((name, position) => {
    const type = types.get(position) ?? impliedType(position);
    const pattern = dateFormat(position);
    // A date format with a time of day would otherwise drop it.
    const isTimed = hasClock(pattern) && type?.kind !== "date";
    return {
      name,
      type,
      dateFormat: isTimed ? undefined : pattern,
      timestampFormat: timestampFormat(position) ?? (isTimed ? pattern : undefined),
      dateOrder: dateOrder(position),
      decimalSeparator: decimalSeparator(position),
      epochUnit: epochUnit(position),
      zone,
    };
  });
}

function hasClock(pattern = ""): boolean {
  return /[HhKk]/.test(pattern.replace(/'[^']*'/g, ""));
}
