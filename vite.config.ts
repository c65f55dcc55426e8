/** Builds the site, which works from any static host and under any sub-path. */

import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";
import { functionDocsPlugin } from "./scripts/function-docs/plugin.ts";
import { Licences } from "./scripts/licences.ts";
import { MANUAL_INPUTS, manualPlugin } from "./scripts/manual/plugin.ts";
import { embedPlugin } from "./scripts/site/embed-plugin.ts";
import { licencesPlugin } from "./scripts/site/licences-plugin.ts";
import { monacoPlugin } from "./scripts/site/monaco-plugin.ts";
import { offlinePlugin } from "./scripts/site/offline-plugin.ts";
import { samplesPlugin } from "./scripts/site/samples-plugin.ts";
import { sandboxPlugin } from "./scripts/site/sandbox-plugin.ts";
import { themePlugin } from "./scripts/site/theme-plugin.ts";
import { typesPlugin } from "./scripts/site/types-plugin.ts";
import { sourceAliases } from "./scripts/source-aliases.ts";
import { WORKER_CHUNKS } from "./scripts/worker-chunks.ts";

function fromRoot(path: string): string {
  return fileURLToPath(new URL(path, import.meta.url));
}

const PAGES = ["index.html", "embed/index.html", "guide/index.html"];

/** The second is about an import cycle within apache-arrow. */
const CHECKS = { bundlerTimings: false, ineffectiveChunkOptimization: false };

const licences = new Licences();

export default defineConfig({
  root: fromRoot("web"),
  base: "./",
  publicDir: fromRoot("public"),
  cacheDir: fromRoot("build/vite"),
  resolve: { alias: sourceAliases },
  appType: "mpa",
  plugins: [
    functionDocsPlugin(),
    samplesPlugin(),
    sandboxPlugin(),
    typesPlugin(),
    monacoPlugin(),
    themePlugin(),
    embedPlugin(),
    manualPlugin(),
    licencesPlugin(licences),
    offlinePlugin(),
  ],
  optimizeDeps: {
    // Vite's scan does not enter workers, and a dependency that it finds late reloads the page.
    entries: [...PAGES, "manual/main.tsx", "../src/worker/*.ts"],
    rolldownOptions: { plugins: [monacoPlugin()] },
  },
  worker: {
    format: "es",
    plugins: () => [functionDocsPlugin(), licences.plugin()],
    rolldownOptions: { checks: CHECKS, output: { codeSplitting: { groups: WORKER_CHUNKS } } },
  },
  build: {
    outDir: fromRoot("dist/site"),
    emptyOutDir: true,
    target: "es2022",
    reportCompressedSize: false,
    // Monaco is the one large chunk, and nothing waits for it.
    chunkSizeWarningLimit: 4000,
    // The sandbox runs the page's chunks in a worker, where there is no document to preload into.
    modulePreload: {
      resolveDependencies: (_, files, { hostType }) => (hostType === "html" ? files : []),
    },
    rolldownOptions: {
      input: [...PAGES.map((page) => fromRoot(`web/${page}`)), ...MANUAL_INPUTS],
      checks: CHECKS,
    },
  },
});
