/** Lists the names that the built package's type declarations offer, by asking the type checker. */
import { join } from "node:path";
import { API, type Checker, SymbolFlags, type Symbol as TypeSymbol } from "typescript/sync";
import type { NameList } from "./name-list.ts";

type Type = ReturnType<Checker["getAnyType"]>;

/** Exported types that so many paths lead to that they are listed once, under their own name. */
const WIDESPREAD = new Set(["DataType", "StructType", "Field", "Progress", "WindowFrame"]);

/**
 * Walks from the exports to all that a program can reach: members, parameters, results and the texts that
 * an option may be. A type goes by the path that leads to it, and so is free to be renamed, unless it is
 * a class or one of the `WIDESPREAD`.
 */
class Walk {
  readonly #checker: Checker;
  readonly #folder: string;
  readonly #list: NameList;
  readonly #classes = new Set<number>();
  /** The types that the walk is inside, since some hold themselves. */
  readonly #inside = new Set<number>();

  constructor(checker: Checker, folder: string, list: NameList) {
    this.#checker = checker;
    this.#folder = folder;
    this.#list = list;
  }

  visitExport(entry: string, exported: TypeSymbol): void {
    const checker = this.#checker;
    const isAlias = exported.flags & SymbolFlags.Alias;
    const symbol = isAlias ? checker.getAliasedSymbol(exported) : exported;
    this.#list.add(entry, exported.name);
    if (symbol.flags & SymbolFlags.Type) {
      this.#visit(exported.name, checker.getDeclaredTypeOfSymbol(symbol));
    }
    if (symbol.flags & (SymbolFlags.Function | SymbolFlags.Variable)) {
      this.#visit(exported.name, checker.getTypeOfSymbol(symbol));
    }
  }

  #isOurs(symbol: TypeSymbol | undefined): boolean {
    return symbol?.declarations.some(({ path }) => path.startsWith(this.#folder)) ?? false;
  }

  #visit(path: string, type: Type | undefined): void {
    if (!type || this.#inside.has(type.id)) {
      return;
    }
    const name = (type.getAliasSymbol() ?? type.getSymbol())?.name ?? "";
    if (WIDESPREAD.has(name) && path !== name) {
      return;
    }
    this.#inside.add(type.id);
    if (name === "Pending") {
      // It has the methods of what it holds, and each gives another such type, without end.
      this.#visitAll(path, type.getAliasTypeArguments());
    } else {
      this.#visitByKind(path, type);
    }
    this.#inside.delete(type.id);
  }

  #visitByKind(path: string, type: Type): void {
    const checker = this.#checker;
    if (type.isStringLiteralType()) {
      this.#list.add(path, JSON.stringify(type.value));
    } else if (type.isUnionType() || type.isIntersectionType()) {
      this.#visitAll(path, type.getTypes());
    } else if (type.isTypeParameter()) {
      this.#visit(path, checker.getConstraintOfTypeParameter(type));
    } else if (type.isObjectType()) {
      this.#visitObject(path, type);
    }
  }

  #visitAll(path: string, types: readonly Type[]): void {
    for (const type of types) {
      this.#visit(path, type);
    }
  }

  #visitObject(path: string, type: Type): void {
    const symbol = type.getSymbol();
    if (!symbol || !this.#isOurs(symbol)) {
      // An array, a promise or the like stands for what it holds.
      const held = type.isTypeReference() ? this.#checker.getTypeArguments(type) : [];
      this.#visitAll(path, held.length > 0 ? held : type.getAliasTypeArguments());
    } else if (!(symbol.flags & SymbolFlags.Class)) {
      this.#visitMembers(path, type);
    } else if (!this.#classes.has(symbol.id)) {
      this.#classes.add(symbol.id);
      this.#visitClass(symbol);
    }
  }

  /** A class is walked afresh, so that its names do not depend on the way by which it was reached. */
  #visitClass(symbol: TypeSymbol): void {
    const outer = [...this.#inside];
    this.#inside.clear();
    this.#visitMembers(symbol.name, this.#checker.getDeclaredTypeOfSymbol(symbol));
    for (const id of outer) {
      this.#inside.add(id);
    }
  }

  #visitMembers(path: string, type: Type): void {
    const members = type.getProperties().filter((each) => /^[a-z$]/i.test(each.name));
    for (const member of members.filter((each) => this.#isOurs(each))) {
      this.#list.add(path, member.name);
      // What a class inherits is followed under the class that declares it.
      const owner = member.getParent();
      const isInherited = owner && owner.flags & SymbolFlags.Class && owner.name !== path;
      if (!isInherited) {
        this.#visit(`${path}.${member.name}`, this.#checker.getTypeOfSymbol(member));
      }
    }
    for (const signature of type.getCallSignatures()) {
      signature.getParameters().forEach((parameter, index) => {
        this.#list.add(path, `(${index + 1})`);
        this.#visit(`${path}(${index + 1})`, this.#checker.getTypeOfSymbol(parameter));
      });
      this.#visit(`${path}()`, signature.getReturnType());
    }
  }
}

/** `entries` has the declaration file of each entry point, by the name that a program imports. */
export function addDeclaredNames(
  list: NameList,
  folder: string,
  entries: ReadonlyMap<string, string>,
): void {
  const api = new API({ cwd: folder });
  try {
    const files = [...entries.values()].map((file) => join(folder, file));
    const program = api.createProgram(files, { strict: true, skipLibCheck: true, types: [] });
    const { checker } = program.getProject();
    const walk = new Walk(checker, join(folder, "dist/lib"), list);
    for (const [entry, file] of entries) {
      const module = checker.getSymbolOfSourceFile(join(folder, file)) as TypeSymbol;
      for (const exported of checker.getExportsOfModule(module)) {
        walk.visitExport(entry, exported);
      }
    }
  } finally {
    api.close();
  }
}
