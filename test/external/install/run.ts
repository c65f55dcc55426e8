/** Installs the package outside the checkout, from `npm pack` and from a git URL, and runs the main job with it. */

import assert from "node:assert/strict";
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  EXPECTED,
  installApplication,
  mainJobInNode,
  newFolder,
  root,
  run,
} from "../../built/package/installed.ts";
import { launchBrowser } from "../../support/browser.ts";
import { BUNDLER_CHECKS, TOOLS } from "./bundlers.ts";

const packed = newFolder();
const { stdout } = await run("npm", ["pack", "--silent", "--pack-destination", packed], {
  cwd: root,
});
const specifiers = {
  "npm pack": join(packed, stdout.trim().split("\n").at(-1)),
  "a git URL": `git+${pathToFileURL(root).href.replace(/\/$/, "")}`,
};

for (const [source, specifier] of Object.entries(specifiers)) {
  const app = newFolder();
  await installApplication(app, specifier);
  assert.deepEqual(await mainJobInNode(app), EXPECTED);
  assert.equal(existsSync(join(app, "node_modules/monaco-editor")), false);
  console.log(`Installed from ${source}, the main job runs.`);
  rmSync(app, { recursive: true });
}

const app = newFolder();
await installApplication(app, specifiers["npm pack"], ...TOOLS);
const browser = await launchBrowser();
for (const [title, check] of Object.entries(BUNDLER_CHECKS)) {
  await check(app, browser);
  console.log(`${title}: the main job runs.`);
}
await browser.close();
rmSync(app, { recursive: true });
rmSync(packed, { recursive: true });
