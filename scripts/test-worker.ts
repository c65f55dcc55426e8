/** Bundles the worker's source for the unit tests, which start it as a real thread. It takes under a second. */
import { rmSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "rolldown";

export default async function bundleTestWorker(): Promise<void> {
  const root = fileURLToPath(new URL("..", import.meta.url));
  const dir = `${root}build/test-worker`;
  rmSync(dir, { recursive: true, force: true });
  await build({
    cwd: root,
    platform: "browser",
    input: { main: "src/worker/main.ts" },
    checks: { ineffectiveChunkOptimization: false },
    output: {
      dir,
      format: "es",
      codeSplitting: { groups: [{ name: "core", tags: ["$initial"] }] },
    },
  });
  process.env.TEST_WORKER = pathToFileURL(`${dir}/main.js`).href;
}
