/** A script's draft of the catalog. Nothing reaches the catalog itself until the whole script has run. */
import type { Span } from "../../plan/errors.ts";
import type { Catalog, Relation } from "../../plan/relation.ts";
import { didYouMean } from "../../plan/suggest.ts";
import { faultAt, type Warning } from "../text/faults.ts";
import type { Name } from "../tree.ts";

/** Schemas that engines put every table in, and so mean nothing here. */
const DEFAULT_SCHEMAS = /^(?:(?:spark_catalog|default|public|main|dbo|global_temp)\.)+/i;
const MOST_LISTED = 8;

function lastPart(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1).toLowerCase();
}

export class Workspace {
  /** By name in lower case. A dropped entry has no relation. */
  readonly #changes = new Map<string, { name: string; relation?: Relation }>();
  readonly #catalog: Catalog;
  readonly #warnings: Warning[];

  constructor(catalog: Catalog, warnings: Warning[]) {
    this.#catalog = catalog;
    this.#warnings = warnings;
  }

  get(name: string): Relation | undefined {
    const change = this.#changes.get(name.toLowerCase());
    return change ? change.relation : this.#catalog.get(name);
  }

  set(name: string, relation: Relation | undefined): void {
    this.#changes.set(name.toLowerCase(), { name, relation });
  }

  names(): string[] {
    const unchanged = this.#catalog
      .names()
      .filter((name) => !this.#changes.has(name.toLowerCase()));
    const changed = [...this.#changes.values()].filter(({ relation }) => relation);
    return [...unchanged, ...changed.map(({ name }) => name)];
  }

  /** The name that an entry written this way is kept under. */
  storedName({ text }: Name): string {
    return this.get(text) ? text : text.replace(DEFAULT_SCHEMAS, "");
  }

  /** An entry that must exist. There are no schemas, so `shop.sales` and `sales` may find each other. */
  require(name: Name): { name: string; relation: Relation } {
    const stored = this.storedName(name);
    const exact = this.get(stored);
    if (exact) {
      return { name: stored, relation: exact };
    }
    const names = this.names();
    const alike = names.filter(
      (other) =>
        lastPart(other) === lastPart(stored) && other.includes(".") !== stored.includes("."),
    );
    const relation = alike.length === 1 ? this.get(alike[0]) : undefined;
    if (!relation) {
      throw faultAt(
        "UNKNOWN_TABLE",
        `There is no table \`${name.text}\`.${advice(stored, names)}`,
        name.span,
      );
    }
    const message = `There are no schemas, so \`${name.text}\` is taken to mean the table \`${alike[0]}\`.`;
    this.#warnings.push({ message, span: name.span });
    return { name: alike[0], relation };
  }

  /** Warns of a USE after which a name could mean another table than it does here. */
  checkUse(schema: string, span: Span): void {
    const prefix = `${schema.toLowerCase()}.`;
    if (
      this.#changes.size > 0 ||
      this.names().some((name) => name.toLowerCase().startsWith(prefix))
    ) {
      const message = "There are no schemas, so USE has no effect: every name keeps its table.";
      this.#warnings.push({ message, span });
    }
  }

  commit(): void {
    for (const { name, relation } of this.#changes.values()) {
      if (relation) {
        this.#catalog.set(name, relation);
      } else {
        this.#catalog.delete(name);
      }
    }
  }
}

function advice(wanted: string, names: readonly string[]): string {
  if (names.length === 0) {
    return " Make one with CREATE TABLE, or name a DataFrame with createOrReplaceTempView.";
  }
  const listed = names.slice(0, MOST_LISTED).map((name) => `\`${name}\``);
  const more = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : "";
  return didYouMean(wanted, names) || ` The tables are ${listed.join(", ")}${more}.`;
}
