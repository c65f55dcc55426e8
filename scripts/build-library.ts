/** Builds the package into `dist/lib`: the three entries, the worker, their lazy chunks and the types. */
import { execSync } from "node:child_process";
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build, type OutputOptions, type Plugin } from "rolldown";

const root = fileURLToPath(new URL("..", import.meta.url));
const BUNDLED_ARROW = "bundled-arrow";

function outputWith(chunkFileNames: string): OutputOptions {
  return { dir: `${root}dist/lib`, format: "es", minify: true, chunkFileNames };
}

/** The source names the worker's source, for the site's bundler. The package names the built file. */
const builtWorker: Plugin = {
  name: "built-worker",
  transform: {
    filter: { id: /spawn\.ts$/ },
    handler: (code) => code.replace('"../worker/main.ts"', '"./worker.js"'),
  },
};

/**
 * `toArrow()` should give tables of the application's own apache-arrow. A plain page cannot resolve that
 * name, and falls back on a copy in the package.
 */
const arrowWithFallback: Plugin = {
  name: "arrow-with-fallback",
  transform: {
    filter: { id: /to-arrow\.ts$/ },
    handler: (code) =>
      code.replace('import("apache-arrow")', `$&.catch(() => import("${BUNDLED_ARROW}"))`),
  },
  resolveId(source) {
    if (source === BUNDLED_ARROW) {
      return `${root}node_modules/apache-arrow/Arrow.dom.mjs`;
    }
    return source === "apache-arrow" ? { id: source, external: true } : null;
  },
};

rmSync(`${root}dist/lib`, { recursive: true, force: true });
await build({
  cwd: root,
  input: { index: "src/index.ts", tooling: "src/tooling/index.ts", spark: "src/spark/index.ts" },
  platform: "browser",
  external: [/^node:/, "@grpc/grpc-js"],
  plugins: [builtWorker, arrowWithFallback],
  output: outputWith("[name]-[hash].js"),
});
await build({
  cwd: root,
  input: { worker: "src/worker/main.ts" },
  platform: "browser",
  // Were a lazy chunk to import the entry, a server that adds a query to its URL would run it twice.
  preserveEntrySignatures: "strict",
  output: outputWith("worker-[name]-[hash].js"),
});
execSync("npx tsc -p tsconfig.lib.json", { cwd: root, stdio: "inherit" });
