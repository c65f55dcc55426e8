/** An expression over a DataFrame's columns. */

import { checkSize } from "../plan/bind/checks.ts";
import { SashframeError } from "../plan/errors.ts";
import { balanced, continuesChain } from "../plan/expression/chain.ts";
import { type Call, callOf, type Expression } from "../plan/expression/expression.ts";
import { directionSql, printExpression } from "../plan/expression/print.ts";
import type { DataType } from "../plan/types/data-type.ts";
import { parseType } from "../sql/index.ts";
import type { DataFrame } from "./data-frame.ts";
import {
  type ColumnOrLiteral,
  type ColumnOrName,
  conditionOf,
  flattened,
  IS_COLUMN,
  isDataFrame,
  named,
  type OneByOneOrArray,
  orderOf,
  valued,
} from "./operands.ts";
import { refuseSurplus } from "./option-rules.ts";
import { withField, withoutFields } from "./struct-edits.ts";
import { isDataType } from "./values/data-types.ts";
import { describeJs } from "./values/from-js.ts";
import { WindowSpec } from "./window-spec.ts";

interface Direction {
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export function callColumn<Value = unknown>(name: string, ...args: Expression[]): Column<Value> {
  return new Column({ kind: "call", name, args });
}

export function checkName(name: unknown): string {
  if (typeof name !== "string") {
    throw new SashframeError(
      "INVALID_ARGUMENT",
      `A name must be a string, not ${describeJs(name)}.`,
    );
  }
  return name;
}

export function typeFrom(type: string | DataType): DataType {
  if (typeof type !== "string" && !isDataType(type)) {
    const message = `A type is its name, such as "int" or "decimal(10,2)", not ${describeJs(type)}.`;
    throw new SashframeError("INVALID_ARGUMENT", message);
  }
  return typeof type === "string" ? parseType(type) : type;
}

/**
 * An expression over a DataFrame's columns. Each method gives a new Column. Operators are methods,
 * and in their arguments a string is a value, not a column's name.
 *
 * @example
 * await session.range(5).select(col("id").multiply(2).plus(1).as("odd")).show();
 */
export class Column<Value = unknown, Name extends string = string> {
  /** For TypeScript alone: the type of the values, and the name where it is known. */
  declare readonly "~types"?: { readonly value: Value; readonly name: Name };
  /** @internal */
  readonly [IS_COLUMN] = true;
  /** @internal */
  readonly direction: Direction | undefined;
  /** A chain of operators is kept as written, however deep, and balanced when it is first used. */
  readonly #written: Expression;
  #balanced: Expression | undefined;

  /** @internal */
  constructor(expression: Expression, direction?: Direction) {
    this.#written = expression;
    this.direction = direction;
  }

  /** @internal */
  get expression(): Expression {
    this.#balanced ??= balanced(this.#written);
    return this.#balanced;
  }

  /**
   * The sum. Overflow is an error.
   *
   * @example
   * col("price").plus(col("tax"));
   */
  plus(other: ColumnOrLiteral): Column {
    return this.#call("+", other);
  }

  /**
   * The difference.
   *
   * @example
   * col("close").minus(col("open"));
   */
  minus(other: ColumnOrLiteral): Column {
    return this.#call("-", other);
  }

  /**
   * The product.
   *
   * @example
   * col("price").multiply(1.25);
   */
  multiply(other: ColumnOrLiteral): Column {
    return this.#call("*", other);
  }

  /**
   * The quotient, with its fraction. Dividing by zero is an error; `tryDivide` gives NULL.
   *
   * @example
   * col("total").divide(col("count"));
   */
  divide(other: ColumnOrLiteral): Column {
    return this.#call("/", other);
  }

  /**
   * The remainder, with the sign of this value.
   *
   * @example
   * col("id").mod(2);
   */
  mod(other: ColumnOrLiteral): Column {
    return this.#call("%", other);
  }

  /**
   * This value to a power, as a double.
   *
   * @example
   * col("side").pow(2);
   */
  pow(other: ColumnOrLiteral): Column<number | null> {
    return this.#call("pow", other);
  }

