/** TypeScript in the editor: the compiler's options, the library's types and the tables' row types. */
import libraryTypes from "virtual:library-types";
import { languages } from "monaco-editor/editor.js";
import {
  ModuleKind,
  ModuleResolutionKind,
  ScriptTarget,
  typescriptDefaults,
} from "monaco-editor/languages/features/typescript/register.js";
import type { DataFrame } from "sashframe";
import { tableDeclarations } from "../table-declarations.ts";
import { hoverOnImport } from "./manual-links.ts";
import { typescriptCompletion } from "./typescript-completion.ts";

/** TypeScript's ModuleDetectionKind.Force: top-level `await` needs no import or export. */
const EVERY_FILE_IS_A_MODULE = 3;

export function registerTypeScript(): void {
  typescriptDefaults.setCompilerOptions({
    target: ScriptTarget.ESNext,
    module: ModuleKind.ESNext,
    moduleResolution: ModuleResolutionKind.NodeJs,
    moduleDetection: EVERY_FILE_IS_A_MODULE,
    lib: ["lib.es2023.d.ts", "lib.webworker.d.ts"],
    allowNonTsExtensions: true,
    strict: true,
    noImplicitAny: false,
    useUnknownInCatchVariables: false,
    skipLibCheck: true,
  });
  for (const [path, content] of Object.entries(libraryTypes)) {
    typescriptDefaults.addExtraLib(content, `file:///node_modules/sashframe/${path}`);
  }
  typescriptDefaults.setModeConfiguration({ diagnostics: true, hovers: true, signatureHelp: true });
  languages.registerCompletionItemProvider("typescript", typescriptCompletion);
  languages.registerHoverProvider("typescript", { provideHover: hoverOnImport });
}

export function declareTables(tables: ReadonlyMap<string, DataFrame>): void {
  typescriptDefaults.addExtraLib(tableDeclarations(tables), "file:///tables.d.ts");
}

/** Variables that a program takes from earlier ones. Their types are not known. */
export function declareVariables(names: readonly string[]): void {
  const declarations = names
    .filter((name) => name !== "session")
    .map((name) => `declare var ${name}: any;`);
  typescriptDefaults.addExtraLib(declarations.join("\n"), "file:///earlier.d.ts");
}
