/** The steps that start a SELECT: tables, ranges, literal rows, joins and unions. */
import {
  type Bound,
  type ColumnId,
  type ColumnReference,
  newColumn,
} from "../../plan/expression/bound.ts";
import { quoteName } from "../../plan/expression/print.ts";
import type { Join, JoinType, Range, Scan, Union, Values } from "../../plan/operator.ts";
import { BIGINT } from "../../plan/types/data-type.ts";
import { literal } from "../../plan/types/value.ts";
import { blockOver, type Source } from "./block.ts";
import { ascending } from "./expressions.ts";
import { conjunctsSql, NameSet, unwrap } from "./names.ts";
import { blockOverDefinition, Select } from "./select.ts";
import { clause, indent, type Lines, type Statement } from "./statement.ts";
import { fragmentOf, pathSql, sourceTerm, type Term, termOf } from "./term.ts";

const JOIN_KEYWORDS: Record<JoinType, string> = {
  inner: "JOIN",
  cross: "JOIN",
  left: "LEFT JOIN",
  right: "RIGHT JOIN",
  full: "FULL JOIN",
  semi: "LEFT SEMI JOIN",
  anti: "LEFT ANTI JOIN",
};

export function distinctNames(columns: readonly ColumnReference[]): string[] {
  const names = new NameSet();
  return columns.map((column) => names.claim(column.name));
}

function aliasSql(table: string, columns: readonly string[]): string {
  return `AS ${quoteName(table)}(${columns.map(quoteName).join(", ")})`;
}

function selectDefined(
  statement: Statement,
  wanted: string,
  body: Lines,
  columns: readonly ColumnReference[],
): Select {
  const ids = columns.map((column) => column.id);
  const name = statement.define(wanted, body);
  return new Select(statement, blockOverDefinition(name, ids, distinctNames(columns)));
}

/** Columns whose names clash can be told apart only by position, so such a table is given new names. */
export function selectTable(statement: Statement, scan: Scan, path: readonly string[]): Select {
  const columns = scan.columns.map(({ column }) => column);
  const names = distinctNames(columns);
  const name = path[path.length - 1];
  if (columns.some((column, index) => column.name !== names[index])) {
    const body = ["SELECT *", `FROM ${pathSql(path)} ${aliasSql(name, names)}`];
    return selectDefined(statement, "renamed", body, columns);
  }
  const source = { lines: [pathSql(path)], name, columns: names, isDefined: false };
  const terms = columns.map(({ id, name }): [ColumnId, Term] => [id, sourceTerm(name)]);
  return new Select(statement, blockOver(source, terms));
}

/** Takes the order of a table that was just selected from a column that the plan does not know. */
export function orderByPosition({ block }: Select, name: string): void {
  const expression = newColumn(name, BIGINT);
  block.terms.set(expression.id, sourceTerm(name));
  block.order = [{ ...ascending(expression), expression }];
}

function rangeSource(...bounds: (bigint | number)[]): Source {
  return { lines: [`range(${bounds.join(", ")})`], name: null, columns: ["id"], isDefined: false };
}

export function selectRange(statement: Statement, { column, start, end, step }: Range): Select {
  const source = step === 1n ? rangeSource(start, end) : rangeSource(start, end, step);
  return new Select(statement, blockOver(source, [[column.id, sourceTerm("id")]]));
}

export function selectValues(statement: Statement, { columns, rows }: Values): Select {
  if (rows.length === 0 || columns.length === 0) {
    const source = rows.length === 1 ? null : rangeSource(rows.length);
    const select = new Select(statement, blockOver(source, []));
    for (const column of columns) {
      select.compute(column, literal(column.type, null));
    }
    return select;
  }
  const write = (value: Bound): string => unwrap(fragmentOf(value, new Map()).sql);
  const tuples = rows.map((row) => `(${row.map(write).join(", ")})`);
  const alias = aliasSql("data", distinctNames(columns));
  const body = ["SELECT *", ...clause("FROM VALUES", tuples), ...indent([alias])];
  return selectDefined(statement, "inline_rows", body, columns);
}

