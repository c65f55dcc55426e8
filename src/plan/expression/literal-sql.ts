/** Writes names, types and constants as Spark SQL that means exactly them. */

import { ONE_DAY } from "../types/calendar.ts";
import { type DataType, elementType, typeName } from "../types/data-type.ts";
import { formatValue } from "../types/text.ts";
import { formatInstant } from "../types/time/timestamp-text.ts";
import { requireZone } from "../types/time/zone.ts";
import { type Literal, literal, type Value } from "../types/value.ts";

/** Words that would be read as syntax, or as a value, where a name is meant. */
const RESERVED = new Set(
  `all and anti any array as asc between both by case cast collate cross cube current current_date
  current_time current_timestamp current_user desc distinct div else end escape except exists false fetch
  filter for from full group having ilike in inner intersect interval into is join lateral leading left
  like limit minus natural not null offset on only or order outer over partition qualify right rlike rollup
  select semi session_user some table then to trailing true union user using values when where window
  with`.split(/\s+/),
);

export function quoteName(name: string): string {
  const isPlain = /^[a-z_]\w*$/i.test(name) && !RESERVED.has(name.toLowerCase());
  return isPlain ? name : `\`${name.replaceAll("`", "``")}\``;
}

const ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", "\0": "\\u0000" };

/** The backslash in `$\{` keeps Spark from substituting a variable. */
function stringSql(text: string): string {
  const escaped = text.replace(/['\\\n\r\t\0]|(?<=\$)\{/g, (mark) => ESCAPES[mark] ?? `\\${mark}`);
  return `'${escaped}'`;
}

export function typeSql(type: DataType): string {
  switch (type.kind) {
    case "array":
      return `ARRAY<${typeSql(type.element)}>`;
    case "map":
      return `MAP<${typeSql(type.key)}, ${typeSql(type.value)}>`;
    case "struct": {
      const fields = type.fields.map((field) => `${quoteName(field.name)}: ${typeSql(field.type)}`);
      return `STRUCT<${fields.join(", ")}>`;
    }
    default:
      return typeName(type).toUpperCase();
  }
}

function calendarIntervalSql(months: number, micros: bigint): string {
  const days = micros / ONE_DAY;
  const rest = micros % ONE_DAY;
  const time = rest % 1_000_000n === 0n ? `${rest / 1_000_000n} seconds` : `${rest} microseconds`;
  const parts = [`${months} months`, `${days} days`, time].filter((part) => !part.startsWith("0 "));
  return `INTERVAL '${parts.join(" ") || "0 days"}'`;
}

/** Spark reads the precision and scale of a decimal literal off its digits. */
function decimalSql(text: string, type: DataType): string {
  const digits = Math.max(text.replace(/^-?0?|\./g, "").length, 1);
  const isNatural = type.kind === "decimal" && type.precision === digits && !/E/i.test(text);
  if (!isNatural) {
    return `CAST(${text}BD AS ${typeSql(type)})`;
  }
  return text.includes(".") ? text : `${text}BD`;
}

function nestedSql(type: DataType, parts: readonly Value[], zone?: string): string {
  const partSql = (partType: DataType, value: Value): string =>
    literalSql({ ...literal(partType, value), zone });
  if (type.kind === "struct") {
    const fields = type.fields.map(
      (field, index) => `${stringSql(field.name)}, ${partSql(field.type, parts[index])}`,
    );
    return `named_struct(${fields.join(", ")})`;
  }
  if (type.kind === "map" && parts.length > 0) {
    const entries = (parts as readonly (readonly Value[])[]).flatMap(([key, value]) => [
      partSql(type.key, key),
      partSql(type.value, value),
    ]);
    return `map(${entries.join(", ")})`;
  }
  if (type.kind === "array" && parts.length > 0) {
    return `array(${parts.map((part) => partSql(elementType(type), part)).join(", ")})`;
  }
  return `CAST(${type.kind}() AS ${typeSql(type)})`;
}

export function literalSql({ type, value, zone }: Literal): string {
  if (value === null) {
    return type.kind === "void" ? "NULL" : `CAST(NULL AS ${typeSql(type)})`;
  }
  switch (type.kind) {
    case "void":
    case "boolean":
    case "int":
      return String(value);
    case "tinyint":
      return `${value}Y`;
    case "smallint":
      return `${value}S`;
    case "bigint":
      return `${value}L`;
    case "float":
    case "double": {
      const text = formatValue(type, value);
      const isPlain = Number.isFinite(value) && !Object.is(value, -0);
      const suffix = type.kind === "float" ? "F" : "D";
      return isPlain ? `${text}${suffix}` : `CAST('${text}' AS ${typeSql(type)})`;
    }
    case "decimal":
      return decimalSql(formatValue(type, value), type);
    case "string":
      return stringSql(value as string);
    case "date":
      return `DATE '${formatValue(type, value)}'`;
    case "timestamp":
      return `TIMESTAMP '${zone ? formatInstant(value as bigint, requireZone(zone)) : formatValue(type, value)}'`;
    case "dayTimeInterval":
    case "yearMonthInterval":
      return formatValue(type, value);
    case "calendarInterval":
      return calendarIntervalSql(...(value as [number, bigint]));
    case "array":
    case "map":
    case "struct":
      return nestedSql(type, value as readonly Value[], zone);
  }
}
