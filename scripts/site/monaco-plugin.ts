/**
 * Monaco's TypeScript support imports every editor feature there is. This takes those imports out,
 * so that the site holds only the features that web/editor/monaco/features.ts lists.
 */
import type { Plugin } from "vite";
import { rewriteModule } from "../rewrite.ts";

export function monacoPlugin(): Plugin {
  return rewriteModule(/monaco-editor.esm.vs.internal.common.workers\.js/, /^import '.*';$/gm, "");
}
