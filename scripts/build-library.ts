/** Builds the package into `dist/lib`: its entries, the worker, their lazy chunks and the types. */

import { execSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type InputOptions, type OutputOptions, type Plugin } from "rolldown";
import { functionDocsPlugin } from "./function-docs/plugin.ts";
import { LICENCES_FILE, Licences } from "./licences.ts";
import { rewriteModule } from "./rewrite.ts";
import { WORKER_CHUNKS } from "./worker-chunks.ts";

const root = fileURLToPath(new URL("..", import.meta.url));
const ARROW_CLASSES = join(root, "src/columns/arrow/classes.ts");
const EITHER_ARROW = 'import("./classes.ts?own").catch(() => import("./classes.ts"))';

const COMMON: InputOptions = {
  cwd: root,
  platform: "browser",
  // apache-arrow's own modules import each other in a cycle, which is all that this would report.
  checks: { bundlerTimings: false, ineffectiveChunkOptimization: false },
};

function outputWith(chunkFileNames: string): OutputOptions {
  return { dir: `${root}dist/lib`, format: "es", minify: true, chunkFileNames };
}

/** The source names the worker's source, for the site's bundler. The package names the built file. */
const builtWorker = rewriteModule(/client.spawn\.ts$/, '"../worker/main.ts"', '"./worker.js"');

/**
 * `toArrow()` should give tables of the application's own apache-arrow. A plain page cannot resolve that
 * name, and falls back on a copy in the package. So the list of classes is built twice: `?own` leaves
 * apache-arrow for the application to resolve and shake.
 */
const arrowWithFallback: Plugin = {
  ...rewriteModule(/to-arrow\.ts$/, /(?<!typeof )import\("\.\/classes\.ts"\)/, EITHER_ARROW),
  load: {
    filter: { id: /classes\.ts\?own$/ },
    handler: () => readFileSync(ARROW_CLASSES, "utf8"),
  },
  resolveId(source, importer) {
    if (source === "./classes.ts?own") {
      return `${ARROW_CLASSES}?own`;
    }
    const isFallback = importer?.endsWith("classes.ts");
    return source === "apache-arrow" && !isFallback ? { id: source, external: true } : null;
  },
};

const licences = new Licences();

/** The worker with all its lazy parts, as a plugin that writes it into the standalone entry. */
async function inlinedWorker(): Promise<Plugin> {
  const { output } = await build({
    ...COMMON,
    input: "src/worker/main.ts",
    plugins: [functionDocsPlugin()],
    output: { format: "iife", minify: true, codeSplitting: false },
    write: false,
  });
  return rewriteModule(
    /worker-code\.ts$/,
    '"The worker is not built."',
    JSON.stringify(output[0].code),
  );
}

rmSync(`${root}dist/lib`, { recursive: true, force: true });
const workerInside = await inlinedWorker();
await build({
  ...COMMON,
  input: { index: "src/index.ts", standalone: "src/standalone.ts", spark: "src/spark/index.ts" },
  external: [/^node:/, "@grpc/grpc-js"],
  plugins: [functionDocsPlugin(), builtWorker, workerInside, arrowWithFallback, licences.plugin()],
  output: {
    ...outputWith("[name]-[hash].js"),
    // One file for all that the entries share, which compresses better than one for each pair of them.
    codeSplitting: { groups: [{ name: "core", tags: ["$initial"], test: /src.api./ }] },
  },
});
// One file that imports nothing, since Jest runs no `import()`.
await build({
  ...COMMON,
  input: "src/standalone.ts",
  plugins: [functionDocsPlugin(), workerInside],
  output: {
    file: `${root}dist/lib/standalone.cjs`,
    format: "cjs",
    minify: true,
    codeSplitting: false,
  },
});
await build({
  ...COMMON,
  input: { worker: "src/worker/main.ts" },
  plugins: [functionDocsPlugin(), licences.plugin()],
  output: {
    ...outputWith("worker-[name]-[hash].js"),
    codeSplitting: { groups: WORKER_CHUNKS },
  },
});
writeFileSync(`${root}dist/lib/${LICENCES_FILE}`, licences.text());
execSync("npx tsc -p tsconfig.lib.json", { cwd: root, stdio: "inherit" });
writeFileSync(`${root}dist/lib/types/standalone.d.cts`, 'export * from "./standalone.js";\n');
