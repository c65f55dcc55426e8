/** Adds embed.js to the built site, and serves it in development. */
import type { Plugin } from "vite";
import { classicScript } from "./classic-script.ts";

const SOURCE = "embed/host/main.ts";

export function embedPlugin(): Plugin {
  return {
    name: "sashframe:embed",
    configureServer(server) {
      server.middlewares.use("/embed.js", (_request, response, next) => {
        response.setHeader("Content-Type", "text/javascript");
        classicScript(SOURCE).then((code) => response.end(code), next);
      });
    },
    async generateBundle() {
      this.emitFile({ type: "asset", fileName: "embed.js", source: await classicScript(SOURCE) });
    },
  };
}
