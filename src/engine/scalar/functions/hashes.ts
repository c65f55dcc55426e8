/** Spark's own hashes. Each value's bytes are hashed with the hash so far as the seed, and NULL is skipped. */
import { isValid } from "../../../columns/validity.ts";
import { bytesOf, decimalAt, type FixedVector, type Vector } from "../../../columns/vector.ts";
import { xxhash64 } from "../../../io/compression/xxhash64.ts";
import { isFloating } from "../../../plan/types/data-type.ts";
import type { Implementation, Implementations } from "../node.ts";
import { Output } from "../output.ts";
import { isDue, resumable, type Work } from "../work.ts";
import { murmur } from "./murmur.ts";

/** A decimal of more digits is hashed as Java's BigInteger writes it. */
const LONG_DIGITS = 18;
const UNITS_PER_VALUE = 32;

/** In as few bytes as hold it with its sign, the highest first. */
function bigEndian(digits: bigint): Uint8Array {
  let length = 1;
  while (BigInt.asIntN(8 * length, digits) !== digits) {
    length++;
  }
  return Uint8Array.from({ length }, (_, at) =>
    Number((digits >> BigInt(8 * (length - 1 - at))) & 255n),
  );
}

function fixedBytes({ type, values }: FixedVector): (row: number) => Uint8Array {
  if (type.kind === "decimal" && type.precision > LONG_DIGITS) {
    return (row) => bigEndian(decimalAt(values as BigInt64Array, row));
  }
  const slots = type.kind === "decimal" ? 2 : 1;
  const word = values.BYTES_PER_ELEMENT < 4 ? new Int32Array(1) : values.slice(0, 1);
  const bytes = bytesOf(word);
  return (row) => {
    const value = values[slots * row];
    // -0 counts as 0, and every NaN as one.
    word[0] = isFloating(type) ? (Number.isNaN(value) ? Number.NaN : (value as number) + 0) : value;
    return bytes;
  };
}

/** Gives the bytes of each value in some rows, in order. Each lasts until the next. */
type Parts = (start: number, end: number) => Iterable<Uint8Array>;

function partsOf(vector: Vector): Parts {
  const { validity } = vector;
  const ofRow = rowParts(vector);
  return function* (start, end) {
    for (let row = start; row < end; row++) {
      if (isValid(validity, row)) {
        yield* ofRow(row);
      }
    }
  };
}

function rowParts(vector: Vector): (row: number) => Iterable<Uint8Array> {
  switch (vector.layout) {
    case "fixed": {
      const bytesAt = fixedBytes(vector);
      return (row) => [bytesAt(row)];
    }
    case "string": {
      const { offsets, bytes } = vector.dictionary;
      const { codes } = vector;
      return (row) => [bytes.subarray(offsets[codes[row]], offsets[codes[row] + 1])];
    }
    case "list": {
      const elements = partsOf(vector.elements);
      return (row) => elements(vector.offsets[row], vector.offsets[row + 1]);
    }
    case "struct":
      return fieldParts(vector.fields);
  }
}

function fieldParts(vectors: readonly Vector[]): (row: number) => Iterable<Uint8Array> {
  const fields = vectors.map(partsOf);
  return function* (row) {
    for (const field of fields) {
      yield* field(row, row + 1);
    }
  };
}

function hashing<Hash extends number | bigint>(
  seed: Hash,
  next: (bytes: Uint8Array, hash: Hash) => Hash | Work<Hash>,
): Implementation {
  return (args, type) => {
    const output = new Output(type);
    return resumable(function* (chunk) {
      const partsAt = fieldParts(args.map((arg) => arg.run(chunk)));
      output.begin(chunk.length);
      for (let row = 0; row < chunk.length; row++) {
        let hash = seed;
        for (const bytes of partsAt(row)) {
          const step = next(bytes, hash);
          hash = typeof step === "object" ? yield* step : step;
          if (isDue(UNITS_PER_VALUE + bytes.length)) {
            yield;
          }
        }
        output.set(row, hash);
      }
      return output.finish();
    });
  };
}

export const hashFunctions: Implementations = {
  hash: hashing<number>(42, murmur),
  xxhash64: hashing<bigint>(42n, xxhash64),
};
