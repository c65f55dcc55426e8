/**
 * Writes the kernels with a character for each byte, which gzip packs far better than base64. The
 * package keeps to base64, since it cannot know in which encoding its files will be served.
 */
import { readFileSync } from "node:fs";
import type { Plugin } from "vite";

const BYTES_MODULE = /-bytes\.js$/;

export function kernelsPlugin(): Plugin {
  return {
    name: "sashframe:kernels",
    load: {
      filter: { id: /\/build\/\w+-bytes\.js$/ },
      handler(id) {
        const bytes = readFileSync(id.replace(BYTES_MODULE, ".wasm"), "latin1");
        return `export default btoa(${JSON.stringify(bytes)});`;
      },
    },
  };
}
