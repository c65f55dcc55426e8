/** Adds the manual to the built site, and serves it in development. Vite bundles its script and styles. */
import { extname } from "node:path";
import { fileURLToPath } from "node:url";
import type { Plugin, Rolldown } from "vite";
import { MANUAL_FOLDER } from "../../web/manual/address.ts";
import { THEME_SCRIPT } from "../site/theme-plugin.ts";
import { buildManual } from "./build.ts";

const ENTRY = fileURLToPath(new URL("../../web/manual/main.tsx", import.meta.url));
const STYLES = fileURLToPath(new URL("../../web/manual/manual.css", import.meta.url));

function manualWith(script: string, sheet: string): Promise<Map<string, string | Uint8Array>> {
  return buildManual(`<link rel="stylesheet" href="../${sheet}">
    ${THEME_SCRIPT}
    <script type="module" src="../${script}"></script>`);
}

export const MANUAL_INPUTS = [ENTRY, STYLES];

function builtFrom(bundle: Rolldown.OutputBundle, source: string): string {
  const file = Object.values(bundle).find((each) =>
    each.type === "chunk"
      ? each.facadeModuleId === source && source === ENTRY
      : each.originalFileNames.some((name) => source.endsWith(name)),
  );
  if (!file) {
    throw new Error(`The build made nothing of ${source}, which the manual needs.`);
  }
  return file.fileName;
}

export function manualPlugin(): Plugin {
  return {
    name: "sashframe:manual",
    configureServer(server) {
      server.middlewares.use(`/${MANUAL_FOLDER}`, async (request, response, next) => {
        const path =
          new URL(request.url ?? "", "http://localhost").pathname.slice(1) || "index.html";
        if (/\.(tsx?|css)$/.test(path)) {
          return next();
        }
        const file = await manualWith("manual/main.tsx", "manual/manual.css").then(
          (files) => files.get(path),
          next,
        );
        response.statusCode = file ? 200 : 404;
        response.setHeader(
          "Content-Type",
          extname(path) === ".html" ? "text/html" : "application/octet-stream",
        );
        response.end(file);
      });
    },
    generateBundle: {
      order: "post",
      async handler(_, bundle) {
        for (const [path, source] of await manualWith(
          builtFrom(bundle, ENTRY),
          builtFrom(bundle, STYLES),
        )) {
          this.emitFile({ type: "asset", fileName: MANUAL_FOLDER + path, source });
        }
      },
    },
  };
}
