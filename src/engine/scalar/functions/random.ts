/** Spark's random numbers and row ids, as it gives them in its first partition. */

import { fixedVector } from "../../../columns/vector.ts";
import { computeLanes } from "../lanes.ts";
import { type Implementation, type Implementations, reusable } from "../node.ts";
import { resumable } from "../work.ts";

function rotateLeft(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/** MurmurHash3 (x86, 32 bits) of eight bytes. */
function murmur(bytes: DataView, seed: number): number {
  let hash = seed;
  for (const offset of [0, 4]) {
    const block = Math.imul(bytes.getInt32(offset, true), 0xcc9e2d51);
    hash ^= Math.imul(rotateLeft(block, 15), 0x1b873593);
    hash = Math.imul(rotateLeft(hash, 13), 5) + 0xe6546b64;
  }
  hash ^= bytes.byteLength;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

const SCALA_ARRAY_SEED = 0x3c074a61;

/** Marsaglia's 64-bit xorshift (21, 35, 4) on two words, from a hash of the seed. */
class XorShift {
  /** The low word, then the high. */
  readonly #state = new Int32Array(2);
  #spareNormal: number | undefined;

  constructor(seed: bigint) {
    const bytes = new DataView(new ArrayBuffer(8));
    bytes.setBigInt64(0, seed);
    this.#state[0] = murmur(bytes, SCALA_ARRAY_SEED);
    this.#state[1] = murmur(bytes, this.#state[0]);
  }

  uniform(): number {
    return (this.#next(26) * 2 ** 27 + this.#next(27)) / 2 ** 53;
  }

  /** The polar method, which draws two at a time. */
  normal(): number {
    const spare = this.#spareNormal;
    this.#spareNormal = undefined;
    while (spare === undefined) {
      const x = 2 * this.uniform() - 1;
      const y = 2 * this.uniform() - 1;
      const square = x * x + y * y;
      if (square < 1 && square > 0) {
        const factor = Math.sqrt((-2 * Math.log(square)) / square);
        this.#spareNormal = y * factor;
        return x * factor;
      }
    }
    return spare;
  }

  #next(bits: number): number {
    const state = this.#state;
    const high = state[1] ^ ((state[1] << 21) | (state[0] >>> 11));
    const low = state[0] ^ (state[0] << 21) ^ (high >>> 3);
    state[1] = high ^ ((high << 4) | (low >>> 28));
    state[0] = low ^ (low << 4);
    return state[0] & ((1 << bits) - 1);
  }
}

/** Only a row that is evaluated draws a number, and only once. */
function drawing(distribution: "uniform" | "normal"): Implementation {
  return ([seed], type) => {
    const generator = new XorShift(seed.constant as bigint);
    const buffer = reusable(Float64Array);
    return resumable((chunk) => {
      const values = buffer(chunk.length);
      for (let row = 0; row < values.length; row++) {
        values[row] = chunk.wanted(row) ? generator[distribution]() : 0;
      }
      return fixedVector(type, values);
    });
  };
}

const rowPosition: Implementation = (_args, type) => {
  const buffer = reusable(BigInt64Array);
  const misses = reusable(Int32Array);
  return (chunk) => {
    const values = buffer(chunk.length);
    computeLanes({ type, values }, misses(chunk.length), ({ left }, start, end) => {
      for (let row = start; row < end; row++) {
        left[row - start] = chunk.start + row;
      }
    });
    return fixedVector(type, values);
  };
};

export const randomFunctions: Implementations = {
  rand: drawing("uniform"),
  randn: drawing("normal"),
  monotonically_increasing_id: rowPosition,
};
