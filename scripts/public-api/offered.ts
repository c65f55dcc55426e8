/** Every name that the built package and the widget offer to programs. */
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { functionDefinitions } from "../../src/plan/functions/catalogue.ts";
import { ATTRIBUTES, PAGE_SETTINGS, SETTINGS_MARK } from "../../web/embed/protocol.ts";
import { addDeclaredNames } from "./declared-names.ts";
import { NameList } from "./name-list.ts";

const root = fileURLToPath(new URL("../..", import.meta.url));

export const PROMISED_FILE = join(root, "test/built/package/public-api.txt");

type Entry = { readonly types: string; readonly default: string };

/** Each entry point as `import` finds it. */
function entryPoints(): [name: string, entry: Entry][] {
  const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  return Object.entries<Entry & { import?: Entry }>(exports)
    .filter(([path]) => path !== "./package.json")
    .map(([path, entry]) => [posix.join("sashframe", path), entry.import ?? entry]);
}

export function promisedNames(): NameList {
  return NameList.parse(readFileSync(PROMISED_FILE, "utf8"));
}

export async function offeredNames(): Promise<NameList> {
  const list = new NameList();
  const entries = entryPoints();
  addDeclaredNames(list, root, new Map(entries.map(([name, { types }]) => [name, types])));
  for (const [name, entry] of entries) {
    for (const value of Object.keys(await import(pathToFileURL(join(root, entry.default)).href))) {
      list.add(`${name}, at run time`, value);
    }
  }
  for (const { name, aliases = [], category } of functionDefinitions) {
    for (const each of category === "Internal" ? [] : [name, ...aliases]) {
      list.add("SQL functions", each);
    }
  }
  for (const attribute of ATTRIBUTES) {
    list.add("<sash-frame>", attribute);
  }
  for (const attribute of [SETTINGS_MARK, ...PAGE_SETTINGS.map((name) => `data-${name}`)]) {
    list.add("embed.js", attribute);
  }
  return list;
}
