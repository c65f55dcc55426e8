/** Starts a module of `asm/families`, whose kernels work in the memory of the main ones. */
import { bytesOfHex } from "../../columns/hex.ts";
import type { Scratch } from "./scratch.ts";

/** Gives the way to the family's kernels, which like the main ones last until the outermost scope ends. */
export function kernelFamily<Exports>(hex: string): (scratch: Scratch) => Exports {
  const module = new WebAssembly.Module(bytesOfHex(hex));
  const instances = new WeakMap<WebAssembly.Memory, Exports>();
  return ({ memory }) => {
    const known = instances.get(memory);
    const kernels =
      known ?? (new WebAssembly.Instance(module, { env: { memory } }).exports as Exports);
    instances.set(memory, kernels);
    return kernels;
  };
}
