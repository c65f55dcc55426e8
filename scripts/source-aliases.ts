/** Maps the package's public names to their source, for the site, the benchmark and the tests. */
import { fileURLToPath } from "node:url";

function source(path: string): string {
  return fileURLToPath(new URL(`../src/${path}`, import.meta.url));
}

export const sourceAliases = [
  { find: /^sashframe$/, replacement: source("index.ts") },
  { find: /^sashframe\/tooling$/, replacement: source("tooling/index.ts") },
  { find: /^sashframe\/spark$/, replacement: source("spark/index.ts") },
];
