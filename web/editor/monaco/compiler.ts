/** The little that the editor uses of the compiler inside Monaco, which comes without its types. */

export interface SyntaxNode {
  readonly kind: number;
  /** Of a binary expression. */
  readonly left?: SyntaxNode;
  readonly operatorToken?: SyntaxNode;
  /** Of a unary expression. */
  readonly operand?: SyntaxNode;
  readonly operator?: number;
  getStart(): number;
  getWidth(): number;
  getChildAt(index: number): SyntaxNode;
  forEachChild(visit: (child: SyntaxNode) => void): void;
}

interface Type {
  readonly types: readonly Type[];
  isUnion(): boolean;
  getProperty(name: string): object | undefined;
}

export interface Program {
  getSourceFile(fileName: string): SyntaxNode | undefined;
  getTypeChecker(): { getTypeAtLocation(node: SyntaxNode): Type };
}
