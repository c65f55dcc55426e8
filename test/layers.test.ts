import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it } from "vitest";

/** What each folder may import, by the table in the docs. */
const allowed = new Map(
  Array.from(
    readFileSync("docs/architecture.md", "utf8").matchAll(/^\| `src\/(\w+)` \|.*\|(.*)\|$/gm),
    ([, folder, imports]) => [folder, [folder, ...(imports.match(/(?<=`)\w+(?=`)/g) ?? [])]],
  ),
);

/** The files that the linter refuses, among some that each hold one import. */
function refusedAmong(files) {
  const folder = mkdtempSync(join(tmpdir(), "sashframe-"));
  const { vcs, ...settings } = JSON.parse(readFileSync("biome.json", "utf8"));
  writeFileSync(join(folder, "biome.json"), JSON.stringify(settings));
  for (const { path, imported } of files) {
    mkdirSync(join(folder, path, ".."), { recursive: true });
    writeFileSync(join(folder, path), `export * from "${imported}";\n`);
  }
  const biome = join(process.cwd(), "node_modules/@biomejs/biome/bin/biome");
  const options = ["lint", "--reporter=github", "--max-diagnostics=none"];
  const { stdout } = spawnSync(process.execPath, [biome, ...options], { cwd: folder });
  rmSync(folder, { recursive: true });
  return files.map(({ path }) => path).filter((path) => stdout.includes(path));
}

it("has the linter refuse exactly the imports that the architecture forbids", () => {
  const folders = [...allowed.keys()];
  const fromSource = folders.flatMap((from) =>
    [...folders, "web"].map((to) => ({
      path: `src/${from}/to-${to}.ts`,
      imported: to === "web" ? "../../web/index.ts" : `../${to}/index.ts`,
      isAllowed: allowed.get(from).includes(to),
    })),
  );
  const fromPage = folders.map((to) => ({
    path: `web/to-${to}.ts`,
    imported: `../src/${to}/index.ts`,
    isAllowed: false,
  }));
  const files = [...fromSource, ...fromPage];
  expect(folders).toHaveLength(11);
  expect(refusedAmong(files)).toEqual(
    files.filter(({ isAllowed }) => !isAllowed).map(({ path }) => path),
  );
});
