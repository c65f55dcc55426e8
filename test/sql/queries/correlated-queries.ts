/** Random queries whose subqueries read the queries around them, in every clause and at any depth. */
import type { Random } from "../generated/random.ts";

/** The columns that an expression may read: those of its own query, and those further out. */
interface Visible {
  readonly own: readonly string[];
  readonly outer: readonly string[];
}

const COMPARISONS = ["=", "=", "<", "<=", ">", "<>"];

/** Every query has the two whole-number columns `a` and `b`. */
export class CorrelatedWriter {
  readonly #random: Random;
  #tables = 0;

  constructor(random: Random) {
    this.#random = random;
  }

  query(outer: readonly string[], depth: number): string {
    const random = this.#random;
    const select = this.#select(outer, depth);
    if (random.chance(12)) {
      const operator = random.pick(["UNION", "INTERSECT", "EXCEPT"]) + random.pick(["", " ALL"]);
      return `${select} ${operator} ${this.#select(outer, depth - 1)}`;
    }
    const paging = `LIMIT ${random.below(4)} OFFSET ${random.pick([0, 0, 1])}`;
    return outer.length > 0 && random.chance(15)
      ? `${select} ORDER BY 1 NULLS FIRST, 2 DESC NULLS FIRST ${paging}`
      : select;
  }

  #column({ own, outer }: Visible): string {
    return this.#random.pick(outer.length > 0 && this.#random.chance(35) ? outer : own);
  }

  #value(visible: Visible, depth: number): string {
    const random = this.#random;
    if (depth <= 0 || random.chance(65)) {
      const column = this.#column(visible);
      return random.pick([column, column, `${column} + ${this.#column(visible)}`]);
    }
    const inner = `(${this.query([...visible.own, ...visible.outer], depth - 1)}) s`;
    return random.either(
      () => `(SELECT ${random.pick(["count(*)", "sum(s.a)", "count(s.b) + 1"])} FROM ${inner})`,
      () => `(SELECT s.b FROM ${inner} ORDER BY 1 NULLS LAST LIMIT 1)`,
      () => `(SELECT n FROM t1 lookup WHERE lookup.n = ${this.#column(visible)} * 3)`,
      () =>
        `CASE WHEN ${this.#condition(visible, 0)} THEN (SELECT count(*) FROM ${inner}) ELSE -1 END`,
      () => `CASE ${this.#condition(visible, depth)} WHEN true THEN 1 WHEN false THEN 0 END`,
    );
  }

  #condition(visible: Visible, depth: number): string {
    const random = this.#random;
    const comparison = random.pick(COMPARISONS);
    const column = random.pick(visible.own);
    if (depth <= 0 || random.chance(30)) {
      const other = random.pick(visible.outer.length > 0 ? visible.outer : visible.own);
      return `(${column} ${comparison} ${other})`;
    }
    const not = random.pick(["", "NOT "]);
    const inner = (): string => this.query([...visible.own, ...visible.outer], depth - 1);
    const single = (): string => `(SELECT s.a FROM (${inner()}) s)`;
    const test = random.either(
      () => `${not}EXISTS (${inner()})`,
      () => `${column} ${not}IN ${single()}`,
      () => `(${column}, ${this.#column(visible)}) ${not}IN (${inner()})`,
      () => `${column} ${comparison} ${random.pick(["ANY", "ALL"])} ${single()}`,
      () => `${column} ${comparison} ${this.#value(visible, depth)}`,
      () =>
        `${this.#condition(visible, depth)} ${random.pick(["AND", "OR"])} ${this.#condition(visible, 0)}`,
    );
    return `(${test})`;
  }

  #table(outer: readonly string[], depth: number): { sql: string; columns: string[] } {
    const random = this.#random;
    const name = `x${this.#tables++}`;
    const table = random.chance(3) ? "empty" : random.pick(["t1", "t2", "t3", "t4"]);
    const source = depth > 0 && random.chance(25) ? `(${this.query(outer, depth - 1)})` : table;
    return { sql: `${source} ${name}`, columns: [`${name}.a`, `${name}.b`] };
  }

  #from(outer: readonly string[], depth: number): { sql: string; columns: string[] } {
    const random = this.#random;
    const left = this.#table(outer, depth);
    if (random.chance(60)) {
      return left;
    }
    const isLateral = depth > 0 && random.chance(50);
    const name = `y${this.#tables++}`;
    const right = isLateral
      ? {
          sql: `LATERAL (${this.query([...left.columns, ...outer], depth - 1)}) ${name}`,
          columns: [`${name}.a`, `${name}.b`],
        }
      : this.#table(outer, depth);
    const columns = [...left.columns, ...right.columns];
    const type = random.pick(isLateral ? ["INNER", "LEFT"] : ["INNER", "LEFT", "RIGHT", "FULL"]);
    // PostgreSQL needs an equality in a full join.
    const key = type === "FULL" || random.chance(40) ? `${columns[0]} = ${columns[2]}` : "true";
    const more = random.chance(50) ? ` AND ${this.#condition({ own: columns, outer }, depth)}` : "";
    return { sql: `${left.sql} ${type} JOIN ${right.sql} ON ${key}${more}`, columns };
  }

  #select(outer: readonly string[], depth: number): string {
    const random = this.#random;
    const from = this.#from(outer, depth);
    const visible = { own: from.columns, outer };
    const where = random.chance(65) ? ` WHERE ${this.#condition(visible, depth)}` : "";
    const rest = `FROM ${from.sql}${where}`;
    const [first, second] = from.columns;
    const total = `sum(${second} + ${this.#value(visible, depth - 1)})`;
    const perGroup = { own: [first], outer };
    const having = (): string =>
      random.chance(40) ? ` HAVING ${this.#condition(perGroup, depth)}` : "";
    return random.either(
      () =>
        `SELECT ${this.#value(visible, depth)} AS a, ${this.#value(visible, depth)} AS b ${rest}`,
      () => `SELECT DISTINCT ${first} AS a, ${this.#value(visible, depth)} AS b ${rest}`,
      () =>
        `SELECT count(*) AS a, ${total} AS b ${rest}${random.pick(["", " HAVING count(*) < 2"])}`,
      () =>
        `SELECT ${this.#value(perGroup, depth)} AS a, ${total} AS b ${rest} GROUP BY ${first}${having()}`,
      () =>
        `SELECT ${first} AS a, ${total} OVER (ORDER BY ${this.#value(visible, depth)} NULLS LAST) AS b ${rest}`,
    );
  }
}
