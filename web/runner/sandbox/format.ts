/** Prints values for the console, much as Node does. */
import { Column, DataFrame } from "sashframe";

const MAX_DEPTH = 4;
const MAX_ITEMS = 100;
const LINE_WIDTH = 80;

export function formatArguments(values: readonly unknown[]): string {
  return values.map((value) => (typeof value === "string" ? value : format(value, 0))).join(" ");
}

function format(value: unknown, depth: number): string {
  switch (typeof value) {
    case "string":
      return JSON.stringify(value);
    case "bigint":
      return `${value}n`;
    case "function":
      return `[Function ${value.name || "(anonymous)"}]`;
    case "object":
      return value === null ? "null" : formatObject(value, depth);
    default:
      return String(value);
  }
}

function formatObject(value: object, depth: number): string {
  if (value instanceof DataFrame) {
    return `DataFrame[${value.dtypes.map(([name, type]) => `${name}: ${type}`).join(", ")}]`;
  }
  if (value instanceof Column || value instanceof Error || value instanceof RegExp) {
    return String(value);
  }
  if (value instanceof Date) {
    return value.toJSON() ?? "Invalid Date";
  }
  if (value instanceof Promise) {
    return "Promise (use await to get its value)";
  }
  if (depth > MAX_DEPTH) {
    return "…";
  }
  if (Symbol.iterator in value) {
    const label = Array.isArray(value) ? "" : `${value.constructor?.name} `;
    const items = firstItems(value as Iterable<unknown>, (item) => format(item, depth + 1));
    return label + enclose("[", items, "]");
  }
  const entries = firstItems(Object.entries(value), ([key, item]) => {
    return `${/^[\w$]+$/.test(key) ? key : JSON.stringify(key)}: ${format(item, depth + 1)}`;
  });
  return enclose("{", entries, "}");
}

function firstItems<Item>(items: Iterable<Item>, print: (item: Item) => string): string[] {
  const printed: string[] = [];
  for (const item of items) {
    if (printed.length === MAX_ITEMS) {
      return [...printed, "… and more"];
    }
    printed.push(print(item));
  }
  return printed;
}

function enclose(open: string, items: readonly string[], close: string): string {
  const line = items.length === 0 ? open + close : `${open} ${items.join(", ")} ${close}`;
  if (line.length <= LINE_WIDTH && !line.includes("\n")) {
    return line;
  }
  return `${open}\n  ${items.join(",\n").replaceAll("\n", "\n  ")}\n${close}`;
}