  /**
   * The value with its sign turned.
   *
   * @example
   * col("debt").negate();
   */
  negate(): Column {
    return this.#call("negative");
  }

  /**
   * Whether the two are equal; NULL if either is NULL.
   *
   * @example
   * col("store").equalTo("Oslo");
   */
  equalTo(other: ColumnOrLiteral): Column<boolean | null> {
    return this.#call("=", other);
  }

  /**
   * Whether the two differ; NULL if either is NULL.
   *
   * @example
   * col("store").notEqual("Oslo");
   */
  notEqual(other: ColumnOrLiteral): Column<boolean | null> {
    return this.#call("!=", other);
  }

  /**
   * Whether the two are equal, with NULL equal to NULL.
   *
   * @example
   * col("before").eqNullSafe(col("after"));
   */
  eqNullSafe(other: ColumnOrLiteral): Column<boolean | null> {
    return this.#call("<=>", other);
  }

  /**
   * Less than.
   *
   * @example
   * col("temperature").lt(0);
   */
  lt(other: ColumnOrLiteral): Column<boolean | null> {
    return this.#call("<", other);
  }

  /**
   * Less than or equal to.
   *
   * @example
   * col("rank").leq(3);
   */
  leq(other: ColumnOrLiteral): Column<boolean | null> {
    return this.#call("<=", other);
  }

  /**
   * Greater than.
   *
   * @example
   * col("revenue").gt(100);
   */
  gt(other: ColumnOrLiteral): Column<boolean | null> {
    return this.#call(">", other);
  }

  /**
   * Greater than or equal to.
   *
   * @example
   * col("day").geq("2024-01-01");
   */
  geq(other: ColumnOrLiteral): Column<boolean | null> {
    return this.#call(">=", other);
  }

  /**
   * Whether both hold.
   *
   * @example
   * col("x").gt(0).and(col("x").lt(10));
   */
  and(other: ColumnOrLiteral, ...surplus: never[]): Column<boolean | null> {
    refuseSurplus("and", surplus, "Call it once for each condition.");
    return this.#call("and", other);
  }

  /**
   * Whether either holds.
   *
   * @example
   * col("x").isNull().or(col("x").lt(0));
   */
  or(other: ColumnOrLiteral, ...surplus: never[]): Column<boolean | null> {
    refuseSurplus("or", surplus, "Call it once for each condition.");
    return this.#call("or", other);
  }

  /**
   * Whether this does not hold; NULL stays NULL.
   *
   * @example
   * col("store").isin("Oslo", "Bergen").not();
   */
  not(): Column<boolean | null> {
    return this.#call("not");
  }

  /**
   * Whether the value lies from `low` to `high`, both included.
   *
   * @example
   * col("age").between(18, 65);
   */
  between(low: ColumnOrLiteral, high: ColumnOrLiteral): Column<boolean | null> {
    return this.#call("between", low, high);
  }

  /**
   * Whether the value is among some values, in an array or a Set, or in a DataFrame of one column.
   *
   * @example
   * col("id").isin(1, 2, 3);
   * col("id").isin(session.range(10));
   */
  isin(
    ...values:
      | readonly (ColumnOrLiteral | readonly ColumnOrLiteral[])[]
      | [ReadonlySet<ColumnOrLiteral> | DataFrame<object>]
  ): Column<boolean | null> {
    const [first] = values;
    if (isDataFrame(first)) {
      const test = { kind: "in", value: this.expression } as const;
      return new Column({ kind: "subquery", test, relation: first.relation });
    }
    const list = ((first instanceof Set ? [...first] : values.flat()) as ColumnOrLiteral[]).map(
      valued,
    );
    const args = [this.expression, ...list];
    return new Column(list.length > 0 ? { kind: "call", name: "in", args } : valued(false));
  }

  /**
   * Whether the value is NULL.
   *
   * @example
   * col("price").isNull();
   */
  isNull(): Column<boolean> {
    return this.#call("isnull");
  }

