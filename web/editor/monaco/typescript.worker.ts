/** The entry of Monaco's TypeScript worker. */
import "monaco-editor/languages/features/typescript/ts.worker.js";
