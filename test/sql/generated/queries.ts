/** Random tables, and random whole queries over them in two dialects. */
import type { Random } from "./random.ts";
import { constant, KINDS, type Kind, type Term, Terms } from "./terms.ts";

const TABLE_KINDS: readonly Kind[] = ["whole", "whole", "real", "text", "date"];
const TABLE_SIZES = { gen_large: 24, gen_small: 7, gen_empty: 0 };

/** One script, for both engines, that makes the tables. */
export function tableScript(random: Random): string {
  const cell = (kind: Kind) => (random.chance(15) ? "NULL" : constant(random, kind));
  const statements = Object.entries(TABLE_SIZES).flatMap(([name, size]) => [
    `CREATE TABLE ${name} (c0 int, c1 bigint, c2 double precision, c3 varchar(5), c4 date)`,
    ...random.several(size, size, () => `INSERT INTO ${name} VALUES (${TABLE_KINDS.map(cell)})`),
  ]);
  return statements.join(";\n");
}

interface Source {
  readonly sql: string;
  readonly columns: readonly Term[];
}

/** With one seed, the two dialects make the same choices and differ only where PostgreSQL lacks a form. */
export class QueryWriter {
  private aliases = 0;

  constructor(
    private readonly random: Random,
    private readonly dialect: "sashframe" | "postgres",
  ) {}

  /** A query whose rows come in one order only. */
  ordered(): string {
    const kinds = this.random.several(1, 4, () => this.random.pick(KINDS));
    return this.totallyOrdered(this.query(kinds, 2), kinds);
  }

  private totallyOrdered(query: string, kinds: readonly Kind[]): string {
    const terms = new Terms(this.random, []);
    const keys = kinds.map((_, index) =>
      terms.sortKey(this.random.pick([`${index + 1}`, `c${index}`])),
    );
    const paging = this.random.chance(20)
      ? ` LIMIT ${this.random.below(9)} OFFSET ${this.random.below(3)}`
      : "";
    return `${query} ORDER BY ${keys.join(", ")}${paging}`;
  }

  /** A query of columns c0, c1 and so on. */
  private query(kinds: readonly Kind[], depth: number): string {
    const { random } = this;
    let sql = this.select(kinds, depth);
    while (depth > 0 && random.chance(20)) {
      const operator = random.pick(["UNION", "UNION", "INTERSECT", "EXCEPT"]);
      sql += ` ${operator}${random.pick(["", " ALL"])} ${this.select(kinds, depth - 1)}`;
    }
    return sql;
  }

  private table(depth: number): Source {
    const { random } = this;
    const alias = `t${this.aliases++}`;
    const named = (sql: string, kinds: readonly Kind[]) => ({
      sql: `${sql} AS ${alias}`,
      columns: kinds.map((kind, index) => ({ sql: `${alias}.c${index}`, kind })),
    });
    if (depth === 0 || random.chance(55)) {
      return named(
        random.chance(4) ? "gen_empty" : random.pick(["gen_large", "gen_small"]),
        TABLE_KINDS,
      );
    }
    const kinds: Kind[] = ["whole", ...random.several(1, 3, () => random.pick(KINDS))];
    const query = this.query(kinds, depth - 1);
    return random.either(
      () => named(`(${query})`, kinds),
      () => named(`(${this.totallyOrdered(query, kinds)})`, kinds),
      () =>
        named(
          `(WITH w AS (${query}) SELECT * FROM w UNION ALL SELECT * FROM w WHERE c0 > 2)`,
          kinds,
        ),
    );
  }

  private from(depth: number): Source {
    const { random } = this;
    const left = this.table(depth);
    if (random.chance(55)) {
      return left;
    }
    const right = this.table(depth);
    const columns = [...left.columns, ...right.columns];
    const type = random.pick(["INNER", "LEFT", "RIGHT", "FULL"]);
    const equality = `${new Terms(random, left.columns).leaf("whole")} = ${right.columns[0].sql}`;
    const residual = random.chance(40) ? ` AND ${new Terms(random, columns).condition(1)}` : "";
    const sql = random.pick([
      `${left.sql} ${type} JOIN ${right.sql} ON ${equality}${residual}`,
      `${left.sql} ${type} JOIN ${right.sql} ON ${equality}`,
      `${left.sql} ${type} JOIN ${right.sql} USING (c0)`,
      `${left.sql} ${random.pick(["LEFT", "INNER"])} JOIN ${right.sql} ON ${equality.replace("=", "<")}`,
      `${left.sql}, ${right.sql}`,
    ]);
    return {
      sql,
      columns: sql.endsWith("USING (c0)") ? [...columns, { sql: "c0", kind: "whole" }] : columns,
    };
  }

  private scalarSubquery(kind: Kind): string {
    const { sql, columns } = this.table(0);
    return `(SELECT ${new Terms(this.random, columns).aggregate(kind, true)} FROM ${sql})`;
  }

  private where(terms: Terms, depth: number): string {
    const { random } = this;
    if (depth === 0 || random.chance(60)) {
      return terms.condition();
    }
    const kind = random.pick(KINDS);
    const not = random.pick(["", "NOT "]);
    return random.either(
      () => `${terms.value(kind)} ${not}IN (${this.query([kind], depth - 1)})`,
      () => `${not}EXISTS (${this.query([kind], depth - 1)}) OR ${terms.condition(0)}`,
      () => `${terms.value(kind)} <= ${this.scalarSubquery(kind)}`,
    );
  }

  /** The GROUP BY and HAVING clauses, and what the select list can read after them. */
  private grouping(columns: readonly Term[]): Source {
    const { random } = this;
    const terms = new Terms(random, columns);
    const keys = random.several(0, 2, () => random.pick(columns));
    const aggregates = KINDS.map((kind) => ({ sql: terms.aggregate(kind, true), kind }));
    const readable = [...keys, ...aggregates];
    const having = random.chance(30) ? ` HAVING ${new Terms(random, readable).condition(1)}` : "";
    const groupBy =
      keys.length > 0 ? ` GROUP BY ${keys.map(({ sql }) => sql).join(", ")}` : " GROUP BY ()";
    return { sql: groupBy + having, columns: readable };
  }

  private select(kinds: readonly Kind[], depth: number): string {
    const { random } = this;
    const from = this.from(depth);
    const where = random.chance(45)
      ? ` WHERE ${this.where(new Terms(random, from.columns), depth)}`
      : "";
    const grouped = random.chance(35)
      ? this.grouping(from.columns)
      : { sql: "", columns: from.columns };
    const terms = new Terms(random, grouped.columns);
    const items = kinds.map((kind, index) => {
      const plain = random.chance(8) ? this.scalarSubquery(kind) : terms.value(kind);
      return `${random.chance(35) ? terms.windowed(kind) : plain} AS c${index}`;
    });
    const select = random.chance(15) ? "SELECT DISTINCT" : "SELECT";
    const rest = `FROM ${from.sql}${where}${grouped.sql}`;
    if (!random.chance(20)) {
      return `${select} ${items.join(", ")} ${rest}`;
    }
    const kept = `${terms.windowed("whole")} <= ${1 + random.below(3)}`;
    if (this.dialect === "sashframe") {
      return `${select} ${items.join(", ")} ${rest} QUALIFY ${kept}`;
    }
    const names = kinds.map((_, index) => `c${index}`).join(", ");
    return `${select} ${names} FROM (SELECT ${items.join(", ")}, ${kept} AS kept ${rest}) AS q WHERE kept`;
  }
}
