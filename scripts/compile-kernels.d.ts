/** The types of compile-kernels.js, which must run before anything that reads TypeScript is installed. */
export function compileModule(
  entry: string,
  outFile: string,
  options: { readonly simd: boolean; readonly sharesMemory?: boolean },
): Promise<void>;
