/** Writes expressions as SQL, and as the names that Spark gives to columns without an alias. */
import { findFunction } from "../functions/registry.ts";
import { isNumeric } from "../types/data-type.ts";
import { formatValue } from "../types/text.ts";
import type { Literal } from "../types/value.ts";
import { type Frame, UP_TO_PEERS, WHOLE_PARTITION } from "../window/frame.ts";
import { frameSql } from "../window/frame-sql.ts";
import type { Bound, ColumnReference } from "./bound.ts";
import type { Call, Expression, SortOrder, WindowDefinition } from "./expression.ts";
import { literalSql, quoteName, typeSql } from "./literal-sql.ts";

export { literalSql, quoteName, typeSql };

/**
 * "sql" can be parsed again; "quoted" is the same for names that are SQL already; "name" drops quotes
 * and type suffixes, as Spark's column names do.
 */
type Style = "sql" | "quoted" | "name";

export function literalName(constant: Literal): string {
  const { type, value } = constant;
  if (value === null) {
    return "NULL";
  }
  return isNumeric(type) || type.kind === "string"
    ? formatValue(type, value)
    : literalSql(constant);
}

/** A frame's offset, without the suffix of a constant's type. */
export function offsetName(offset: Expression): string {
  return offset.kind === "literal" ? literalName(offset) : printExpression(offset);
}

function orderSql(orders: readonly SortOrder[], style: Style): string {
  const keys = orders.map(
    (order) => `${printExpression(order.expression, style)} ${directionSql(order)}`,
  );
  return keys.length > 0 ? `ORDER BY ${keys.join(", ")}` : "";
}

export function directionSql(order: { descending: boolean; nullsFirst: boolean }): string {
  return `${order.descending ? "DESC" : "ASC"} NULLS ${order.nullsFirst ? "FIRST" : "LAST"}`;
}

export function printWindow(window: WindowDefinition, style: Style = "sql"): string {
  const keys = window.partitionBy.map((key) => printExpression(key, style));
  const clauses = [
    keys.length > 0 ? `PARTITION BY ${keys.join(", ")}` : "",
    orderSql(window.orderBy, style),
    window.frame ? frameSql(window.frame, offsetName) : "",
  ];
  return clauses.filter((clause) => clause !== "").join(" ");
}

/** The frame that Spark writes into a column's name where the query gave none. */
function impliedFrame(call: Call, window: WindowDefinition): Frame {
  const definition = findFunction(call.name);
  if (definition?.kind === "window" && !definition.usesFrame && !call.ownOrder) {
    return { ...UP_TO_PEERS, unit: "rows" };
  }
  return window.orderBy.length > 0 ? UP_TO_PEERS : WHOLE_PARTITION;
}

function printCall(call: Call, style: Style): string {
  const definition = findFunction(call.name);
  const name = call.name.toLowerCase();
  const countsRows =
    style === "name" && name === "count" && !call.distinct && call.args[0]?.kind === "star";
  const args = countsRows ? ["1"] : call.args.map((arg) => printExpression(arg, style));
  if (definition?.kind === "scalar" && definition.print) {
    return definition.print(args);
  }
  const distinct = call.distinct ? "DISTINCT " : "";
  const nulls = call.ignoreNulls ? " IGNORE NULLS" : "";
  const filter = call.filter ? ` FILTER (WHERE ${printExpression(call.filter, style)})` : "";
  if (call.descending) {
    return `${name}(${args.slice(1).join(", ")}) WITHIN GROUP (ORDER BY ${args[0]} DESC)${filter}`;
  }
  // Spark writes the three ranks in capitals, and no other function.
  const written = style === "name" && name.endsWith("rank") ? name.toUpperCase() : name;
  const inside = [args.join(", "), orderSql(call.ownOrder ?? [], style)].filter(Boolean).join(" ");
  return `${call.udf?.name ?? written}(${distinct}${inside})${filter}${nulls}`;
}