/** One input of a join, under an alias that the other does not have. */
function joinSide(select: Select, aliases: NameSet) {
  if (!select.isBare) {
    select.close();
  }
  const { lines, name, columns } = select.block.source as Source;
  const alias = aliases.claim(name as string);
  const terms = [...select.block.terms].map(([id, term]): [ColumnId, Term] => {
    return [id, { ...sourceTerm(alias, ...(term.path ?? [])), name: term.name }];
  });
  const sql = alias === name ? lines[0] : `${lines[0]} AS ${quoteName(alias)}`;
  const hints = select.joinStrategy ? [`${select.joinStrategy}(${quoteName(alias)})`] : [];
  return { sql, terms, columns, hints };
}

/** Where both sides read one table, the left may be ordered by a column whose id the right gives. */
function renumberOrder({ block }: Select, taken: ReadonlySet<ColumnId>): void {
  block.order = block.order.map((key) => {
    if (!taken.has(key.expression.id)) {
      return key;
    }
    const expression = newColumn(key.expression.name, key.expression.type);
    block.terms.set(expression.id, termOf(block.terms, key.expression));
    return { ...key, expression };
  });
}

export function selectJoin(join: Join, left: Select, right: Select): Select {
  const aliases = new NameSet();
  right.block.order = right.block.limit ? right.block.order : [];
  const given = new Set(join.rightColumns);
  renumberOrder(left, given);
  const [first, second] = [joinSide(left, aliases), joinSide(right, aliases)];
  // A side may hold more columns than the join takes of it, so an id alone does not tell its side.
  const ofRight = second.terms.filter(([id]) => given.has(id));
  const terms = new Map([...first.terms, ...ofRight]);
  const own = { left: new Map(first.terms), right: new Map(second.terms) };
  const conditions = join.keys.map((key) => {
    const sides = [fragmentOf(key.left, own.left).sql, fragmentOf(key.right, own.right).sql];
    return sides.join(key.nullSafe ? " <=> " : " = ");
  });
  if (join.residual) {
    conditions.push(fragmentOf(join.residual, terms).sql);
  }
  const isCross = conditions.length === 0 && JOIN_KEYWORDS[join.type] === "JOIN";
  const on = conjunctsSql(conditions).join(" AND ") || "true";
  const line = isCross
    ? `CROSS JOIN ${second.sql}`
    : `${JOIN_KEYWORDS[join.type]} ${second.sql} ON ${on}`;
  const columns = [...first.columns, ...second.columns];
  const source = { lines: [first.sql, line], name: null, columns, isDefined: false };
  const givesRight = join.type !== "semi" && join.type !== "anti";
  const block = blockOver(source, givesRight ? [...terms] : first.terms);
  block.hint = [...first.hints, ...second.hints].join(", ");
  block.order = join.type === "right" || join.type === "full" ? [] : left.block.order;
  return new Select(left.statement, block);
}

/** One operand of a union. It can have no order or limit of its own. */
export function unionPart(
  input: Select,
  sources: readonly ColumnReference[],
  names: readonly string[],
): Lines {
  if (input.block.limit || input.block.order.length > 0) {
    input.close({ ordered: true });
    input.block.order = [];
  }
  return input.print(sources.map((source, index) => ({ ...source, name: names[index] })));
}

export function selectUnion(
  union: Union,
  inputs: readonly Select[],
  keep: readonly ColumnId[],
): Select {
  const isKept = (_column: ColumnReference, index: number): boolean =>
    keep.includes(union.columns[index].id);
  const columns = union.columns.filter(isKept);
  const names = distinctNames(columns);
  const parts = inputs.map((input, position) =>
    unionPart(input, union.sources[position].filter(isKept), names),
  );
  const body = parts.flatMap((part, position) => (position > 0 ? ["UNION ALL", ...part] : part));
  return selectDefined(inputs[0].statement, "combined", body, columns);
}
