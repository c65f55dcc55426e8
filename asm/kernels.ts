/** The engine's kernels. They take pointers and lengths, allocate nothing and keep no state. */
export * from "./order/index";
export * from "./window/index";

/** The first address that the compiler does not use; the caller manages everything above it. */
export function heapBase(): usize {
  return __heap_base;
}
