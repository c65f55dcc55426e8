/** Gathers the licences of the libraries whose code a build has bundled. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Plugin } from "rolldown";

export const LICENCES_FILE = "third-party-licences.txt";

const root = fileURLToPath(new URL("..", import.meta.url));
const PACKAGE_FOLDER = /^\0?(.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+)[\\/]/;
const LEGAL_FILE = /^(licen[cs]e|copying|notice|thirdpartynotices)/i;
const RULE = "=".repeat(80);

function sectionOf(folder: string): string {
  const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const { name, version, license, author } = manifest;
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && LEGAL_FILE.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), "utf8").trim());
  if (texts.length === 0 && !license) {
    throw new Error(`${name} is bundled, and states no licence.`);
  }
  const stated = `Under the ${license} licence, by ${author?.name ?? author ?? "its authors"}.`;
  return [`${RULE}\n${name} ${version}\n${RULE}`, ...(texts.length > 0 ? texts : [stated])].join(
    "\n\n",
  );
}

/** One list for several builds, since a page and its workers are bundled apart. */
export class Licences {
  /** No bundler sees the kernels, into which AssemblyScript compiles parts of its standard library. */
  readonly #folders = new Set([join(root, "node_modules/assemblyscript")]);

  plugin(): Pick<Plugin, "name" | "generateBundle"> {
    const folders = this.#folders;
    return {
      name: "sashframe:licences",
      generateBundle(_, bundle) {
        const ids = Object.values(bundle).flatMap((file) =>
          file.type === "chunk" ? file.moduleIds : [],
        );
        for (const folder of ids.flatMap((id) => PACKAGE_FOLDER.exec(id)?.[1] ?? [])) {
          folders.add(folder);
        }
      },
    };
  }

  text(): string {
    const own = `Sashframe's licence is this:\n\n${readFileSync(join(root, "LICENSE"), "utf8")}`;
    const sections = [...this.#folders].map(sectionOf).sort();
    return `${[own, "It carries code of these libraries, under their own licences.", ...sections].join("\n\n")}\n`;
  }
}
