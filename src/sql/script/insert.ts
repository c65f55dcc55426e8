/** INSERT replaces a table by its union with the new rows, so a DataFrame taken earlier does not change. */

import { referenceTo } from "../../plan/bind/names.ts";
import { selectBlock, union } from "../../plan/build/index.ts";
import { atSpan, type Span } from "../../plan/errors.ts";
import type { Bound } from "../../plan/expression/bound.ts";
import { callOf, type Expression } from "../../plan/expression/expression.ts";
import type { Relation } from "../../plan/relation.ts";
import { didYouMean } from "../../plan/suggest.ts";
import { casterOf } from "../../plan/types/cast.ts";
import { castTo } from "../../plan/types/coercion.ts";
import { BIGINT, type Field, INT, isInteger, typeName, VOID } from "../../plan/types/data-type.ts";
import { literal } from "../../plan/types/value.ts";
import { inTimeZone } from "../../plan/zones.ts";
import type { Dialect } from "../dialect/dialect.ts";
import { plainRows } from "../parse/statement/insert.ts";
import { excerpt, faultAt } from "../text/faults.ts";
import { type Context, scopeOf } from "../translate/context.ts";
import { wholeValue } from "../translate/expression/constants.ts";
import { translateExpression } from "../translate/expression/expressions.ts";
import { rowsAsTable, translateQuery } from "../translate/queries.ts";
import { INPUT_ORDER } from "../translate/ranking.ts";
import type { ColumnSyntax, Insert, Name, Numbering, QuerySyntax, Rows, Syntax } from "../tree.ts";
import { refuseRepeatedNames, remember, type Table } from "./tables.ts";

function findColumn(name: Name, { columns }: Table): ColumnSyntax {
  const column = columns.find((each) => each.name.toLowerCase() === name.text.toLowerCase());
  if (!column) {
    const suggestion = didYouMean(
      name.text,
      columns.map((each) => each.name),
    );
    throw faultAt(
      "UNKNOWN_COLUMN",
      `The table has no column \`${name.text}\`.${suggestion}`,
      name.span,
    );
  }
  return column;
}

function checkWidth(given: number, targets: readonly Field[], span: Span): void {
  if (given !== targets.length) {
    const names = excerpt(targets.map(({ name }) => name).join(", "));
    const message = `INSERT needs a value for each of ${targets.length} columns (${names}), and has ${given}. To fill only some, list them after the table's name.`;
    throw faultAt("INVALID_ARGUMENT", message, span);
  }
}

function withFractionGone(value: Expression, rounded: (value: Bound) => Bound): Expression {
  const constant = value.kind === "literal" && rounded(value);
  return constant && constant.kind === "literal"
    ? { ...constant, span: value.span }
    : { ...callOf("positive", value), bindAs: ([bound]) => rounded(bound), span: value.span };
}

/** The value in the column's type. A constant that does not fit fails now, so that the INSERT fails. */
function stored(given: Expression, { name, type }: Field, { rounded }: Dialect): Expression {
  const value = rounded && isInteger(type) ? withFractionGone(given, rounded) : given;
  const later: Expression = {
    kind: "cast",
    operand: value,
    type,
    lenient: false,
    span: value.span,
  };
  if (value.kind !== "literal" || !value.span) {
    return later;
  }
  const cast = atSpan(value.span, () => castTo(value, type));
  if (cast.kind !== "literal" && casterOf(value.type, type)?.(value.value) === undefined) {
    const form =
      type.kind === "date" || type.kind === "timestamp"
        ? " Write it year first, as in '2024-03-31'."
        : "";
    const message = `This value does not fit the column \`${name}\`, which is of type ${typeName(type)}.${form}`;
    throw faultAt("INVALID_CAST", message, value.span);
  }
  return cast.kind === "literal" ? cast : later;
}

/** The number for the row that comes `position` places after those numbered already. */
function numberAt(
  position: Expression,
  { start, step }: Numbering,
  { numbered }: Table,
): Expression {
  if (position.kind === "literal" && numbered.queries.length === 0) {
    return literal(BIGINT, start + step * (numbered.count + (position.value as bigint)));
  }
  const countRows = callOf("count", { kind: "star", qualifier: [] });
  const counts = numbered.queries.map(
    (query): Expression => ({
      kind: "subquery",
      test: { kind: "scalar" },
      relation: selectBlock(query, { items: [countRows] }),
    }),
  );
  const index = counts.reduce(
    (sum, count) => callOf("+", sum, count),
    callOf("+", position, literal(BIGINT, numbered.count)),
  );
  return callOf("+", literal(BIGINT, start), callOf("*", literal(BIGINT, step), index));
}

