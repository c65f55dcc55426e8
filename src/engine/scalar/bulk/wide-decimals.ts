/** Decimals with more digits than a lane holds, such as most quotients, in 128-bit kernels. */
import { bytesOf, type FixedVector, slotsPerRow } from "../../../columns/vector.ts";
import type { DataType } from "../../../plan/types/data-type.ts";
import type { Bulk } from "../strict.ts";
import { type Lanes, sharedLanes } from "./lanes.ts";

/** Calls one of the kernels of asm/lanes/decimals.ts on `count` rows. */
export type WideLoop = (kernels: Lanes["kernels"], count: number) => number;

/** A lane holds any number of this many digits. */
const LANE_DIGITS = 15;
/** Where more rows than one in this many miss the lanes, the wide kernel does the whole chunk again. */
const RARE = 8;

export function isWide(type: DataType): boolean {
  return type.kind === "decimal" && type.precision > LANE_DIGITS;
}

function widthOf({ values, type }: Pick<FixedVector, "values" | "type">): number {
  return values.BYTES_PER_ELEMENT * slotsPerRow(type);
}

function wideBulk(loop: WideLoop): Bulk {
  return (vectors, output, misses) => {
    const lanes = sharedLanes();
    const { kernels } = lanes;
    const memory = new Uint8Array(kernels.memory.buffer);
    const [left, right = left] = vectors as FixedVector[];
    const precision = output.type.kind === "decimal" ? output.type.precision : 0;
    const results = Number(kernels.RAW);
    let missCount = 0;
    for (let start = 0; start < misses.length; start += lanes.left.length) {
      const end = Math.min(start + lanes.left.length, misses.length);
      const rowsOf = (slots: Pick<FixedVector, "values" | "type">): Uint8Array =>
        bytesOf(slots.values).subarray(start * widthOf(slots), end * widthOf(slots));
      memory.set(rowsOf(left), Number(kernels.WIDE_LEFT));
      memory.set(rowsOf(right), Number(kernels.WIDE_RIGHT));
      kernels.beginDecimals(widthOf(left), widthOf(right), precision);
      const found = loop(kernels, end - start);
      const target = rowsOf(output);
      target.set(memory.subarray(results, results + target.length));
      for (let index = 0; index < found; index++) {
        misses[missCount++] = start + lanes.misses[index];
      }
    }
    return missCount;
  };
}

/** Tries the lanes first, until a chunk shows that its values are too wide for them. */
export function orWide(narrow: Bulk | undefined, loop: WideLoop): Bulk {
  const wide = wideBulk(loop);
  let lanes = narrow;
  return (vectors, output, misses) => {
    const missCount = lanes?.(vectors, output, misses) ?? Infinity;
    if (RARE * missCount <= misses.length) {
      return missCount;
    }
    lanes = undefined;
    return wide(vectors, output, misses);
  };
}
