/**
 * Takes the text of the docs out of the source of the function definitions.
 *
 * It starts from the properties `summary` and `example` and from those two arguments of a `definer`'s
 * function. Then it follows the text backwards: a constant or a parameter that is read only in what has
 * been taken out holds docs too, and so does the argument passed for such a parameter.
 */
import { dirname, join } from "node:path";
import { type ESTree, parseSync, Visitor } from "rolldown/utils";

const DOCS_PROPERTIES = ["summary", "example"];
/** In `define(signature, summary, example, bind)`. */
const DEFINER_DOCS = [1, 2];

interface Span {
  readonly start: number;
  readonly end: number;
}

/** A name that a file declares, and the stretch of code in which it can be read. */
interface Binding {
  readonly id: ESTree.BindingIdentifier;
  readonly scope: Span;
}

function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** One parsed file, and the cuts to be made in it. */
class Module {
  readonly path: string;
  readonly program: ESTree.Program;
  readonly calls: ESTree.CallExpression[] = [];
  readonly constants: (Binding & { readonly value: ESTree.Expression })[] = [];
  readonly functions: ESTree.Function[] = [];
  readonly #source: string;
  /** Every identifier but the names of properties. */
  readonly #mentions: (Span & { readonly name: string })[] = [];
  readonly #cuts: (Span & { readonly replacement: string })[] = [];

  constructor(path: string, source: string) {
    const { program, errors } = parseSync(path, source);
    if (errors.length > 0) {
      throw new Error(`${path}: ${errors[0].message}`);
    }
    this.path = path;
    this.program = program;
    this.#source = source;
    this.#survey();
  }

  /** Whether the cut is new. */
  cut({ start, end }: Span, replacement = "undefined"): boolean {
    if (this.#isCut({ start, end })) {
      return false;
    }
    this.#cuts.push({ start, end, replacement });
    return true;
  }

  /** Goes by name alone, so a shadowed name can only keep more than it must. */
  holdsDocs({ id, scope }: Binding): boolean {
    const uses = this.#mentions.filter(
      (mention) =>
        mention.name === id.name && mention.start !== id.start && contains(scope, mention),
    );
    return uses.length > 0 && uses.every((use) => this.#isCut(use));
  }

  /** The file and the name under which a top-level name of this file is declared. */
  origin(name: string): string {
    for (const statement of this.program.body) {
      if (statement.type !== "ImportDeclaration") {
        continue;
      }
      const specifier = statement.specifiers.find(({ local }) => local.name === name);
      if (specifier?.type === "ImportSpecifier" && specifier.imported.type === "Identifier") {
        return `${join(dirname(this.path), statement.source.value)}#${specifier.imported.name}`;
      }
    }
    return `${this.path}#${name}`;
  }

  stripped(): string {
    let code = "";
    let copied = 0;
    for (const cut of this.#cuts.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
      if (cut.start >= copied) {
        code += this.#source.slice(copied, cut.start) + cut.replacement;
        copied = cut.end;
      }
    }
    return code + this.#source.slice(copied);
  }

  #isCut(span: Span): boolean {
    return this.#cuts.some((cut) => contains(cut, span));
  }

  #survey(): void {
    const propertyNames = new Set<ESTree.Node>();
    const noteConstants = (scope: ESTree.Program | ESTree.BlockStatement): void => {
      // An exported constant is no plain declaration, and so is left alone.
      const declarations = scope.body.flatMap((node) =>
        node.type === "VariableDeclaration" ? node.declarations : [],
      );
      for (const { id, init } of declarations) {
        if (id.type === "Identifier" && init) {
          this.constants.push({ id, scope, value: init });
        }
      }
    };
    new Visitor({
      Program: noteConstants,
      BlockStatement: noteConstants,
      FunctionDeclaration: (node) => this.functions.push(node),
      CallExpression: (node) => this.calls.push(node),
      MemberExpression: (node) => node.computed || propertyNames.add(node.property),
      Property: (node) => node.computed || node.shorthand || propertyNames.add(node.key),
      Identifier: (node) => propertyNames.has(node) || this.#mentions.push(node),
      ObjectExpression: (node) => this.#cutProperties(node),
    }).visit(this.program);
  }

  #cutProperties({ properties, end }: ESTree.ObjectExpression): void {
    for (const [index, property] of properties.entries()) {
      const key = property.type === "Property" && !property.computed ? property.key : undefined;
      if (key?.type === "Identifier" && DOCS_PROPERTIES.includes(key.name)) {
        this.cut({ start: property.start, end: properties[index + 1]?.start ?? end - 1 }, "");
      }
    }
  }
}

/** Whether a function's argument at this position is docs. */
type TakesDocs = (position: number) => boolean;

function calleeOf(module: Module, node: ESTree.Node | null): string | undefined {
  const isNamed = node?.type === "CallExpression" && node.callee.type === "Identifier";
  return isNamed ? module.origin((node.callee as ESTree.IdentifierReference).name) : undefined;
}

/** The file's top-level functions, each with what is known so far of its parameters. */
function functionsOf(module: Module): [origin: string, takesDocs: TakesDocs][] {
  const declared = module.functions.map((node): [string, TakesDocs] => {
    const docs = node.params.map((parameter) => {
      const id = parameter.type === "RestElement" ? parameter.argument : parameter;
      return id.type === "Identifier" && module.holdsDocs({ id, scope: node });
    });
    const last = node.params.at(-1)?.type === "RestElement" ? docs.length - 1 : Infinity;
    return [`${module.path}#${node.id?.name}`, (position) => docs[Math.min(position, last)]];
  });
  const definers = module.program.body
    .map((node) => (node.type === "ExportNamedDeclaration" ? node.declaration : node))
    .flatMap((node) => (node?.type === "VariableDeclaration" ? node.declarations : []))
    .filter(({ init }) => calleeOf(module, init)?.endsWith("#definer"))
    .map(({ id }): [string, TakesDocs] => [
      `${module.path}#${(id as ESTree.BindingIdentifier).name}`,
      (position) => DEFINER_DOCS.includes(position),
    ]);
  return [...declared, ...definers];
}

/** Makes the cuts that follow from those made so far, and says whether there were any. */
function followDocs(modules: readonly Module[]): boolean {
  const functions = new Map(modules.flatMap(functionsOf));
  let changed = false;
  for (const module of modules) {
    for (const constant of module.constants.filter((binding) => module.holdsDocs(binding))) {
      changed = module.cut(constant.value) || changed;
    }
    for (const call of module.calls) {
      const takesDocs = functions.get(calleeOf(module, call) ?? "");
      // After a spread, the position of an argument is unknown.
      const spread = call.arguments.findIndex(({ type }) => type === "SpreadElement");
      const placed = spread < 0 ? call.arguments : call.arguments.slice(0, spread);
      for (const argument of placed.filter((_, position) => takesDocs?.(position))) {
        changed = module.cut(argument) || changed;
      }
    }
  }
  return changed;
}

/** Takes and gives the source of each file, by its path. */
export function withoutDocs(sources: ReadonlyMap<string, string>): Map<string, string> {
  const modules = [...sources].map(([path, source]) => new Module(path, source));
  while (followDocs(modules)) {
    // Each round follows the text through one more constant or call.
  }
  return new Map(modules.map((module) => [module.path, module.stripped()]));
}

/** The value of every string literal in a file. */
export function stringsIn(path: string, source: string): string[] {
  const strings: string[] = [];
  new Visitor({
    Literal: ({ value }) => typeof value === "string" && strings.push(value),
  }).visit(parseSync(path, source).program);
  return strings;
}
