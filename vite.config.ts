/** Builds the site, which works from any static host and under any sub-path. */
import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";
import { sourceAliases } from "./scripts/source-aliases.ts";

function fromRoot(path: string): string {
  return fileURLToPath(new URL(path, import.meta.url));
}

export default defineConfig({
  root: fromRoot("web"),
  base: "./",
  publicDir: fromRoot("public"),
  cacheDir: fromRoot("build/vite"),
  resolve: { alias: sourceAliases },
  worker: { format: "es" },
  build: {
    outDir: fromRoot("dist/site"),
    emptyOutDir: true,
    target: "es2022",
    reportCompressedSize: false,
  },
});
