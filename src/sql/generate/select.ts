/**
 * A SELECT that takes in a plan's steps for as long as that is exact. When the next step would not fit,
 * what it has so far becomes a common table expression, and it carries on from that.
 */
import {
  type Bound,
  type ColumnId,
  type ColumnReference,
  newColumn,
  referencesOf,
} from "../../plan/expression/bound.ts";
import { quoteName } from "../../plan/expression/print.ts";
import { type Block, blockOver, hidesSource, type Item, printBlock } from "./block.ts";
import { isAnonymous, NameSet, wordOf } from "./names.ts";
import type { Lines, Statement } from "./statement.ts";
import {
  type Fragment,
  fragmentOf,
  hasLambda,
  isVolatile,
  looksLikePosition,
  sourceTerm,
  type Term,
  type Trait,
  termOf,
} from "./term.ts";

/** A longer expression gets a name of its own before another builds on it. */
const LONGEST_INLINED = 200;

/** A block that reads a common table expression, whose columns stand for `ids`. */
export function blockOverDefinition(
  name: string,
  ids: readonly ColumnId[],
  columns: readonly string[],
): Block {
  const source = { lines: [quoteName(name)], name, columns, isDefined: true };
  return blockOver(
    source,
    ids.map((id, index) => [id, sourceTerm(columns[index])]),
  );
}

export class Select {
  readonly statement: Statement;
  block: Block;
  /** The hint, such as BROADCAST, that the next join is to give these rows. */
  joinStrategy: string | undefined;

  constructor(statement: Statement, block: Block) {
    this.statement = statement;
    this.block = block;
  }

  /** Whether its rows are still one for one those that pass WHERE. */
  get isRowByRow(): boolean {
    const { groupBy, distinct, limit } = this.block;
    return groupBy === null && !distinct && limit === null;
  }

  /** Whether it does nothing but read one table. */
  get isBare(): boolean {
    const { source, conditions, terms } = this.block;
    const onlyReads = conditions.length === 0 && [...terms.values()].every((term) => term.path);
    return source !== null && source.name !== null && this.isRowByRow && onlyReads;
  }

  has(...traits: Trait[]): boolean {
    const terms = [...this.block.terms.values()];
    return terms.some((term) => term.traits.some((trait) => traits.includes(trait)));
  }

  write(bound: Bound): Fragment {
    return fragmentOf(bound, this.block.terms);
  }

  /** Makes sure that the expressions can be written here, with at most the `allowed` traits. */
  admit(expressions: readonly Bound[], allowed: readonly Trait[] = []): void {
    const inlines = ({ name, sql, traits }: Term): boolean =>
      isAnonymous(name) &&
      sql.length <= LONGEST_INLINED &&
      traits.every((trait) => allowed.includes(trait));
    const fits = (expression: Bound): boolean =>
      referencesOf(expression)
        .map((column) => termOf(this.block.terms, column))
        .every((term) => term.path !== null || (inlines(term) && !hasLambda(expression)));
    if (!expressions.every(fits)) {
      this.close();
    }
  }

  /** As `admit`, for a step that works on the rows that pass WHERE. */
  admitOverRows(expressions: readonly Bound[], allowed: readonly Trait[] = []): void {
    if (!this.isRowByRow) {
      this.close();
    }
    this.admit(expressions, allowed);
  }

  add(column: ColumnReference, fragment: Fragment): void {
    this.block.terms.set(column.id, {
      ...fragment,
      name: this.statement.nameOf(column),
      path: null,
    });
  }

  compute(column: ColumnReference, expression: Bound): void {
    if (isVolatile(expression)) {
      this.settleOrder();
    }
    if (this.block.distinct || this.block.limit) {
      this.close();
    }
    const isCopy = expression.kind === "column";
    if (isCopy && !termOf(this.block.terms, expression).traits.includes("volatile")) {
      const term = termOf(this.block.terms, expression);
      this.block.terms.set(column.id, { ...term, name: this.statement.nameOf(column) });
      return;
    }
    this.admit([expression], ["aggregate", "window", "subquery"]);
    this.add(column, this.write(expression));
  }

  /** A column that holds the expression, which is added under `name` unless it is a column already. */
  columnFor(expression: Bound, name: string): ColumnReference {
    if (expression.kind === "column") {
      return expression;
    }
    const column = newColumn(name, expression.type);
    this.compute(column, expression);
    return column;
  }

  /** An equal expression that gives the same value each time that it is written. */
  stabilize(expression: Bound): Bound {
    return isVolatile(expression) ? this.columnFor(expression, "random") : expression;
  }

  /** Forgets all but these columns and those that the order needs. */
  retain(ids: Iterable<ColumnId>): void {
    const kept = new Set([...ids, ...this.block.order.map((key) => key.expression.id)]);
    if (!this.#canList(kept)) {
      this.close();
    }
    for (const id of this.block.terms.keys()) {
      if (!kept.has(id)) {
        this.block.terms.delete(id);
      }
    }
  }

