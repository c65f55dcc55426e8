/** Spark's random numbers and row ids, as it gives them in its first partition. */

import { fixedVector } from "../../../columns/vector.ts";
import { computeLanes } from "../bulk/lanes.ts";
import { type Implementation, type Implementations, reusable } from "../node.ts";
import { Output } from "../output.ts";
import { resumable } from "../work.ts";
import { murmur } from "./murmur.ts";

const SCALA_ARRAY_SEED = 0x3c074a61;

/** Marsaglia's 64-bit xorshift (21, 35, 4) on two words, from a hash of the seed. */
class XorShift {
  /** The low word, then the high. */
  readonly #state = new Int32Array(2);
  #spareNormal: number | undefined;

  constructor(seed: bigint) {
    const bytes = new Uint8Array(8);
    new DataView(bytes.buffer).setBigInt64(0, seed);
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

  /** Of version 4. */
  uuid(): string {
    const group = (bits: number, fixed = 0): string =>
      (fixed | this.#next(bits)).toString(16).padStart(4, "0");
    const [time, node] = [group(16) + group(16), group(16) + group(16) + group(16)];
    return [time, group(16), group(12, 0x4000), group(14, 0x8000), node].join("-");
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
function drawing(distribution: "uniform" | "normal" | "uuid"): Implementation {
  return ([seed], type) => {
    const generator = new XorShift(seed.constant as bigint);
    const output = new Output(type);
    return resumable((chunk) => {
      output.begin(chunk.length);
      for (let row = 0; row < chunk.length; row++) {
        if (chunk.wanted(row)) {
          output.set(row, generator[distribution]());
        }
      }
      return output.finish();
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
  uuid: drawing("uuid"),
  monotonically_increasing_id: rowPosition,
};