/** Fills a table's rows from an INSERT's values, its partition's, and the columns' own defaults. */
class RowFiller {
  readonly targets: readonly ColumnSyntax[];
  readonly #fixed: ReadonlyMap<ColumnSyntax, Syntax>;
  readonly #table: Table;
  readonly #context: Context;

  constructor(statement: Insert, table: Table, context: Context) {
    this.#table = table;
    this.#context = context;
    this.#fixed = new Map(
      statement.partition.map(({ column, value }) => [findColumn(column, table), value]),
    );
    const listed = statement.columnNames.map((name) => findColumn(name, table));
    refuseRepeatedNames(
      listed.map(({ name }) => ({ name })),
      statement.name.span,
    );
    this.targets =
      listed.length > 0 ? listed : table.columns.filter((column) => !this.#fixed.has(column));
  }

  /** Whether a row of these values takes a number. */
  isNumbered(values: readonly (Expression | null)[]): boolean {
    return this.#table.columns.some(
      (column) => column.numbering && !values[this.targets.indexOf(column)],
    );
  }

  /** How many numbers count as given out once a row has these values, where the count follows them. */
  countReachedBy(values: readonly (Expression | null)[]): bigint {
    const index = this.targets.findIndex(({ numbering }) => numbering?.followsGiven);
    const value = values[index];
    const given = value?.kind === "literal" ? wholeValue(value) : undefined;
    return given === undefined
      ? 0n
      : given - (this.targets[index].numbering as Numbering).start + 1n;
  }

  /** A whole row. Null among `values` stands for DEFAULT. */
  fill(values: readonly (Expression | null)[], position: Expression): Expression[] {
    return this.#table.columns.map((column) =>
      stored(
        values[this.targets.indexOf(column)] ?? this.#fallback(column, position),
        column,
        this.#context.dialect,
      ),
    );
  }

  #fallback(column: ColumnSyntax, position: Expression): Expression {
    const written = this.#fixed.get(column) ?? column.default;
    if (written) {
      return translateExpression(written, scopeOf(this.#context));
    }
    return column.numbering
      ? numberAt(position, column.numbering, this.#table)
      : literal(VOID, null);
  }
}

/** New rows whose columns have the table's types, and the numbers given out once they are in. */
type Insertion = { readonly rows: Relation; readonly numbered: Table["numbered"] };

function isDefault(cell: Syntax, { numbering }: ColumnSyntax): boolean {
  if (cell.kind === "literal") {
    return cell.value === null && numbering?.followsGiven === true;
  }
  return cell.kind === "name" && cell.parts.join(".").toLowerCase() === "default";
}

function insertValues(
  rows: Rows,
  filler: RowFiller,
  { columns, numbered }: Table,
  context: Context,
): Insertion {
  const scope = scopeOf(context);
  let count = 0n;
  const filled = rows.map((row) => {
    checkWidth(row.length, filler.targets, row[0].span);
    const values = row.map((cell, index) =>
      isDefault(cell, filler.targets[index]) ? null : translateExpression(cell, scope),
    );
    const reached = filler.countReachedBy(values) - numbered.count;
    count = reached > count ? reached : count;
    return filler.fill(values, literal(BIGINT, filler.isNumbered(values) ? count++ : count));
  });
  return {
    rows: rowsAsTable(
      filled,
      columns.map(({ name }) => name),
    ),
    numbered: { ...numbered, count: numbered.count + count },
  };
}

function insertQuery(
  query: QuerySyntax,
  filler: RowFiller,
  { columns, numbered }: Table,
  context: Context,
): Insertion {
  const source = translateQuery(query, context);
  checkWidth(source.attributes.length, filler.targets, query.span);
  const window = { partitionBy: [], orderBy: [INPUT_ORDER], frame: null };
  const position = callOf(
    "-",
    { kind: "over", call: callOf("row_number"), window },
    literal(INT, 1),
  );
  const values = source.attributes.map(referenceTo);
  const queries = filler.isNumbered(values) ? [...numbered.queries, source] : numbered.queries;
  const items = filler
    .fill(values, position)
    .map((operand, index): Expression => ({ kind: "alias", operand, name: columns[index].name }));
  return { rows: selectBlock(source, { items }), numbered: { ...numbered, queries } };
}

/** The table that `before` becomes. */
export function insert(
  statement: Insert,
  before: Relation,
  table: Table,
  context: Context,
): Relation {
  const filler = new RowFiller(statement, table, context);
  const written = plainRows(statement.query);
  const { rows, numbered } = written
    ? insertValues(written, filler, table, context)
    : insertQuery(statement.query, filler, table, context);
  const after =
    table.isEmpty || statement.overwrite ? { ...rows, hidden: [] } : union([before, rows]);
  return remember(inTimeZone(after, context.timeZone), {
    columns: table.columns,
    isEmpty: false,
    numbered,
  });
}
