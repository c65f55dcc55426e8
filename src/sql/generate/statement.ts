/** The statement being written: its common table expressions, and the names of its windows. */
import { SashframeError } from "../../plan/errors.ts";
import type { ColumnReference } from "../../plan/expression/bound.ts";
import { quoteName } from "../../plan/expression/print.ts";
import type { Columns } from "./columns.ts";
import { guardSubstitution, NameSet } from "./names.ts";

/** SQL a line at a time. A name or a value may hold a line break, so text is never split to indent it. */
export type Lines = readonly string[];

const LINE_WIDTH = 88;

export function indent(lines: Lines): Lines {
  return lines.map((line) => `  ${line}`);
}

/** A keyword and its list: on one line if that fits, and otherwise an item a line. */
export function clause(keyword: string, items: readonly string[]): Lines {
  if (items.length === 0) {
    return [];
  }
  const line = `${keyword} ${items.join(", ")}`;
  if (line.length <= LINE_WIDTH || items.length === 1) {
    return [line];
  }
  const separated = items.map((item, index) => (index < items.length - 1 ? `${item},` : item));
  return [keyword, ...indent(separated)];
}

export function refuse(what: string, wayOut: string): never {
  throw new SashframeError("UNSUPPORTED", `Spark SQL cannot express ${what}. ${wayOut}`);
}

export class Statement {
  readonly columns: Columns;
  /** The recursion whose repeated steps are being written, by its step. Their definitions stand inside it. */
  recursion: number | undefined;
  readonly #tableNames: NameSet;
  readonly #definitions = new Map<number | undefined, Lines[]>();
  readonly #recursionNames = new Map<number | undefined, string>();
  readonly #windowNames = new NameSet();
  readonly #windowsByDefinition = new Map<string, string>();

  /** `tables` are the names that the query reads, which no definition may hide. */
  constructor(tables: Iterable<string>, columns: Columns) {
    this.columns = columns;
    this.#tableNames = new NameSet(tables);
  }

  nameOf(column: ColumnReference): string {
    return (this.columns.get(column.id) ?? column).name;
  }

  /** Adds a common table expression, and gives its name. */
  define(wanted: string, body: Lines): string {
    const name = this.#tableNames.claim(wanted);
    this.defineAs(quoteName(name), body);
    return name;
  }

  defineAs(head: string, body: Lines): void {
    const definitions = this.#definitions.get(this.recursion) ?? [];
    this.#definitions.set(this.recursion, definitions);
    definitions.push([`${head} AS (`, ...indent(body), ")"]);
  }

  /** The name of the current recursion. */
  recursionName(wanted: string): string {
    const name = this.#recursionNames.get(this.recursion) ?? this.#tableNames.claim(wanted);
    this.#recursionNames.set(this.recursion, name);
    return name;
  }

  /** `body`, after the definitions of the current recursion, or else after those of the whole statement. */
  withDefinitions(body: Lines): Lines {
    const definitions = this.#definitions.get(this.recursion) ?? [];
    const isRecursive = this.recursion === undefined && this.#recursionNames.size > 0;
    const keyword = isRecursive ? "WITH RECURSIVE" : "WITH";
    const lines = definitions.flatMap(([head, ...rest], index) => [
      index === 0 ? `${keyword} ${head}` : head,
      ...(index < definitions.length - 1 ? rest.with(-1, "),") : rest),
    ]);
    return [...lines, ...body];
  }

  /** The name of a window; the same definition has the same name throughout. */
  nameWindow(wanted: string, definition: string): string {
    const name = this.#windowsByDefinition.get(definition) ?? this.#windowNames.claim(wanted);
    this.#windowsByDefinition.set(definition, name);
    return name;
  }

  finish(body: Lines): string {
    return guardSubstitution(this.withDefinitions(body).join("\n"));
  }
}
