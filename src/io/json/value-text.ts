/** Values as text files hold them: ISO 8601 times, every digit of a number, and JSON for what is nested. */
import type { DataType } from "../../plan/types/data-type.ts";
import { formatValue, shortestFloat } from "../../plan/types/text.ts";
import type { Value } from "../../plan/types/value.ts";
import type { Task } from "../../protocol/task.ts";
import type { ByteBuilder } from "../byte-builder.ts";
import { advance } from "../file-content.ts";

export type TextWriter = (value: Value) => string;

/** A whole number keeps its ".0", so that the column reads back as floating-point. */
function doubleText(value: number): string {
  const text = Object.is(value, -0) ? "-0" : String(value);
  return Number.isInteger(value) && !text.includes("e") ? `${text}.0` : text;
}

/** For values that are not NULL. */
export function textWriter(type: DataType): TextWriter {
  switch (type.kind) {
    case "double":
      return (value) => doubleText(value as number);
    case "float":
      return (value) => doubleText(shortestFloat(value as number));
    case "timestamp":
      return (value) => `${formatValue(type, value).replace(" ", "T")}Z`;
    case "boolean":
    case "int":
    case "bigint":
    case "string":
      return String;
    case "array":
    case "struct":
    case "map":
      return jsonWriter(type);
    default:
      return (value) => formatValue(type, value);
  }
}

function presentJsonWriter(type: DataType): TextWriter {
  switch (type.kind) {
    case "array": {
      const element = jsonWriter(type.element);
      return (value) => `[${(value as Value[]).map(element).join(",")}]`;
    }
    case "struct": {
      const keys = type.fields.map(({ name }) => `${JSON.stringify(name)}:`);
      const parts = type.fields.map((field) => jsonWriter(field.type));
      return (value) =>
        `{${(value as Value[]).map((part, at) => keys[at] + parts[at](part)).join(",")}}`;
    }
    case "map": {
      const key = textWriter(type.key);
      const item = jsonWriter(type.value);
      const entry = ([name, part]: Value[]): string => `${JSON.stringify(key(name))}:${item(part)}`;
      return (value) => `{${(value as Value[][]).map(entry).join(",")}}`;
    }
    case "float":
    case "double": {
      // JSON has no NaN or Infinity; Spark writes them as strings.
      const text = textWriter(type);
      return (value) => (Number.isFinite(value) ? text(value) : `"${value}"`);
    }
    case "boolean":
    case "tinyint":
    case "smallint":
    case "int":
    case "bigint":
    case "decimal":
      return textWriter(type);
    default: {
      const text = textWriter(type);
      return (value) => JSON.stringify(text(value));
    }
  }
}

export function jsonWriter(type: DataType): TextWriter {
  const write = presentJsonWriter(type);
  return (value) => (value === null ? "null" : write(value));
}

const CHARACTERS_PER_STEP = 1 << 16;

export async function appendRows(
  output: ByteBuilder,
  rowCount: number,
  rowText: (row: number) => string,
  task: Task,
): Promise<void> {
  for (let row = 0; row < rowCount; ) {
    let text = "";
    while (row < rowCount && text.length < CHARACTERS_PER_STEP) {
      text += rowText(row++);
    }
    output.appendText(text);
    await advance(task, "Writing rows", row / rowCount);
  }
}
