/** Adds to the site the licences of all that is bundled into its pages and its workers. */
import type { Plugin } from "vite";
import { LICENCES_FILE, type Licences } from "../licences.ts";

export function licencesPlugin(licences: Licences): Plugin[] {
  return [
    licences.plugin(),
    {
      name: "sashframe:licences-file",
      generateBundle() {
        this.emitFile({ type: "asset", fileName: LICENCES_FILE, source: licences.text() });
      },
    },
  ];
}
