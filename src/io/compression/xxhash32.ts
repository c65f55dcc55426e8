/** XXH32 with a seed of 0, the checksum of LZ4's frames. */
import { dataViewOf } from "../byte-builder.ts";

const PRIME_1 = 0x9e3779b1;
const PRIME_2 = 0x85ebca77;
const PRIME_3 = 0xc2b2ae3d;
const PRIME_4 = 0x27d4eb2f;
const PRIME_5 = 0x165667b1;
const STRIPE_BYTES = 16;

function rotated(value: number, bits: number): number {
  return (value << bits) | (value >>> (32 - bits));
}

function hashOfStripes(view: DataView, end: number): number {
  const lanes = Int32Array.of(PRIME_1 + PRIME_2, PRIME_2, 0, -PRIME_1);
  for (let at = 0; at < end; at += 4) {
    const lane = (at >> 2) & 3;
    const sum = lanes[lane] + Math.imul(view.getInt32(at, true), PRIME_2);
    lanes[lane] = Math.imul(rotated(sum, 13), PRIME_1);
  }
  return [1, 7, 12, 18].reduce((sum, bits, lane) => sum + rotated(lanes[lane], bits), 0);
}

export function xxhash32(bytes: Uint8Array): number {
  const view = dataViewOf(bytes);
  let at = bytes.length - (bytes.length % STRIPE_BYTES);
  let hash = (at > 0 ? hashOfStripes(view, at) : PRIME_5) + bytes.length;
  for (; at + 4 <= bytes.length; at += 4) {
    hash = Math.imul(rotated(hash + Math.imul(view.getInt32(at, true), PRIME_3), 17), PRIME_4);
  }
  for (; at < bytes.length; at++) {
    hash = Math.imul(rotated(hash + Math.imul(bytes[at], PRIME_5), 11), PRIME_1);
  }
  hash = Math.imul(hash ^ (hash >>> 15), PRIME_2);
  hash = Math.imul(hash ^ (hash >>> 13), PRIME_3);
  return (hash ^ (hash >>> 16)) >>> 0;
}
