/** Rewords the compiler's complaint about a name where that name is Spark's. */
import type { Diagnostic } from "monaco-editor/languages/features/typescript/register.js";
import {
  adviceOnExport,
  adviceOnMember,
  adviceOnUndeclared,
  type Has,
  isOwner,
} from "../../porting/advice.ts";
import type { Program, SyntaxNode, Type } from "./compiler.ts";

const LIBRARY = "file:///node_modules/sashframe/index.d.ts";

/** The compiler's codes. Each fault has a second one for when it guesses at another name. */
const NO_PROPERTY = [2339, 2551];
const NO_EXPORT = [2305, 2724];
const UNDECLARED = [2304, 2552];

/** The innermost node that holds a position. */
function nodeAt(node: SyntaxNode, position: number): SyntaxNode {
  let found = node;
  node.forEachChild((child) => {
    if (child.getStart() <= position && position < child.getStart() + child.getWidth()) {
      found = nodeAt(child, position);
    }
  });
  return found;
}

function libraryExports(program: Program): Has {
  const file = program.getSourceFile(LIBRARY);
  const checker = program.getTypeChecker();
  const exports = file ? checker.getExportsOfModule(checker.getSymbolAtLocation(file)) : [];
  return (name) => exports.some((symbol) => symbol.name === name);
}

function adviceOnProperty(program: Program, type: Type, name: string): string | undefined {
  const has: Has = (member) => type.getProperty(member) !== undefined;
  if (has("createSession")) {
    return adviceOnExport(name, has);
  }
  const className = has("withColumn") ? "DataFrame" : (type.symbol?.name ?? "");
  const columns = type.getProperty("$");
  if (columns && program.getTypeChecker().getTypeOfSymbol(columns).getProperty(name)) {
    return `PySpark's \`df.${name}\` is \`df.$.${name}\` here, or \`col("${name}")\`.`;
  }
  return isOwner(className) ? adviceOnMember(className, name, has) : undefined;
}

function adviceOn(program: Program, code: number, node: SyntaxNode): string | undefined {
  const { parent } = node;
  const name = node.getText();
  if (NO_PROPERTY.includes(code) && parent?.expression) {
    const type = program.getTypeChecker().getTypeAtLocation(parent.expression);
    return adviceOnProperty(program, type, name);
  }
  if (NO_EXPORT.includes(code)) {
    return adviceOnExport(name, libraryExports(program));
  }
  const isCalled = parent?.expression === node && parent.arguments !== undefined;
  return UNDECLARED.includes(code)
    ? adviceOnUndeclared(name, isCalled, libraryExports(program))
    : undefined;
}

export function withSparkAdvice(program: Program, fileName: string, fault: Diagnostic): Diagnostic {
  const file = program.getSourceFile(fileName);
  const advice = file && adviceOn(program, fault.code, nodeAt(file, fault.start ?? 0));
  return advice ? { ...fault, messageText: advice, relatedInformation: undefined } : fault;
}
