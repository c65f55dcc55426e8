/**
 * Gives the URL of the sandbox's runtime. In the built site that is one more chunk, which shares the
 * library's chunks with the page. In development it is bundled apart, to have the same form.
 */
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type Plugin, type Rolldown } from "vite";
import { DYNAMIC_IMPORT, STATIC_IMPORT } from "../../web/runner/sandbox/imports.ts";
import { sourceAliases } from "../source-aliases.ts";

const MODULE = "virtual:sandbox-url";
const RUNTIME = fileURLToPath(new URL("../../web/runner/sandbox/runtime.ts", import.meta.url));
const DEVELOPMENT_FOLDER = "/@sandbox/";

async function bundleApart(): Promise<Rolldown.OutputChunk[]> {
  const [{ output }] = (await build({
    configFile: false,
    logLevel: "error",
    publicDir: false,
    resolve: { alias: sourceAliases },
    // The sandbox joins the page's engine, so it has no need of the engine's worker.
    plugins: [
      {
        name: "sashframe:no-worker",
        load: (id) => (id.endsWith("/src/worker/main.ts") ? "" : undefined),
      },
    ],
    build: { write: false, minify: "oxc", lib: { entry: RUNTIME, formats: ["es"] } },
  })) as Rolldown.RolldownOutput[];
  return output.filter((file) => file.type === "chunk");
}

/** The page finds a chunk's imports by pattern, so each that the sandbox can reach must be found that way. */
function checkImports(bundle: Rolldown.OutputBundle): void {
  const chunks = Object.values(bundle).filter((file) => file.type === "chunk");
  const reached = new Set(chunks.filter(({ facadeModuleId }) => facadeModuleId === RUNTIME));
  if (reached.size === 0) {
    throw new Error("The sandbox's runtime is not among the site's chunks.");
  }
  for (const { fileName, code, imports, dynamicImports } of reached) {
    const matches = [...code.matchAll(STATIC_IMPORT), ...code.matchAll(DYNAMIC_IMPORT)];
    const found = new Set(matches.map((match) => match.at(-1)));
    const imported = [...imports, ...dynamicImports];
    for (const chunk of chunks.filter((other) => imported.includes(other.fileName))) {
      if (chunk.fileName !== fileName && !found.has(basename(chunk.fileName))) {
        throw new Error(`The sandbox would not see that ${fileName} imports ${chunk.fileName}.`);
      }
      reached.add(chunk);
    }
  }
}

export function sandboxPlugin(): Plugin {
  let developmentChunks: Rolldown.OutputChunk[] = [];
  return {
    name: "sashframe:sandbox",
    configureServer(server) {
      server.middlewares.use(DEVELOPMENT_FOLDER, (request, response) => {
        response.end(
          developmentChunks.find(({ fileName }) => `/${fileName}` === request.url)?.code,
        );
      });
    },
    writeBundle: (_, bundle) => checkImports(bundle),
    resolveId: (id) => (id === MODULE ? `\0${id}` : undefined),
    async load(id) {
      if (id !== `\0${MODULE}`) {
        return undefined;
      }
      if (this.environment.mode === "build") {
        const chunk = this.emitFile({
          type: "chunk",
          id: RUNTIME,
          name: "sandbox",
          preserveSignature: "strict",
        });
        return `export default import.meta.ROLLUP_FILE_URL_${chunk};`;
      }
      developmentChunks = await bundleApart();
      for (const file of developmentChunks.flatMap(({ moduleIds }) => moduleIds)) {
        if (!/\0|node_modules/.test(file)) {
          this.addWatchFile(file);
        }
      }
      return `export default new URL("${DEVELOPMENT_FOLDER}${developmentChunks[0].fileName}", location.href).href;`;
    },
  };
}
