/** The kernels that only joins on inequalities need. */
import type { instantiate } from "../../../build/ranges.js";
import bytes from "../../../build/ranges-bytes.js";
import { kernelFamily } from "../wasm/family.ts";

export const rangeKernels = kernelFamily<Awaited<ReturnType<typeof instantiate>>>(bytes);