  /**
   * Whether the value is not NULL.
   *
   * @example
   * col("price").isNotNull();
   */
  isNotNull(): Column<boolean> {
    return this.#call("isnotnull");
  }

  /**
   * Whether the value is NaN.
   *
   * @example
   * col("ratio").isNaN();
   */
  isNaN(): Column<boolean> {
    return this.#call("isnan");
  }

  /**
   * Whether the text matches a pattern, in which `%` is any text and `_` one character.
   *
   * @example
   * col("name").like("A%");
   */
  like(other: ColumnOrLiteral): Column<boolean | null> {
    return this.#call("like", other);
  }

  /**
   * `like`, without regard to case.
   *
   * @example
   * col("name").ilike("a%");
   */
  ilike(other: ColumnOrLiteral): Column<boolean | null> {
    return this.#call("ilike", other);
  }

  /**
   * Whether a regular expression matches anywhere in the text. It takes linear time.
   *
   * @example
   * col("code").rlike("^[0-9]{5}$");
   */
  rlike(other: ColumnOrLiteral): Column<boolean | null> {
    return this.#call("rlike", other);
  }

  /**
   * Whether the text contains another.
   *
   * @example
   * col("url").contains("/cart");
   */
  contains(other: ColumnOrLiteral): Column<boolean | null> {
    return this.#call("contains", other);
  }

  /**
   * Whether the text starts with another.
   *
   * @example
   * col("url").startsWith("https:");
   */
  startsWith(other: ColumnOrLiteral): Column<boolean | null> {
    return this.#call("startswith", other);
  }

  /**
   * Whether the text ends with another.
   *
   * @example
   * col("file").endsWith(".csv");
   */
  endsWith(other: ColumnOrLiteral): Column<boolean | null> {
    return this.#call("endswith", other);
  }

  /**
   * PySpark's name for `startsWith`.
   *
   * @example
   * col("url").startswith("https:");
   */
  startswith(other: ColumnOrLiteral): Column<boolean | null> {
    return this.startsWith(other);
  }

  /**
   * PySpark's name for `endsWith`.
   *
   * @example
   * col("url").endswith(".csv");
   */
  endswith(other: ColumnOrLiteral): Column<boolean | null> {
    return this.endsWith(other);
  }

  /**
   * `length` characters from `start`, which counts from 1, or from the end if it is negative.
   *
   * @example
   * col("code").substr(1, 2);
   */
  substr(start: Column | number, length: Column | number): Column<string | null> {
    return this.#call("substring", start, length);
  }

  /**
   * The bits that are set in both.
   *
   * @example
   * col("flags").bitwiseAND(4);
   */
  bitwiseAND(other: ColumnOrLiteral): Column {
    return this.#call("&", other);
  }

  /**
   * The bits that are set in either.
   *
   * @example
   * col("flags").bitwiseOR(4);
   */
  bitwiseOR(other: ColumnOrLiteral): Column {
    return this.#call("|", other);
  }

  /**
   * The bits that are set in exactly one.
   *
   * @example
   * col("flags").bitwiseXOR(4);
   */
  bitwiseXOR(other: ColumnOrLiteral): Column {
    return this.#call("^", other);
  }

  /**
   * An array's element, counted from 0, or a map's value.
   *
   * @example
   * col("tags").getItem(0);
   */
  getItem(key: ColumnOrLiteral): Column {
    return new Column({ kind: "item", operand: this.expression, key: valued(key) });
  }

  /**
   * A struct's field.
   *
   * @example
   * col("address").getField("city");
   */
  getField(name: string): Column {
    return new Column({
      kind: "item",
      operand: this.expression,
      key: valued(checkName(name)),
      isField: true,
    });
  }

  /**
   * A struct with a field added, or replaced where it stands. A name with dots reaches into inner structs.
   *
   * @example
   * col("address").withField("city", lit("Oslo"));
   */
  withField(name: string, value: Column): Column {
    return new Column(withField(this.expression, checkName(name), named(value)));
  }

