/** Draws tables and schemas as text, in Spark's forms. */

import { valuesOf } from "../../columns/values.ts";
import type { Table } from "../../columns/vector.ts";
import { type DataType, type Field, typeName } from "../../plan/types/data-type.ts";
import { formatValue } from "../../plan/types/text.ts";
import type { TimeZone } from "../../plan/types/time/zone.ts";

const NARROWEST_COLUMN = 3;
const FULL_WIDTH =
  /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFE10-\uFE19\uFE30-\uFE6F\uFF00-\uFF60\uFFE0-\uFFE6]/g;
const ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** The cells that the text takes in a terminal. */
function widthOf(text: string): number {
  return text.length + (text.match(FULL_WIDTH)?.length ?? 0);
}

/** No control character reaches the terminal. */
function cellText(text: string, truncate: number): string {
  const hex = (mark: string): string => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const shown = text.replace(/\p{Cc}/gu, (mark) => ESCAPES[mark] ?? hex(mark));
  if (truncate === 0 || shown.length <= truncate) {
    return shown;
  }
  return truncate < 4 ? shown.slice(0, truncate) : `${shown.slice(0, truncate - 3)}...`;
}

/** The first `rows` rows, with cells cut to `truncate` characters, or left whole for 0. */
export function tableText(table: Table, zone: TimeZone, rows: number, truncate: number): string {
  const columns = table.fields.map(({ name, type }, index) => {
    const values = valuesOf(table.vectors[index]).slice(0, rows);
    const texts = values.map((value) =>
      value === null ? "NULL" : formatValue(type, value, zone, "NULL"),
    );
    const cells = [cellText(name, 0), ...texts.map((text) => cellText(text, truncate))];
    const width = cells.reduce((widest, cell) => Math.max(widest, widthOf(cell)), NARROWEST_COLUMN);
    const padded = cells.map((cell) => {
      const padding = " ".repeat(width - widthOf(cell));
      return truncate > 0 ? padding + cell : cell + padding;
    });
    return { width, padded };
  });
  const rule = `+${columns.map(({ width }) => "-".repeat(width)).join("+")}+`;
  const [heading, ...body] = Array.from(
    { length: Math.min(rows, table.rowCount) + 1 },
    (_, line) => `|${columns.map(({ padded }) => padded[line]).join("|")}|`,
  );
  const note =
    table.rowCount > rows ? [`only showing top ${rows} ${rows === 1 ? "row" : "rows"}`] : [];
  return [rule, heading, rule, ...body, rule, ...note].join("\n");
}

const SCHEMA_NAMES: Partial<Record<DataType["kind"], string>> = {
  tinyint: "byte",
  smallint: "short",
  int: "integer",
  bigint: "long",
  array: "array",
  map: "map",
  struct: "struct",
};

function schemaLines(
  name: string,
  type: DataType,
  indent: string,
  nulls = "nullable = true",
): string[] {
  const line = `${indent}-- ${name}: ${SCHEMA_NAMES[type.kind] ?? typeName(type)}`;
  const head = nulls === "" ? line : `${line} (${nulls})`;
  const inner = `${indent}    |`;
  switch (type.kind) {
    case "struct":
      return [head, ...type.fields.flatMap((field) => schemaLines(field.name, field.type, inner))];
    case "array":
      return [head, ...schemaLines("element", type.element, inner, "containsNull = true")];
    case "map":
      return [
        head,
        ...schemaLines("key", type.key, inner, ""),
        ...schemaLines("value", type.value, inner, "valueContainsNull = true"),
      ];
    default:
      return [head];
  }
}

export function schemaText(fields: readonly Field[]): string {
  return ["root", ...fields.flatMap(({ name, type }) => schemaLines(name, type, " |"))].join("\n");
}
