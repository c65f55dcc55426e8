/** The modules that the plugins in scripts/site make. */

declare module "virtual:sandbox-runtime" {
  /** web/runner/sandbox/runtime.ts and the library, as one classic script. */
  const source: string;
  export default source;
}

declare module "virtual:sandbox-arrow" {
  /** apache-arrow as a classic script that defines `bundle`. */
  const source: string;
  export default source;
}

declare module "virtual:library-types" {
  /** The library's declaration files, by their paths from its entry's folder. */
  const files: Record<string, string>;
  export default files;
}