  /**
   * A struct without these fields. Those that are not there are ignored.
   *
   * @example
   * col("address").dropFields("street", "place.latitude");
   */
  dropFields(...names: OneByOneOrArray<string>): Column {
    return new Column(withoutFields(this.expression, flattened(names).map(checkName)));
  }

  /**
   * The value as another type. A value that does not convert is an error that names it.
   *
   * @example
   * col("price").cast("decimal(10,2)");
   */
  cast(type: string | DataType): Column<unknown, Name> {
    return new Column(
      {
        kind: "cast",
        operand: this.expression,
        type: typeFrom(type),
        lenient: false,
      },
      this.direction,
    );
  }

  /**
   * Another name for `cast`.
   *
   * @example
   * col("id").astype("string");
   */
  astype(type: string | DataType): Column<unknown, Name> {
    return this.cast(type);
  }

  /**
   * The value as another type, or NULL where it does not convert.
   *
   * @example
   * col("typed").tryCast("int");
   */
  tryCast(type: string | DataType): Column<unknown, Name> {
    return new Column(
      {
        kind: "cast",
        operand: this.expression,
        type: typeFrom(type),
        lenient: true,
      },
      this.direction,
    );
  }

  /**
   * The same values under a name. A generator of several columns, such as `posexplode`, takes a name for each.
   *
   * @example
   * sum("revenue").alias("total");
   */
  alias<Alias extends string>(name: Alias, ...moreNames: string[]): Column<Value, Alias> {
    const more = moreNames.length > 0 && { moreNames };
    return new Column(
      { kind: "alias", operand: this.expression, name: checkName(name), ...more },
      this.direction,
    );
  }

  /**
   * Another name for `alias`.
   *
   * @example
   * sum("revenue").as("total");
   */
  as<Alias extends string>(name: Alias): Column<Value, Alias> {
    return this.alias(name);
  }

  /**
   * Another name for `alias`.
   *
   * @example
   * sum("revenue").name("total");
   */
  name<Alias extends string>(name: Alias): Column<Value, Alias> {
    return this.alias(name);
  }

  /**
   * As a sort key: ascending, with NULLs first.
   *
   * @example
   * Window.orderBy(col("score").asc());
   */
  asc(): Column {
    return new Column(this.expression, { descending: false, nullsFirst: true });
  }

  /**
   * As a sort key: ascending, with NULLs first.
   *
   * @example
   * Window.orderBy(col("score").ascNullsFirst());
   */
  ascNullsFirst(): Column {
    return new Column(this.expression, { descending: false, nullsFirst: true });
  }

  /**
   * As a sort key: ascending, with NULLs last.
   *
   * @example
   * Window.orderBy(col("score").ascNullsLast());
   */
  ascNullsLast(): Column {
    return new Column(this.expression, { descending: false, nullsFirst: false });
  }

  /**
   * As a sort key: descending, with NULLs last.
   *
   * @example
   * Window.orderBy(col("score").desc());
   */
  desc(): Column {
    return new Column(this.expression, { descending: true, nullsFirst: false });
  }

  /**
   * As a sort key: descending, with NULLs first.
   *
   * @example
   * Window.orderBy(col("score").descNullsFirst());
   */
  descNullsFirst(): Column {
    return new Column(this.expression, { descending: true, nullsFirst: true });
  }

  /**
   * As a sort key: descending, with NULLs last.
   *
   * @example
   * Window.orderBy(col("score").descNullsLast());
   */
  descNullsLast(): Column {
    return new Column(this.expression, { descending: true, nullsFirst: false });
  }