export function printExpression(expression: Expression, style: Style = "sql"): string {
  const print = (inner: Expression): string => printExpression(inner, style);
  const name = (text: string): string => (style === "sql" ? quoteName(text) : text);
  switch (expression.kind) {
    case "literal":
      return style === "name" ? literalName(expression) : literalSql(expression);
    case "name":
      return style === "sql"
        ? expression.parts.map(name).join(".")
        : (expression.parts.at(-1) ?? "");
    case "boundName":
      return name(expression.name);
    case "star":
      return [...expression.qualifier.map(name), "*"].join(".");
    case "ordinal":
      return String(expression.position);
    case "alias":
      return expression.namesParameter
        ? `${name(expression.name)} => ${print(expression.operand)}`
        : `${print(expression.operand)} AS ${name(expression.name)}`;
    case "call":
      return printCall(expression, style);
    case "udf":
      return `${name(expression.udf.name)}(${expression.args.map(print).join(", ")})`;
    case "over": {
      const { call, window } = expression;
      const frame = window.frame ?? (style === "name" ? impliedFrame(call, window) : null);
      return `${print(call)} OVER (${printWindow({ ...window, frame }, style)})`;
    }
    case "case": {
      const branches = expression.branches.map(
        ({ when, result }) => `WHEN ${print(when)} THEN ${print(result)}`,
      );
      const otherwise = expression.otherwise ? ` ELSE ${print(expression.otherwise)}` : "";
      return `CASE ${branches.join(" ")}${otherwise} END`;
    }
    case "cast": {
      if (expression.isLiteral) {
        return `${typeSql(expression.type)} ${printExpression(expression.operand)}`;
      }
      const keyword = expression.lenient ? "TRY_CAST" : "CAST";
      return `${keyword}(${print(expression.operand)} AS ${typeSql(expression.type)})`;
    }
    case "item":
      return expression.isField && style === "name"
        ? `${print(expression.operand)}.${print(expression.key)}`
        : `${print(expression.operand)}[${print(expression.key)}]`;
    case "lambda": {
      const parameters = expression.parameters.map(name).join(", ");
      const head = expression.parameters.length === 1 ? parameters : `(${parameters})`;
      return `${head} -> ${print(expression.body)}`;
    }
    case "subquery":
      return expression.test.kind === "in"
        ? `(${print(expression.test.value)} ${expression.test.comparison?.concat(" ANY") ?? "IN"} (listquery()))`
        : `${expression.test.kind === "exists" ? "exists" : "scalarsubquery"}()`;
  }
}

type ColumnSql = (column: ColumnReference) => string;

function unbind(bound: Bound, columnSql: ColumnSql): Expression {
  const inner = (operand: Bound): Expression => unbind(operand, columnSql);
  switch (bound.kind) {
    case "literal":
      return bound;
    case "column":
      return { kind: "name", parts: [columnSql(bound)] };
    case "call":
      return { kind: "call", name: bound.name, args: bound.args.map(inner) };
    case "cast":
      return { ...bound, operand: inner(bound.operand) };
    case "item":
      return { kind: "item", operand: inner(bound.operand), key: inner(bound.key) };
    case "lambda":
      return {
        kind: "lambda",
        parameters: bound.parameters.map(columnSql),
        body: inner(bound.body),
      };
    case "case": {
      const branches = bound.branches.map(({ when, result }) => ({
        when: inner(when),
        result: inner(result),
      }));
      const isNull = bound.otherwise.kind === "literal" && bound.otherwise.value === null;
      return { kind: "case", branches, otherwise: isNull ? null : inner(bound.otherwise) };
    }
  }
}

/** `columnSql` writes each column, and each parameter of a lambda. */
export function printBound(
  bound: Bound,
  columnSql: ColumnSql = ({ name }) => quoteName(name),
): string {
  return printExpression(unbind(bound, columnSql), "quoted");
}

/** The name of the column that an item of a select list gives. */
export function columnNameOf(expression: Expression): string {
  if (expression.kind === "alias") {
    return expression.name;
  }
  if (
    expression.kind === "cast" &&
    ["name", "boundName", "alias"].includes(expression.operand.kind)
  ) {
    return columnNameOf(expression.operand);
  }
  return printExpression(expression, "name");
}
