/** Moves the functions' summaries and examples from their definitions to documentation.ts, in a bundle. */
import { readdirSync, readFileSync } from "node:fs";
import { join, normalize } from "node:path";
import { fileURLToPath } from "node:url";
import type { Plugin } from "rolldown";
import { tsImport } from "tsx/esm/api";
import type { Documentation } from "../../src/plan/functions/documentation.ts";
import { stringsIn, withoutDocs } from "./strip.ts";

const DOCUMENTATION_URL = new URL("../../src/plan/functions/documentation.ts", import.meta.url);
const FOLDER = fileURLToPath(new URL(".", DOCUMENTATION_URL));

function definitionSources(): Map<string, string> {
  const paths = readdirSync(FOLDER, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => join(FOLDER, name));
  return new Map(paths.map((path) => [path, readFileSync(path, "utf8")]));
}

/** Throws if a summary or an example still stands in the sources. */
export function checkStripped(
  sources: ReadonlyMap<string, string>,
  documentation: Readonly<Record<string, Documentation>>,
): void {
  const owners = new Map(
    Object.entries(documentation).flatMap(([name, { summary, example }]) =>
      [summary, example.sql, example.sql.replace("SELECT ", "")].map((text) => [text, name]),
    ),
  );
  for (const [path, source] of sources) {
    // The example of a function with no arguments can be its signature, which stays.
    const left = stringsIn(path, source).find(
      (text) => owners.has(text) && text !== `${owners.get(text)}()`,
    );
    if (left !== undefined) {
      throw new Error(
        `${path}: the build cannot take "${left}" out of the definition of ${owners.get(left)}. ` +
          "Write it as `summary` or `example`, or pass it there through plain parameters of declared functions.",
      );
    }
  }
}

/** The source that a bundle gets for each file of the folder. */
export async function bundledSources(): Promise<Map<string, string>> {
  const { DOCUMENTATION } = await tsImport(DOCUMENTATION_URL.href, import.meta.url);
  const sources = withoutDocs(definitionSources());
  checkStripped(sources, DOCUMENTATION);
  const asData = `export const DOCUMENTATION = ${JSON.stringify(DOCUMENTATION)};`;
  return sources.set(fileURLToPath(DOCUMENTATION_URL), asData);
}

/** Vite's development server serves the definitions as they are written. */
export function functionDocsPlugin(): Plugin & { apply: "build" } {
  let sources: Promise<Map<string, string>> | undefined;
  return {
    name: "sashframe:function-docs",
    apply: "build",
    load: {
      filter: { id: /src[\\/]plan[\\/]functions[\\/]/ },
      async handler(id) {
        sources ??= bundledSources();
        return (await sources).get(normalize(id));
      },
    },
  };
}