  /**
   * Computes an aggregate or window function over a window; with none, over the whole table.
   *
   * @example
   * avg("revenue").over(Window.partitionBy("store").orderBy("day").rowsBetween(-6, 0));
   */
  over(window: WindowSpec = new WindowSpec()): Column<Value> {
    if (!(window instanceof WindowSpec)) {
      const message = `\`over\` takes a window such as Window.orderBy("day"), not ${describeJs(window)}.`;
      throw new SashframeError("INVALID_ARGUMENT", message);
    }
    return new Column(window.applyTo(this.#asCall("over")));
  }

  /**
   * IGNORE NULLS, for `first`, `last`, `nthValue`, `anyValue`, `lag` and `lead`.
   *
   * @example
   * last("price").ignoreNulls().over(Window.orderBy("day"));
   */
  ignoreNulls(): Column<Value> {
    return new Column({ ...this.#asCall("ignoreNulls"), ignoreNulls: true });
  }

  /**
   * An order among the arguments: the function sees each frame or group in that order. For a rank, this
   * gives the row's rank within its frame.
   *
   * @example
   * rank().orderedBy(col("price").desc()).over(Window.orderBy("day").rowsBetween(-29, 0));
   * first("store").orderedBy(col("revenue").desc(), "day");
   */
  orderedBy(key: ColumnOrName, ...more: ColumnOrName[]): Column<Value> {
    return new Column({ ...this.#asCall("orderedBy"), ownOrder: [key, ...more].map(orderOf) });
  }

  /**
   * DISTINCT: the aggregate sees each value once.
   *
   * @example
   * count("user").distinct().over(Window.orderBy("day").rowsBetween(-6, 0));
   */
  distinct(): Column<Value> {
    return new Column({ ...this.#asCall("distinct"), distinct: true });
  }

  /**
   * FILTER: the aggregate sees only the rows where the condition holds.
   *
   * @example
   * sum("amount").filter(col("amount").gt(0)).over(Window.orderBy("day"));
   */
  filter(condition: Column | string): Column<Value> {
    const call = this.#asCall("filter");
    const added = conditionOf(condition);
    return new Column({ ...call, filter: call.filter ? callOf("and", call.filter, added) : added });
  }

  /**
   * Adds a branch to a chain that the function `when` began.
   *
   * @example
   * when(col("x").lt(0), "below").when(col("x").gt(0), "above");
   */
  when(condition: Column | string, value: ColumnOrLiteral): Column {
    const open = this.#asOpenCase("when");
    const branch = { when: conditionOf(condition), result: valued(value) };
    return new Column({ ...open, branches: [...open.branches, branch] });
  }

  /**
   * Ends a `when` chain with the value for all other rows, which would otherwise get NULL.
   *
   * @example
   * when(col("x").lt(0), "below").otherwise("not below");
   */
  otherwise(value: ColumnOrLiteral): Column {
    return new Column({ ...this.#asOpenCase("otherwise"), otherwise: valued(value) });
  }

  /**
   * The expression as SQL.
   *
   * @example
   * console.log(col("a").plus(1).toString()); // (a + 1)
   */
  toString(): string {
    checkSize(this.expression);
    const sql = printExpression(this.expression);
    return this.direction ? `${sql} ${directionSql(this.direction)}` : sql;
  }

  /** @internal JavaScript's operators would quietly make a string or NaN of a Column. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint !== "string") {
      throw new SashframeError(
        "INVALID_ARGUMENT",
        `JavaScript's operators do not work on the column ${this.toString()}. Use .plus() for +, ` +
          "and likewise .minus(), .multiply(), .divide(), .gt(), .lt() and .equalTo().",
      );
    }
    return this.toString();
  }

  #call<Result>(name: string, ...others: ColumnOrLiteral[]): Column<Result> {
    const left = continuesChain(name, this.#written) ? this.#written : this.expression;
    return callColumn(name, left, ...others.map(valued));
  }

  #asCall(method: string): Call {
    if (this.expression.kind !== "call") {
      throw new SashframeError(
        "INVALID_WINDOW",
        `.${method}() must come straight after an aggregate or window function, such as sum("x"), ` +
          `not after ${this.toString()}.`,
      );
    }
    return this.expression;
  }

  #asOpenCase(method: string): Extract<Expression, { kind: "case" }> {
    if (this.expression.kind !== "case" || this.expression.otherwise !== null) {
      const message = `.${method}() can only continue a chain that when() began and .otherwise() has not ended.`;
      throw new SashframeError("INVALID_ARGUMENT", message);
    }
    return this.expression;
  }
}
