/** Runs the kernels of asm/decimals.ts on a chunk, a block at a time. */
import type { instantiate } from "../../../../build/decimals.js";
import moduleBytes from "../../../../build/decimals-bytes.js";
import { bytesOfHex } from "../../../columns/hex.ts";
import { bytesOf, type FixedVector, slotsPerRow } from "../../../columns/vector.ts";
import type { Bulk } from "../strict.ts";

type Kernels = Awaited<ReturnType<typeof instantiate>>;

/** Calls one of the kernels on `count` rows. */
export type WideLoop = (kernels: Kernels, count: number) => number;

/** One instance serves all, since nothing stays in it from one block to the next. */
const kernels = new WebAssembly.Instance(new WebAssembly.Module(bytesOfHex(moduleBytes)))
  .exports as Kernels;
const BLOCK = Number(kernels.BLOCK);
const memory = new Uint8Array(kernels.memory.buffer);
const missed = new Int32Array(memory.buffer, Number(kernels.MISSES), BLOCK);

function widthOf({ values, type }: Pick<FixedVector, "values" | "type">): number {
  return values.BYTES_PER_ELEMENT * slotsPerRow(type);
}

export function wideBulk(loop: WideLoop): Bulk {
  return (vectors, output, misses) => {
    const [left, right = left] = vectors as FixedVector[];
    const precision = output.type.kind === "decimal" ? output.type.precision : 0;
    const results = Number(kernels.RESULTS);
    let missCount = 0;
    for (let start = 0; start < misses.length; start += BLOCK) {
      const end = Math.min(start + BLOCK, misses.length);
      const rowsOf = (slots: Pick<FixedVector, "values" | "type">): Uint8Array =>
        bytesOf(slots.values).subarray(start * widthOf(slots), end * widthOf(slots));
      memory.set(rowsOf(left), Number(kernels.LEFT));
      memory.set(rowsOf(right), Number(kernels.RIGHT));
      kernels.beginDecimals(widthOf(left), widthOf(right), precision);
      const found = loop(kernels, end - start);
      const target = rowsOf(output);
      target.set(memory.subarray(results, results + target.length));
      for (let index = 0; index < found; index++) {
        misses[missCount++] = start + missed[index];
      }
    }
    return missCount;
  };
}
