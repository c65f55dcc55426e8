/** Monaco's TypeScript worker, with the library's own warning and advice added to the compiler's. */
import type { Diagnostic } from "monaco-editor/languages/features/typescript/register.js";
import {
  initialize,
  TypeScriptWorker,
} from "monaco-editor/languages/features/typescript/ts.worker.js";
import { columnLogicWarnings } from "./column-logic.ts";
import { withSparkAdvice } from "./spark-habits.ts";

class CheckingWorker extends TypeScriptWorker {
  override async getSemanticDiagnostics(fileName: string): Promise<Diagnostic[]> {
    const faults = await super.getSemanticDiagnostics(fileName);
    const program = this.getLanguageService().getProgram();
    return [
      ...faults.map((fault) => withSparkAdvice(program, fileName, fault)),
      ...columnLogicWarnings(program, fileName),
    ];
  }
}

self.onmessage = () => initialize((context, data) => new CheckingWorker(context, data));
