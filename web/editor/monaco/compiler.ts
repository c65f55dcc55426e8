/** The little that the editor uses of the compiler inside Monaco, which comes without its types. */

export interface SyntaxNode {
  readonly kind: number;
  /** Of a binary expression. */
  readonly left?: SyntaxNode;
  readonly operatorToken?: SyntaxNode;
  /** Of a unary expression. */
  readonly operand?: SyntaxNode;
  readonly operator?: number;
  /** Of a call or a property access. */
  readonly expression?: SyntaxNode;
  readonly arguments?: readonly SyntaxNode[];
  readonly parent?: SyntaxNode;
  getText(): string;
  getStart(): number;
  getWidth(): number;
  getChildAt(index: number): SyntaxNode;
  forEachChild(visit: (child: SyntaxNode) => void): void;
}

interface NamedSymbol {
  readonly name: string;
}

export interface Type {
  readonly symbol?: NamedSymbol;
  readonly types: readonly Type[];
  isUnion(): boolean;
  getProperty(name: string): NamedSymbol | undefined;
}

interface TypeChecker {
  getTypeAtLocation(node: SyntaxNode): Type;
  getTypeOfSymbol(symbol: NamedSymbol): Type;
  getSymbolAtLocation(node: SyntaxNode): NamedSymbol;
  getExportsOfModule(module: NamedSymbol): readonly NamedSymbol[];
}

export interface Program {
  getSourceFile(fileName: string): SyntaxNode | undefined;
  getTypeChecker(): TypeChecker;
}
