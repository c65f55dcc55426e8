/** The modules that the plugins in scripts/site make, and one of Monaco's that ships without types. */

declare module "virtual:sandbox-url" {
  /** Where the chunk of web/runner/sandbox/runtime.ts is. */
  const url: string;
  export default url;
}

declare module "virtual:library-types" {
  /** The library's declaration files, by their paths from its entry's folder. */
  const files: Record<string, string>;
  export default files;
}

declare module "monaco-editor/languages/features/typescript/languageFeatures.js" {
  import type { languages, Uri } from "monaco-editor/editor.js";

  export const SuggestAdapter: new (
    getWorker: (...uris: Uri[]) => Promise<unknown>,
  ) => Required<languages.CompletionItemProvider>;
}
