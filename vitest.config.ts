/** Two suites: `unit` runs the source in Node; `built` drives the built package and site. */
import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { sourceAliases } from "./scripts/source-aliases.ts";

export default defineConfig({
  cacheDir: "build/vitest",
  resolve: { alias: sourceAliases },
  test: {
    // The default leaves one core free, which on a machine of two would be half of it.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 60_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: ["test/built/**", "test/external/**"],
          globalSetup: ["scripts/compile-kernels.js", "scripts/test-worker.ts"],
          isolate: false,
        },
      },
      {
        extends: true,
        test: { name: "built", include: ["test/built/**/*.test.ts"] },
      },
    ],
  },
});
