/** The kernels that go by the ranks of a frame's values. */
import type { instantiate } from "../../../../build/distributions.js";
import bytes from "../../../../build/distributions-bytes.js";
import { kernelFamily } from "../../wasm/family.ts";

export const distributionKernels = kernelFamily<Awaited<ReturnType<typeof instantiate>>>(bytes);
