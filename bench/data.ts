/** The benchmark's table, seeded, in its plain shape and in shapes that vary one thing. */
import * as arrow from "apache-arrow";

export type ColumnName = "id" | "g" | "t" | "k" | "x";

export const COLUMN_NAMES: readonly ColumnName[] = ["id", "g", "t", "k", "x"];

export type Shape =
  | "plain"
  | "10% nulls"
  | "string partition keys"
  | "timestamp order keys"
  | "1 partition"
  | "3,000 partitions"
  | "200,000 partitions"
  | "skewed partitions"
  | "rising values"
  | "falling values"
  | "constant values";

export interface TableSpec {
  readonly rows: number;
  readonly shape: Shape;
  /** All of them, unless told. */
  readonly columns?: readonly ColumnName[];
}

/** Numbers from 0 up to 1, from two steps of Marsaglia's 32-bit xorshift. */
export function randomNumbers(seed: number): () => number {
  let state = Math.imul(seed, 0x9e3779b1);
  const next = (): number => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 0;
  };
  return () => (next() * 2 ** 21 + (next() >>> 11)) / 2 ** 53;
}

function shuffled(values: Int32Array, random: () => number): Int32Array {
  for (let row = values.length - 1; row > 0; row--) {
    const other = Math.floor(random() * (row + 1));
    const value = values[row];
    values[row] = values[other];
    values[other] = value;
  }
  return values;
}

function groupOf(shape: Shape, uniform: number): number {
  switch (shape) {
    case "1 partition":
      return 0;
    case "3,000 partitions":
      return uniform * 3000;
    case "200,000 partitions":
      return uniform * 200_000;
    case "skewed partitions":
      // The largest of the thousand has half the rows.
      return uniform ** 10 * 1000;
    default:
      return uniform * 1000;
  }
}

export function numbersOf(name: ColumnName, { rows, shape }: TableSpec): Int32Array | Float64Array {
  const random = randomNumbers(COLUMN_NAMES.indexOf(name) + 1);
  switch (name) {
    case "id":
      return new Int32Array(rows).map((_, row) => row);
    case "g":
      return new Int32Array(rows).map(() => groupOf(shape, random()));
    case "t": {
      const multiples = new Int32Array(rows).map((_, row) => 4 * row);
      return shuffled(multiples, random);
    }
    case "k":
      return new Int32Array(rows).map(() => random() * 500);
    case "x": {
      const values = new Float64Array(rows).map(() => random() * 1000);
      if (shape === "rising values" || shape === "falling values") {
        return shape === "rising values" ? values.sort() : values.sort().reverse();
      }
      return shape === "constant values" ? values.fill(1.5) : values;
    }
  }
}

function oneInTenNull(rows: number, seed: number): Uint8Array {
  const random = randomNumbers(seed);
  const bitmap = new Uint8Array(Math.ceil(rows / 8));
  for (let row = 0; row < rows; row++) {
    bitmap[row >> 3] |= random() < 0.1 ? 0 : 1 << (row & 7);
  }
  return bitmap;
}

const FIRST_SECOND = Date.UTC(2024, 0, 1) / 1000;

function vectorOf(name: ColumnName, spec: TableSpec): arrow.Vector {
  const values = numbersOf(name, spec);
  const isOrderKey = name === "id" || name === "t";
  if (spec.shape === "string partition keys" && name === "g") {
    const texts = Array.from(values, (group) => `store number ${group}`);
    return arrow.vectorFromArray(texts, new arrow.Utf8());
  }
  if (spec.shape === "timestamp order keys" && isOrderKey) {
    const data = BigInt64Array.from(values, (second) => BigInt((FIRST_SECOND + second) * 1e6));
    return arrow.makeVector(arrow.makeData({ type: new arrow.TimestampMicrosecond(), data }));
  }
  // Order keys stay unique, since engines may break ties differently.
  const hasNulls = spec.shape === "10% nulls" && !isOrderKey;
  const nullBitmap = hasNulls ? oneInTenNull(spec.rows, name.charCodeAt(0)) : undefined;
  return values instanceof Int32Array
    ? arrow.makeVector(arrow.makeData({ type: new arrow.Int32(), data: values, nullBitmap }))
    : arrow.makeVector(arrow.makeData({ type: new arrow.Float64(), data: values, nullBitmap }));
}

export function tableOf(spec: TableSpec): arrow.Table {
  const names = spec.columns ?? COLUMN_NAMES;
  return new arrow.Table(Object.fromEntries(names.map((name) => [name, vectorOf(name, spec)])));
}

/** The plain table as CSV, with `x` to four places: 31 MB for a million rows. */
export function csvOf(rows: number): Uint8Array {
  const [id, g, t, k, x] = COLUMN_NAMES.map((name) => numbersOf(name, { rows, shape: "plain" }));
  const lines = Array.from(
    id,
    (row) => `${row},${g[row]},${t[row]},${k[row]},${x[row].toFixed(4)}`,
  );
  return new TextEncoder().encode(`${COLUMN_NAMES.join(",")}\n${lines.join("\n")}\n`);
}
