/**
 * Reduces keys of any ordered type to parts: columns of integers that, compared one after another, order
 * the rows as the keys do. A part is never built whole; it is staged a chunk at a time, in the cache.
 */
import { slice } from "../../../columns/select.ts";
import { bothValid, isValid } from "../../../columns/validity.ts";
import type { FixedVector, StringVector, Vector } from "../../../columns/vector.ts";
import { inChunks } from "../../wasm/chunks.ts";
import type { Pointer, Scratch } from "../../wasm/scratch.ts";
import {
  CHUNK_ROWS,
  NEW_PARTITION,
  NEW_PEERS,
  type OrderKey,
  type Workspace,
} from "../row-order.ts";
import { numberTexts, rankTexts, type TextKeys } from "./dictionary-keys.ts";

type Reading =
  | { readonly kind: "validity" | "value" | "highHalf" }
  | ({ readonly kind: "code" } & Pick<TextKeys, "table" | "count">);

export interface KeyPart {
  readonly vector: Vector;
  readonly reading: Reading;
  /** Whether its keys are i64 rather than i32. */
  readonly wide: boolean;
  readonly descending: boolean;
  /** The break between rows that differ in this part. */
  readonly level: number;
  /** One of its keys. NULLs are given it too, since an earlier part tells them apart. */
  readonly sample: bigint;
}

/** Room for one chunk's keys, with one row more, and their validity. */
export class KeyStage {
  readonly keys: Pointer;
  readonly #bitmap: Pointer;
  readonly #scratch: Scratch;

  constructor(scratch: Scratch) {
    this.#scratch = scratch;
    this.keys = scratch.allocate(16 * (CHUNK_ROWS + 1));
    this.#bitmap = scratch.allocate(CHUNK_ROWS / 8 + 1);
  }

