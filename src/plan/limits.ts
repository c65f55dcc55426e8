/** The sizes past which work is refused before it starts. */
import { SashframeError } from "./errors.ts";
import type { DataType } from "./types/data-type.ts";

/** Rows in any table or intermediate result, and elements in any array column. */
export const MAX_ROWS = 200_000_000;

/** Bytes of a file, before or after decompression, and of one column's text. */
export const MAX_BYTES = 2_000_000_000;

/** Bytes of one text that a function makes. One pass over such a text takes a fraction of a second. */
export const MAX_TEXT_BYTES = 50_000_000;

/** How often a recursive query may repeat, unless it says otherwise, and how many rows it may give. */
export const DEFAULT_RECURSION_LEVELS = 10_000;
export const MAX_RECURSION_ROWS = 10_000_000;

/** Levels of nesting in one expression, type or query. */
export const MAX_NESTING = 256;

/** Refuses `what` (such as "The cross join") if it would have more rows than a table can hold. */
export function checkRowCount(rows: number, what: string): void {
  if (rows > MAX_ROWS) {
    const count = rows.toLocaleString("en-US");
    const limit = MAX_ROWS.toLocaleString("en-US");
    throw new SashframeError(
      "LIMIT_EXCEEDED",
      `${what} would have ${count} rows, and the limit is ${limit}. Filter or limit the input first.`,
    );
  }
}

/** Fields in one column's type, at all levels. Nesting a struct in itself twice doubles them. */
const MAX_FIELDS = 1_000_000;

interface TypeSize {
  readonly depth: number;
  readonly fields: number;
}

const typeSizes = new WeakMap<DataType, TypeSize>();

function partsOf(type: DataType): readonly DataType[] {
  if (type.kind === "struct") {
    return type.fields.map((field) => field.type);
  }
  if (type.kind === "map") {
    return [type.key, type.value];
  }
  return type.kind === "array" ? [type.element] : [];
}

function sizeOf(type: DataType): TypeSize {
  let size = typeSizes.get(type);
  if (!size) {
    const parts = partsOf(type).map(sizeOf);
    size = {
      depth: parts.reduce((deepest, part) => Math.max(deepest, part.depth + 1), 0),
      fields: parts.reduce((sum, part) => sum + part.fields + 1, 0),
    };
    typeSizes.set(type, size);
  }
  return size;
}

/** Refuses a column whose type has grown, step by step, too deep or too large to walk by recursion. */
export function checkColumnType(type: DataType): void {
  const { depth, fields } = sizeOf(type);
  if (depth > MAX_NESTING || fields > MAX_FIELDS) {
    throw new SashframeError(
      "LIMIT_EXCEEDED",
      `A column's type may nest ${MAX_NESTING} levels deep and have ${MAX_FIELDS.toLocaleString("en-US")} fields. Flatten it first.`,
    );
  }
}
