/** Measures what a user of the library downloads. */
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

const library = fileURLToPath(new URL("../dist/lib/", import.meta.url));
const STATIC_IMPORT = /\b(?:from|import)\s*"\.\/([^"]+)"/g;
const ARROW_IMPORT = /import\(["`]\.\/(classes-[^"`]+)["`]\)/g;

/** The gzipped size of each file that it takes to run a query and get the result as Arrow. */
export function coreFiles(): Map<string, number> {
  const names = new Set(["index.js", "worker.js"]);
  const sizes = new Map<string, number>();
  for (const name of names) {
    const code = readFileSync(library + name, "utf8");
    sizes.set(name, gzipSync(code, { level: 9 }).length);
    for (const [, imported] of [...code.matchAll(STATIC_IMPORT), ...code.matchAll(ARROW_IMPORT)]) {
      names.add(imported);
    }
  }
  if (![...names].some((name) => name.startsWith("classes"))) {
    throw new Error("The Arrow chunk was not found, so the core's size would be too low.");
  }
  return sizes;
}

export function coreSize(): number {
  return [...coreFiles().values()].reduce((sum, size) => sum + size, 0);
}
