/** Bundles the sandbox's scripts as text, since an opaque origin cannot load them by URL. */
import { fileURLToPath } from "node:url";
import { build, type Plugin, type Rolldown } from "vite";
import { sourceAliases } from "../source-aliases.ts";

const ENTRIES = new Map([
  ["virtual:sandbox-runtime", "../../web/runner/sandbox/runtime.ts"],
  ["virtual:sandbox-arrow", "../../web/runner/sandbox/arrow.ts"],
]);

/** The sandbox joins the page's engine, and asks the page for Arrow when it needs it. */
const leaveOutLazyParts: Plugin = {
  name: "sashframe:sandbox-parts",
  enforce: "pre",
  transform(code, id) {
    if (id.endsWith("/src/client/spawn.ts")) {
      return "export const spawnWorker = undefined;";
    }
    return code.replaceAll('await import("apache-arrow")', "await globalThis.loadArrow()");
  },
};

async function bundle(entry: string): Promise<Rolldown.OutputChunk> {
  const [{ output }] = (await build({
    configFile: false,
    logLevel: "warn",
    publicDir: false,
    resolve: { alias: sourceAliases },
    plugins: [leaveOutLazyParts],
    build: {
      write: false,
      target: "es2022",
      lib: {
        entry: fileURLToPath(new URL(entry, import.meta.url)),
        formats: ["iife"],
        name: "bundle",
      },
    },
  })) as Rolldown.RolldownOutput[];
  return output[0];
}

export function sandboxPlugin(): Plugin {
  return {
    name: "sashframe:sandbox",
    resolveId: (id) => (ENTRIES.has(id) ? `\0${id}` : undefined),
    async load(id) {
      const entry = ENTRIES.get(id.slice(1));
      if (!entry) {
        return undefined;
      }
      const { code, moduleIds } = await bundle(entry);
      for (const file of moduleIds.filter((module) => !/\0|node_modules/.test(module))) {
        this.addWatchFile(file);
      }
      return `export default ${JSON.stringify(code)};`;
    },
  };
}
