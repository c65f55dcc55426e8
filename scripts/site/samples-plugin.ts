/** Adds the sample tables to the built site, and serves them in development. */
import type { Plugin } from "vite";
import { samples } from "../../web/samples/index.ts";
import { sampleCsv } from "./sample-files.ts";

export function samplesPlugin(): Plugin {
  return {
    name: "sashframe:samples",
    configureServer(server) {
      for (const { name, path } of samples) {
        server.middlewares.use(`/${path}`, (_request, response) => {
          response.setHeader("Content-Type", "text/csv; charset=utf-8");
          response.end(sampleCsv(name));
        });
      }
    },
    generateBundle() {
      for (const { name, path } of samples) {
        this.emitFile({ type: "asset", fileName: path, source: sampleCsv(name) });
      }
    },
  };
}
