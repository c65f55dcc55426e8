/** Decimals with more digits than a lane holds, such as most quotients. Their kernels load when first needed. */
import type { DataType } from "../../../plan/types/data-type.ts";
import type { Bulk } from "../strict.ts";
import type { WideLoop } from "./wide-kernels.ts";

export type { WideLoop };

/** A lane holds any number of this many digits. */
const LANE_DIGITS = 15;
/** Where more rows than one in this many miss the lanes, the wide kernel does the whole chunk again. */
const RARE = 8;

export function isWide(type: DataType): boolean {
  return type.kind === "decimal" && type.precision > LANE_DIGITS;
}

let wideBulk: ((loop: WideLoop) => Bulk) | undefined;

/** Until this is awaited, rows that miss the lanes are computed one by one. */
export async function loadWideKernels(): Promise<void> {
  wideBulk ??= (await import("./wide-kernels.ts")).wideBulk;
}

/** Tries the lanes first, until a chunk shows that its values are too wide for them. */
export function orWide(narrow: Bulk | undefined, loop: WideLoop): Bulk | undefined {
  const wide = wideBulk?.(loop);
  if (!wide) {
    return narrow;
  }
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
