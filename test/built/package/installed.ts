/** An application outside the checkout that has the package installed. */
import { execFile } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

export const root = fileURLToPath(new URL("../../..", import.meta.url));
export const run = promisify(execFile);

export const CSV = "store,day,revenue\na,2024-01-01,10\nb,2024-01-01,1\na,2024-01-02,30\n";
export const EXPECTED = { averages: [10, 1, 20], fromArrow: [10, 1, 20], failure: "INVALID_CAST" };

export function newFolder() {
  return realpathSync(mkdtempSync(join(tmpdir(), "sashframe-")));
}

/** Packs what is built. Packing the checkout would build it again, under the other tests' feet. */
export async function packBuilt(folder) {
  const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  writeFileSync(join(folder, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  cpSync(join(root, "dist/lib"), join(folder, "dist/lib"), { recursive: true });
  const { stdout } = await run("npm", ["pack", "--silent"], { cwd: folder });
  return join(folder, stdout.trim());
}

export async function installApplication(folder, ...specifiers) {
  cpSync(fileURLToPath(new URL("app", import.meta.url)), folder, { recursive: true });
  writeFileSync(
    join(folder, "package.json"),
    '{ "name": "app", "private": true, "type": "module" }',
  );
  writeFileSync(join(folder, "sales.csv"), CSV);
  await run("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", ...specifiers], {
    cwd: folder,
  });
}

/** Runs a module's text in Node, and gives what it printed once it has exited by itself. */
export async function runInNode(folder, program, env = {}) {
  const options = { cwd: folder, timeout: 50_000, env: { ...process.env, ...env } };
  const { stdout } = await run(process.execPath, ["--input-type=module", "-e", program], options);
  return stdout.trim();
}

export async function mainJobInNode(folder) {
  const program = `import * as sashframe from "sashframe";
    import { mainJob } from "./job.js";
    console.log(JSON.stringify(await mainJob(sashframe, "sales.csv")));`;
  return JSON.parse(await runInNode(folder, program));
}
