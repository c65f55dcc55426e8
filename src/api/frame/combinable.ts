/** The part of a DataFrame that combines it with another. */
import * as build from "../../plan/build/index.ts";
import { SashframeError } from "../../plan/errors.ts";
import type { Expression } from "../../plan/expression/expression.ts";
import type { Relation } from "../../plan/relation.ts";
import type { DataFrame } from "../data-frame.ts";
import { isDataFrame } from "../operands.ts";
import { type Flag, flagOf, refuseSurplus } from "../option-rules.ts";
import { describeJs } from "../values/from-js.ts";
import { type JoinKind, type JoinOn, joinConditionOf, joinTypeOf } from "./join-arguments.ts";
import { Queryable } from "./queryable.ts";
import { unionByName } from "./union-by-name.ts";

function relationOf(other: DataFrame<object>): Relation {
  if (!isDataFrame(other)) {
    throw new SashframeError(
      "INVALID_ARGUMENT",
      `A DataFrame is needed here, not ${describeJs(other)}.`,
    );
  }
  return other.relation;
}

export abstract class Combinable<Row extends object> extends Queryable<Row> {
  /**
   * Joins with another DataFrame, on the names of shared columns (which then stand once) or on a condition.
   *
   * @example
   * const names = session.createDataFrame([{ id: 1, name: "one" }]);
   * await session.range(3).join(names, "id", "left").show();
   */
  join(other: DataFrame<object>, on?: JoinOn | null, how: JoinKind = "inner"): DataFrame {
    const right = relationOf(other);
    const condition = joinConditionOf(on);
    const adopted = condition && "on" in condition ? { on: this.adopt(condition.on) } : condition;
    return this.derive(build.join(this.relation, right, joinTypeOf(how), adopted));
  }

  /**
   * Every row of this DataFrame with every row of another.
   *
   * @example
   * await session.range(2).crossJoin(session.range(2).toDF("other")).show();
   */
  crossJoin(other: DataFrame<object>): DataFrame {
    return this.join(other, null, "cross");
  }

  /**
   * These rows and then another's, repeats included. Columns are matched by position.
   *
   * @example
   * await session.range(2).union(session.range(3)).show();
   */
  union(other: DataFrame<object>, ...surplus: never[]): DataFrame<Row> {
    refuseSurplus("union", surplus, "Call it once for each DataFrame.");
    return this.derive(build.union([this.relation, relationOf(other)]));
  }

  /**
   * Another name for `union`.
   *
   * @example
   * await session.range(2).unionAll(session.range(3)).show();
   */
  unionAll(other: DataFrame<object>, ...surplus: never[]): DataFrame<Row> {
    return this.union(other, ...surplus);
  }

  /**
   * `union`, with columns and the fields of structs matched by name. By option, one that a side lacks is NULL.
   *
   * @example
   * const [left, right] = [session.createDataFrame([{ a: 1 }]), session.createDataFrame([{ b: 2 }])];
   * await left.unionByName(right, { allowMissingColumns: true }).show();
   */
  unionByName(
    other: DataFrame<object>,
    options: Flag<"allowMissingColumns"> = false,
  ): DataFrame<Row> {
    const allowsMissing = flagOf("unionByName", "allowMissingColumns", options);
    return this.derive(unionByName(this.relation, relationOf(other), allowsMissing));
  }

  /**
   * The distinct rows that are also in another DataFrame. NULL equals NULL.
   *
   * @example
   * await session.range(4).intersect(session.range(2, 6)).show();
   */
  intersect(other: DataFrame<object>): DataFrame<Row> {
    return this.derive(build.intersect(this.relation, relationOf(other), { all: false }));
  }

  /**
   * `intersect`, with each row as often as the side that has fewer of it.
   *
   * @example
   * await session.range(4).intersectAll(session.range(2, 6)).show();
   */
  intersectAll(other: DataFrame<object>): DataFrame<Row> {
    return this.derive(build.intersect(this.relation, relationOf(other), { all: true }));
  }

  /**
   * The distinct rows that are not in another DataFrame, which PySpark calls `subtract`.
   *
   * @example
   * await session.range(4).except(session.range(2, 6)).show();
   */
  except(other: DataFrame<object>): DataFrame<Row> {
    return this.derive(build.except(this.relation, relationOf(other), { all: false }));
  }

  /**
   * `except`, where each of the other's rows takes away only one copy.
   *
   * @example
   * await session.range(4).exceptAll(session.range(2, 6)).show();
   */
  exceptAll(other: DataFrame<object>): DataFrame<Row> {
    return this.derive(build.except(this.relation, relationOf(other), { all: true }));
  }

  /** @internal */
  abstract derive<Result extends object>(relation: Relation): DataFrame<Result>;

  /** @internal */
  abstract adopt(expression: Expression): Expression;
}
