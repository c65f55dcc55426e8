/**
 * Monaco's TypeScript support imports every editor feature there is. This takes those imports out,
 * so that the site holds only the features that web/editor/monaco/features.ts lists.
 */
import type { Plugin } from "vite";

export function monacoPlugin(): Plugin {
  return {
    name: "sashframe:monaco",
    transform: {
      filter: { id: /monaco-editor.esm.vs.internal.common.workers\.js/ },
      handler: (code) => code.replace(/^import '.*';$/gm, ""),
    },
  };
}
