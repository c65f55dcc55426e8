/** Random expressions that mean the same in Spark's SQL and in PostgreSQL's, with exact results. */
import type { Random } from "./random.ts";

export type Kind = "whole" | "real" | "text" | "date";
export const KINDS: readonly Kind[] = ["whole", "whole", "real", "text", "date"];

export interface Term {
  readonly sql: string;
  readonly kind: Kind;
}

/** Reals are quarters, so that sums are exact in any order. */
export function constant(random: Random, kind: Kind): string {
  switch (kind) {
    case "whole":
      return `${random.below(7) - 1}`;
    case "real":
      return `CAST(${(random.below(40) - 8) / 4} AS float8)`;
    case "text":
      return `CAST('${random.pick(["a", "ab", "b", "ba", "c", ""])}' AS text)`;
    case "date":
      return `DATE '2024-0${1 + random.below(3)}-${random.pick(["01", "15", "28", "29"])}'`;
  }
}

export class Terms {
  private hasPositional = false;

  constructor(
    private readonly random: Random,
    private readonly columns: readonly Term[],
  ) {}

  leaf(kind: Kind): string {
    const fitting = this.columns.filter((column) => column.kind === kind);
    return fitting.length > 0 ? this.random.pick(fitting).sql : constant(this.random, kind);
  }

  value(kind: Kind, depth = 2): string {
    const { random } = this;
    if (depth === 0 || random.chance(55)) {
      return this.leaf(kind);
    }
    const inner = () => this.value(kind, depth - 1);
    const fixed = constant(random, kind);
    const ownForms = {
      whole: () =>
        random.pick([
          `(${inner()} + ${inner()})`,
          `(${inner()} % 3)`,
          `length(${this.leaf("text")})`,
        ]),
      real: () => random.pick([`(${inner()} - ${this.leaf("whole")})`, `abs(${inner()})`]),
      text: () => random.pick([`(${inner()} || ${inner()})`, `substring(${inner()} FROM 2)`]),
      date: () => `(${inner()} + ${random.below(20)})`,
    };
    return random.either(
      ownForms[kind],
      ownForms[kind],
      () => `coalesce(${inner()}, ${fixed})`,
      () => `nullif(${inner()}, ${fixed})`,
      () => `greatest(${inner()}, ${inner()})`,
      () => `CASE WHEN ${this.condition(depth - 1)} THEN ${inner()} ELSE ${inner()} END`,
    );
  }

  condition(depth = 2): string {
    const { random } = this;
    const { kind } = random.pick(
      this.columns.length > 0 ? this.columns : [{ kind: "whole" as const }],
    );
    const value = () => this.value(kind, Math.min(depth, 1));
    const fixed = () => constant(random, kind);
    const not = random.pick(["", "NOT "]);
    if (depth > 0 && random.chance(30)) {
      const joiner = random.pick(["AND", "OR", "OR"]);
      return `${not}(${this.condition(depth - 1)} ${joiner} ${this.condition(depth - 1)})`;
    }
    return random.either(
      () => `${value()} ${random.pick(["<>", "<", "<=", ">", ">="])} ${fixed()}`,
      () => `${value()} ${random.pick(["=", "<>", "<="])} ${value()}`,
      () => `${value()} IS ${not}NULL`,
      () => `${value()} IS ${not}DISTINCT FROM ${fixed()}`,
      () => `${value()} ${not}BETWEEN ${fixed()} AND ${fixed()}`,
      () => `${value()} ${not}IN (${fixed()}, ${fixed()}${random.chance(15) ? ", NULL" : ""})`,
      () => `${this.leaf("text")} ${not}LIKE '${random.pick(["a%", "%a", "_"])}'`,
    );
  }

  aggregate(kind: Kind, takesDistinct: boolean): string {
    const { random } = this;
    const distinct = takesDistinct && random.chance(25) ? "DISTINCT " : "";
    const calls = [`min(${this.value(kind)})`, `max(${this.value(kind)})`];
    if (kind === "whole") {
      calls.push("count(*)", `count(${distinct}${this.value(random.pick(KINDS))})`);
    }
    if (kind === "whole" || kind === "real") {
      calls.push(`sum(${distinct}${this.value(kind)})`, `sum(${this.leaf(kind)})`);
    }
    // PostgreSQL allows no aggregate in FILTER, even that of a window over groups.
    const plain = new Terms(
      random,
      this.columns.filter(({ sql }) => !sql.includes("(")),
    );
    const filter = random.chance(15) ? ` FILTER (WHERE ${plain.condition(0)})` : "";
    return random.pick(calls) + filter;
  }

  /** The engines put NULLs at opposite ends by default, so every key says where they go. */
  sortKey(sql: string): string {
    return `${sql} ${this.random.pick(["ASC", "DESC"])} NULLS ${this.random.pick(["FIRST", "LAST"])}`;
  }

  private frame(unit: string, offset: (size: number) => string = String): string {
    const { random } = this;
    const bound = (place: number) =>
      place === 0
        ? "CURRENT ROW"
        : `${Math.abs(place) === 4 ? "UNBOUNDED" : offset(Math.abs(place))} ${place < 0 ? "PRECEDING" : "FOLLOWING"}`;
    const start = random.below(7) - 4;
    const end = Math.max(-3, start + random.below(5 - start));
    const exclusion = random.chance(20)
      ? ` EXCLUDE ${random.pick(["CURRENT ROW", "GROUP", "TIES"])}`
      : "";
    return `${unit} BETWEEN ${bound(start)} AND ${bound(end)}${exclusion}`;
  }

  /**
   * A window function. One that depends on positions is ordered by every column, and there is at most one
   * of those, since two could each put identical rows in another order.
   */
  windowed(kind: Kind): string {
    const { random, columns } = this;
    const partition = random.chance(60) ? `PARTITION BY ${random.pick(columns).sql}` : "";
    const key = random.pick(columns);
    const partial = `${partition} ORDER BY ${this.sortKey(key.sql)}`;
    const total = `${partial}, ${columns.map(({ sql }) => this.sortKey(sql)).join(", ")}`;
    const aggregate = this.aggregate(kind, false);
    const days = (size: number) => `INTERVAL '${size * 7} days'`;
    const range =
      key.kind === "text" ? "" : this.frame("RANGE", key.kind === "date" ? days : String);
    const forms = [
      `${aggregate} OVER (${partition})`,
      `${aggregate} OVER (${partial} ${range})`,
      `${aggregate} OVER (${partial} ${this.frame("GROUPS")})`,
      `${aggregate} OVER (${total} ${this.frame("ROWS")})`,
      `${random.pick(["lag", "lead"])}(${this.value(kind)}, ${random.below(3)}) OVER (${total})`,
      `${random.pick(["first_value", "last_value"])}(${this.value(kind)}) OVER (${total} ${this.frame("ROWS")})`,
    ];
    if (kind === "whole") {
      forms.push(
        `${random.pick(["rank", "dense_rank"])}() OVER (${partial})`,
        `row_number() OVER (${total})`,
      );
    }
    const chosen = random.pick(
      this.hasPositional ? forms.filter((form) => !form.includes(total)) : forms,
    );
    this.hasPositional ||= chosen.includes(total);
    return chosen;
  }
}
