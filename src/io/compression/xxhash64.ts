/** XXH64: the checksum of Zstandard's frames, and one of Spark's hashes. */
import { dataViewOf } from "../byte-builder.ts";

const PRIME_1 = 0x9e3779b185ebca87n;
const PRIME_2 = 0xc2b2ae3d27d4eb4fn;
const PRIME_3 = 0x165667b19e3779f9n;
const PRIME_4 = 0x85ebca77c2b2ae63n;
const PRIME_5 = 0x27d4eb2f165667c5n;
const STRIPE_BYTES = 32;
const STEP_BYTES = 1 << 17;

function wrapped(value: bigint): bigint {
  return BigInt.asUintN(64, value);
}

function rotated(value: bigint, bits: bigint): bigint {
  return wrapped(value << bits) | (wrapped(value) >> (64n - bits));
}

/** Written so that engines keep it in 64-bit registers. */
function round(lane: bigint, word: bigint): bigint {
  const sum = BigInt.asUintN(64, lane + word * PRIME_2);
  return BigInt.asUintN(64, ((sum << 31n) | (sum >> 33n)) * PRIME_1);
}

function absorb(lanes: BigUint64Array, stripes: Uint8Array): void {
  const words = new BigUint64Array(stripes.slice().buffer);
  for (let index = 0; index < words.length; index++) {
    lanes[index & 3] = round(lanes[index & 3], words[index]);
  }
}

function merged([first, second, third, fourth]: BigUint64Array): bigint {
  const sum = rotated(first, 1n) + rotated(second, 7n) + rotated(third, 12n) + rotated(fourth, 18n);
  return [first, second, third, fourth].reduce(
    (hash, lane) => (hash ^ round(0n, lane)) * PRIME_1 + PRIME_4,
    sum,
  );
}

/** Takes in the bytes after the last stripe, and mixes the bits. */
function finished(start: bigint, tail: DataView): bigint {
  let hash = start;
  let at = 0;
  for (; at + 8 <= tail.byteLength; at += 8) {
    hash = rotated(hash ^ round(0n, tail.getBigUint64(at, true)), 27n) * PRIME_1 + PRIME_4;
  }
  for (; at + 4 <= tail.byteLength; at += 4) {
    hash = rotated(hash ^ (BigInt(tail.getUint32(at, true)) * PRIME_1), 23n) * PRIME_2 + PRIME_3;
  }
  for (; at < tail.byteLength; at++) {
    hash = rotated(hash ^ (BigInt(tail.getUint8(at)) * PRIME_5), 11n) * PRIME_1;
  }
  hash = wrapped(hash);
  hash = wrapped((hash ^ (hash >> 33n)) * PRIME_2);
  hash = wrapped((hash ^ (hash >> 29n)) * PRIME_3);
  return hash ^ (hash >> 32n);
}

/** Pauses now and then, and returns the hash. */
export function* xxhash64(bytes: Uint8Array, seed = 0n): Generator<void, bigint> {
  const lanes = BigUint64Array.of(seed + PRIME_1 + PRIME_2, seed + PRIME_2, seed, seed - PRIME_1);
  const stripes = bytes.subarray(0, bytes.length - (bytes.length % STRIPE_BYTES));
  for (let start = 0; start < stripes.length; start += STEP_BYTES) {
    absorb(lanes, stripes.subarray(start, start + STEP_BYTES));
    yield;
  }
  const hash = stripes.length > 0 ? merged(lanes) : seed + PRIME_5;
  return finished(hash + BigInt(bytes.length), dataViewOf(bytes.subarray(stripes.length)));
}
