/** Finds JavaScript's `&&`, `||` and `!` on a Column. They give a wrong filter, and no run can see it. */

import { typescript as ts } from "monaco-editor/languages/features/typescript/lib/typescriptServices.js";
import type { Diagnostic } from "monaco-editor/languages/features/typescript/register.js";
import type { Program, SyntaxNode } from "./compiler.ts";

const WARNING = 0;

const MESSAGES = new Map([
  [ts.SyntaxKind.AmpersandAmpersandToken, "`a && b` is just `b`. Write `a.and(b)`."],
  [ts.SyntaxKind.BarBarToken, "`a || b` is just `a`. Write `a.or(b)`."],
  [ts.SyntaxKind.ExclamationToken, "`!a` is always false. Write `a.not()`."],
]);

/** A value that may also be undefined is being tested for that, which is no mistake. */
function isColumn(program: Program, node: SyntaxNode): boolean {
  const type = program.getTypeChecker().getTypeAtLocation(node);
  const parts = type.isUnion() ? type.types : [type];
  return parts.every((part) => part.getProperty("over") && part.getProperty("and"));
}

export function columnLogicWarnings(program: Program, fileName: string): Diagnostic[] {
  const warnings: Diagnostic[] = [];

  function visit(node: SyntaxNode): void {
    const operand = node.left ?? node.operand;
    const message = MESSAGES.get(node.operatorToken?.kind ?? node.operator ?? 0);
    if (message && operand && isColumn(program, operand)) {
      const operator = node.operatorToken ?? node.getChildAt(0);
      warnings.push({
        category: WARNING,
        code: 0,
        file: { fileName },
        start: operator.getStart(),
        length: operator.getWidth(),
        messageText: `To JavaScript a Column is always true, so ${message}`,
      });
    }
    node.forEachChild(visit);
  }

  program.getSourceFile(fileName)?.forEachChild(visit);
  return warnings;
}
