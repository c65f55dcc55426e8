/** Gives the editor the library's real declarations, doc comments and all. */
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import type { Plugin } from "vite";

const MODULE = "virtual:library-types";
const root = fileURLToPath(new URL("../..", import.meta.url));

/** Emits into build/, so that the site builds whether or not the library has been built. */
async function emitDeclarations(): Promise<string> {
  const folder = join(root, "build/site-types");
  const compiler = join(
    createRequire(import.meta.url).resolve("typescript/package.json"),
    "../bin/tsc",
  );
  const options = [
    "--project",
    "tsconfig.lib.json",
    "--rootDir",
    ".",
    "--outDir",
    folder,
    "--noCheck",
  ];
  await promisify(execFile)(process.execPath, [compiler, ...options], { cwd: root });
  return join(folder, "src");
}

/** The entry's declarations and all that they import. */
function reachableFiles(folder: string): Record<string, string> {
  const files: Record<string, string> = {};
  const paths = new Set(["index.d.ts"]);
  for (const path of paths) {
    files[path] = readFileSync(join(folder, path), "utf8");
    for (const [, stem] of files[path].matchAll(/(?:from |import\()"(\.[^"]+)\.[jt]s"/g)) {
      paths.add(posix.join(posix.dirname(path), `${stem}.d.ts`));
    }
  }
  return files;
}

export function typesPlugin(): Plugin {
  return {
    name: "sashframe:types",
    resolveId: (id) => (id === MODULE ? `\0${id}` : undefined),
    async load(id) {
      if (id !== `\0${MODULE}`) {
        return undefined;
      }
      return `export default ${JSON.stringify(reachableFiles(await emitDeclarations()))};`;
    },
  };
}
