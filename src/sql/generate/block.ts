/** The clauses of one SELECT, and their text. */
import type { ColumnId, ColumnReference } from "../../plan/expression/bound.ts";
import { quoteName } from "../../plan/expression/print.ts";
import type { SortKey } from "../../plan/operator.ts";
import { conjunctsSql, foldCase, NameSet, unwrap } from "./names.ts";
import { clause, type Lines } from "./statement.ts";
import { pathSql, sortKeySql, type Term, termOf } from "./term.ts";

/** What stands after FROM. */
export interface Source {
  readonly lines: Lines;
  /** The name that qualifies its columns, where it is a single table. */
  readonly name: string | null;
  readonly columns: readonly string[];
  /** True where the statement defines it, so that `*` is known to mean `columns`. */
  readonly isDefined: boolean;
}

export interface OrderKey extends SortKey {
  readonly expression: ColumnReference;
}

export interface Block {
  readonly source: Source | null;
  readonly terms: Map<ColumnId, Term>;
  readonly conditions: string[];
  groupBy: readonly string[] | null;
  distinct: boolean;
  /** The order that the rows stand in. SQL keeps none between steps, so it is written where it counts. */
  order: readonly OrderKey[];
  limit: { readonly offset: number; readonly count: number | null } | null;
  hint?: string;
  /** The keys of a sort within each partition. */
  sortBy?: readonly string[];
}

/** One entry of a select list. */
export interface Item {
  readonly id: ColumnId;
  readonly term: Term;
  readonly alias: string;
}

export interface Layout {
  /** Whether to write the order even where no limit needs it. */
  readonly ordered: boolean;
  /** Whether `*` may stand for the source's columns. */
  readonly star: boolean;
  /** A further entry of the list, such as `explode(a) AS b`. */
  readonly generator?: string;
}

export function blockOver(source: Source | null, terms: Iterable<[ColumnId, Term]>): Block {
  return {
    source,
    terms: new Map(terms),
    conditions: [],
    groupBy: null,
    distinct: false,
    order: [],
    limit: null,
  };
}

function passesThrough({ term, alias }: Item): boolean {
  return term.path?.at(-1) === alias;
}

/** Whether the list gives a name of the source to something else, which ORDER BY would then find. */
export function hidesSource({ source }: Block, items: readonly Item[]): boolean {
  const names = new NameSet(source?.columns);
  return items.some((item) => !passesThrough(item) && names.has(item.alias));
}

function selectList(block: Block, items: readonly Item[], { star, generator }: Layout): string[] {
  const list = items.map((item) =>
    passesThrough(item) ? item.term.sql : `${unwrap(item.term.sql)} AS ${quoteName(item.alias)}`,
  );
  if (generator) {
    list.push(generator);
  }
  const all = star && block.source?.isDefined && !block.groupBy ? block.source.columns : [];
  const leads = (name: string, index: number): boolean =>
    items[index]?.alias === name && passesThrough(items[index]);
  if (all.length > 0 && all.every(leads)) {
    return ["*", ...list.slice(all.length)];
  }
  if (list.length > 0) {
    return list;
  }
  return [block.groupBy ? "count(*) AS row_count" : "1 AS one"];
}

function orderList(block: Block, items: readonly Item[]): string[] {
  return block.order.map((key) => {
    const position = items.findIndex((item) => item.id === key.expression.id);
    if (position >= 0) {
      const { alias } = items[position];
      const namesakes = items.filter((item) => foldCase(item.alias) === foldCase(alias));
      return sortKeySql(namesakes.length > 1 ? String(position + 1) : quoteName(alias), key);
    }
    const { sql, path } = termOf(block.terms, key.expression);
    const table = block.source?.name;
    const qualified = table && path && hidesSource(block, items);
    return sortKeySql(qualified ? pathSql([table, ...path]) : sql, key);
  });
}

function whereClause({ conditions }: Block): Lines {
  return conjunctsSql(conditions).map((sql, index) => `${index === 0 ? "WHERE" : "  AND"} ${sql}`);
}

function limitClause({ limit }: Block): Lines {
  const count = limit?.count ?? null;
  const offset = limit?.offset ?? 0;
  return [...(count === null ? [] : [`LIMIT ${count}`]), ...(offset ? [`OFFSET ${offset}`] : [])];
}

export function printBlock(block: Block, items: readonly Item[], layout: Layout): Lines {
  const select = block.hint ? `SELECT /*+ ${block.hint} */` : "SELECT";
  const [from, ...joined] = block.source?.lines ?? [];
  return [
    ...clause(block.distinct ? `${select} DISTINCT` : select, selectList(block, items, layout)),
    ...(from === undefined ? [] : [`FROM ${from}`, ...joined]),
    ...whereClause(block),
    ...clause("GROUP BY", block.groupBy ?? []),
    ...clause("WINDOW", [...new Set(items.flatMap((item) => item.term.windows))]),
    ...clause("ORDER BY", layout.ordered || block.limit ? orderList(block, items) : []),
    ...clause("SORT BY", block.sortBy ?? []),
    ...limitClause(block),
  ];
}