  /** Puts at `keys` the keys of `chunk`, which is some rows of the part's vector. */
  load(
    { reading, wide, sample }: Pick<KeyPart, "reading" | "wide" | "sample">,
    chunk: Vector,
  ): void {
    const { kernels } = this.#scratch;
    const { validity, length } = chunk;
    if (validity) {
      this.#scratch.write(this.#bitmap, validity.subarray(0, (length + 7) >> 3));
    }
    if (reading.kind === "validity") {
      if (!validity) {
        this.#scratch.view(Uint8Array, this.#bitmap, (length + 7) >> 3).fill(0xff);
      }
      kernels.validityKeys(this.#bitmap, length, this.keys);
      return;
    }
    if (reading.kind === "code") {
      this.#scratch.write(this.keys, (chunk as StringVector).codes);
      if (reading.table !== 0) {
        kernels.translateKeys(this.keys, length, reading.table);
      }
    } else {
      this.#loadFixed(chunk as FixedVector, reading.kind === "highHalf");
    }
    if (validity) {
      kernels.fillNullKeys(this.keys, wide, length, this.#bitmap, sample);
    }
  }

  #loadFixed({ values, type, length }: FixedVector, highHalf: boolean): void {
    const { kernels } = this.#scratch;
    if (values.BYTES_PER_ELEMENT < 4) {
      this.#scratch.view(Int32Array, this.keys, length).set(values as Int16Array);
      return;
    }
    this.#scratch.write(this.keys, values);
    if (type.kind === "float") {
      kernels.floatKeys(this.keys, length);
    } else if (type.kind === "double") {
      kernels.doubleKeys(this.keys, length);
    } else if (type.kind === "decimal") {
      kernels.decimalKeys(this.keys, length, highHalf);
    }
  }

  /** The key of one row that is not NULL. */
  keyAt(part: KeyPart, row: number): bigint {
    this.load(part, slice(part.vector, row, row + 1));
    const arrayClass = part.wide ? BigInt64Array : Int32Array;
    return BigInt(this.#scratch.view<ArrayLike<number | bigint>>(arrayClass, this.keys, 1)[0]);
  }
}

function firstValidRow({ validity, length }: Vector): number {
  let row = 0;
  while (row < length && !isValid(validity, row)) {
    row++;
  }
  return row;
}

/** Whether each value is one key, which compares with the keys of any other vector of its type. */
export function hasOneKey(vector: Vector): vector is FixedVector {
  const { layout, type } = vector;
  return layout === "fixed" && !(type.kind === "decimal" && type.precision > 18);
}

/** The keys of `count` rows from `start` on. Those of NULLs are zero. */
export interface StagedKeys {
  readonly keys: Pointer;
  readonly wide: boolean;
  readonly start: number;
  readonly count: number;
}

/** Shows `read` all the keys of a vector that has one for each value, a chunk at a time. */
export function stageKeys(
  vector: FixedVector,
  { scratch, task }: Workspace,
  read: (staged: StagedKeys) => void,
): Promise<void> {
  const wide = vector.values.BYTES_PER_ELEMENT === 8;
  return scratch.scope(() => {
    const stage = new KeyStage(scratch);
    const readChunk = (start: number, end: number): void => {
      stage.load({ reading: { kind: "value" }, wide, sample: 0n }, slice(vector, start, end));
      read({ keys: stage.keys, wide, start, count: end - start });
    };
    return inChunks(vector.length, task, readChunk, CHUNK_ROWS);
  });
}

type Source = Pick<KeyPart, "vector" | "reading" | "wide">;

async function valueSources(
  vector: FixedVector | StringVector,
  level: number,
  workspace: Workspace,
): Promise<Source[]> {
  if (vector.layout === "fixed") {
    const wide = vector.values.BYTES_PER_ELEMENT === 8;
    const value: Source = { vector, wide, reading: { kind: "value" } };
    const highHalf: Source = { vector, wide, reading: { kind: "highHalf" } };
    return hasOneKey(vector) ? [value] : [highHalf, value];
  }
  const keysOfTexts = level === NEW_PARTITION ? numberTexts : rankTexts;
  const { vector: texts, table, count } = await keysOfTexts(vector, workspace);
  return [{ vector: texts, wide: false, reading: { kind: "code", table, count } }];
}

async function partsOfKey(
  { vector, descending, nullsFirst }: OrderKey,
  level: number,
  stage: KeyStage,
  workspace: Workspace,
): Promise<KeyPart[]> {
  const sampleRow = firstValidRow(vector);
  if (sampleRow === vector.length) {
    return [];
  }
  const parts: KeyPart[] = [];
  if (vector.validity) {
    const { type, length, validity } = vector;
    parts.push({
      vector: { layout: "struct", type, length, validity, fields: [] },
      reading: { kind: "validity" },
      wide: false,
      descending: !nullsFirst,
      level,
      sample: 1n,
    });
  }
  if (vector.layout === "struct") {
    for (const field of vector.fields) {
      const inner = { ...field, validity: bothValid(field.validity, vector.validity) };
      // Inside a struct NULL is the least value, whichever way the key runs.
      const key = { vector: inner, descending, nullsFirst: !descending };
      parts.push(...(await partsOfKey(key, level, stage, workspace)));
    }
    return parts;
  }
  if (vector.layout === "list") {
    throw new TypeError("lists must be made texts before they are keys");
  }
  for (const source of await valueSources(vector, level, workspace)) {
    const part = { ...source, descending, level, sample: 0n };
    parts.push({ ...part, sample: stage.keyAt(part, sampleRow) });
  }
  return parts;
}

/** The parts of keys that hold no list. Partition keys take any order that groups them. */
export async function flatKeyPartsOf(
  partitionKeys: readonly Vector[],
  orderKeys: readonly OrderKey[],
  stage: KeyStage,
  workspace: Workspace,
): Promise<KeyPart[]> {
  const parts: KeyPart[] = [];
  for (const vector of partitionKeys) {
    const key = { vector, descending: false, nullsFirst: true };
    parts.push(...(await partsOfKey(key, NEW_PARTITION, stage, workspace)));
  }
  for (const key of orderKeys) {
    parts.push(...(await partsOfKey(key, NEW_PEERS, stage, workspace)));
  }
  return parts;
}