  /** DISTINCT depends on the whole list, and a total is a total only while the list has an aggregate. */
  #canList(ids: ReadonlySet<ColumnId>): boolean {
    const { distinct, groupBy, terms } = this.block;
    if (distinct) {
      return [...terms.keys()].every((id) => ids.has(id));
    }
    const isTotal = groupBy?.length === 0;
    return !isTotal || [...ids].some((id) => terms.get(id)?.traits.includes("aggregate"));
  }

  /** Writes the order out, for a step that follows the order of its input and cannot be told it. */
  settleOrder(): void {
    if (this.block.order.length > 0) {
      this.close({ ordered: true });
    }
  }

  /** Turns what it has so far into a common table expression. */
  close({ ordered = false } = {}): void {
    const items = this.#ownItems();
    const body = printBlock(this.block, items, { ordered, star: true });
    this.#carryOnFrom(this.statement.define(this.#describe(items, ordered), body), items);
  }

  /** As `close`, with a last entry in the list that gives several rows of `columns`. */
  closeWithGenerator(sql: string, columns: readonly ColumnReference[]): void {
    const items = this.#ownItems();
    // The list's other entries see both the source's columns and the generator's.
    const names = new NameSet([
      ...(this.block.source?.columns ?? []),
      ...items.map((item) => item.alias),
    ]);
    const generated = columns.map((column) => ({
      id: column.id,
      alias: names.claim(this.statement.nameOf(column)),
    }));
    const aliases = generated.map((item) => quoteName(item.alias));
    const generator = `${sql} AS ${aliases.length > 1 ? `(${aliases.join(", ")})` : aliases[0]}`;
    const body = printBlock(this.block, items, { ordered: false, star: true, generator });
    this.#carryOnFrom(this.statement.define("exploded", body), [...items, ...generated]);
  }

  #carryOnFrom(definition: string, items: readonly Omit<Item, "term">[]): void {
    const ids = items.map((item) => item.id);
    const columns = items.map((item) => item.alias);
    this.block = { ...blockOverDefinition(definition, ids, columns), order: this.block.order };
  }

  /** Every column under a name of its own. Names that people chose come first. */
  #ownItems(): Item[] {
    const names = new NameSet();
    const entries = [...this.block.terms];
    const isChosen = (term: Term): boolean => term.path !== null || !isAnonymous(term.name);
    const chosen = entries.map(([, term]) => (isChosen(term) ? names.claim(term.name) : null));
    return entries.map(([id, term], index) => {
      const alias = chosen[index] ?? names.claim(wordOf(term.name, "value"));
      return { id, term, alias };
    });
  }

  #describe(items: readonly Item[], ordered: boolean): string {
    const { groupBy, distinct, limit, conditions, source } = this.block;
    const added = items.find((item) => item.term.path === null);
    const names: [applies: unknown, name: string][] = [
      [this.block.hint, "hinted"],
      [this.block.sortBy, "sorted"],
      [limit, "limited"],
      [distinct, "distinct_rows"],
      [groupBy, groupBy?.length ? "grouped" : "totals"],
      [added, `with_${wordOf(added?.alias ?? "", "value")}`],
      [ordered, "sorted"],
      [conditions.length, "filtered"],
      [source?.name === null && source.lines.length > 1, "joined"],
    ];
    return names.find(([applies]) => applies)?.[1] ?? "selected";
  }

  /** Another SELECT over the same rows, for a step that several others read. */
  fork(): Select {
    if (!this.isBare) {
      this.close();
    }
    const { source, terms, order } = this.block;
    const forked = new Select(this.statement, { ...blockOver(source, terms), order });
    forked.joinStrategy = this.joinStrategy;
    return forked;
  }

  /** The SELECT that gives these columns under their names, in order. */
  print(output: readonly ColumnReference[]): Lines {
    const listed = new Set(output.map((column) => column.id));
    const itemsNow = (): Item[] =>
      output.map((column) => {
        return { id: column.id, term: termOf(this.block.terms, column), alias: column.name };
      });
    const repeatsVolatile = listed.size < output.length && this.has("volatile");
    if (!this.#canList(listed) || !this.#canOrder(itemsNow()) || repeatsVolatile) {
      this.close();
    }
    return printBlock(this.block, itemsNow(), { ordered: true, star: false });
  }

  /** Whether ORDER BY can reach the keys that the list leaves out. */
  #canOrder(items: readonly Item[]): boolean {
    const { order, terms, groupBy } = this.block;
    const unlisted = order
      .filter((key) => !items.some((item) => item.id === key.expression.id))
      .map((key) => termOf(terms, key.expression));
    if (unlisted.length === 0) {
      return true;
    }
    const arePlain = unlisted.every((term) => term.path !== null || isAnonymous(term.name));
    const haveTraits = unlisted.some((term) => term.traits.length > 0 || looksLikePosition(term));
    return arePlain && !haveTraits && groupBy === null && !hidesSource(this.block, items);
  }
}
