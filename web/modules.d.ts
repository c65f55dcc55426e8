/** The modules that the plugins in scripts/site make, and those of Monaco's that ship without types. */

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

declare module "monaco-editor/languages/features/typescript/ts.worker.js" {
  import type { Diagnostic } from "monaco-editor/languages/features/typescript/register.js";

  export class TypeScriptWorker {
    constructor(context: unknown, data: unknown);
    getLanguageService(): { getProgram(): import("./editor/monaco/compiler.ts").Program };
    getSemanticDiagnostics(fileName: string): Promise<Diagnostic[]>;
  }

  export function initialize(create: (context: unknown, data: unknown) => TypeScriptWorker): void;
}

declare module "monaco-editor/languages/features/typescript/lib/typescriptServices.js" {
  export const typescript: { readonly SyntaxKind: Readonly<Record<string, number>> };
}
