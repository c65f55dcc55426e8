/** Reads the arguments of `join`. */
import type { JoinCondition } from "../../plan/build/index.ts";
import { SashframeError } from "../../plan/errors.ts";
import type { JoinType } from "../../plan/operator.ts";
import type { Column } from "../column.ts";
import { conditionOf, isColumn } from "../operands.ts";
import { describeJs } from "../values/from-js.ts";

/** The kinds of join. Spark's other spellings, such as `"left_outer"` and `"leftanti"`, work too. */
export type JoinKind = JoinType | (string & {});

/** The names of columns that both sides have, or conditions that must all hold. */
export type JoinOn = string | readonly string[] | Column | readonly Column[];

const JOIN_TYPES = new Map<string, JoinType>([
  ["inner", "inner"],
  ["cross", "cross"],
  ["left", "left"],
  ["leftouter", "left"],
  ["right", "right"],
  ["rightouter", "right"],
  ["full", "full"],
  ["fullouter", "full"],
  ["outer", "full"],
  ["semi", "semi"],
  ["leftsemi", "semi"],
  ["anti", "anti"],
  ["leftanti", "anti"],
]);

export function joinTypeOf(kind: JoinKind): JoinType {
  const type = typeof kind === "string" && JOIN_TYPES.get(kind.toLowerCase().replaceAll("_", ""));
  if (!type) {
    const message = `A join is inner, left, right, full, semi, anti or cross, not ${describeJs(kind)}.`;
    throw new SashframeError("INVALID_ARGUMENT", message);
  }
  return type;
}

export function joinConditionOf(on: JoinOn | null | undefined): JoinCondition | null {
  const parts: (string | Column)[] = on === null || on === undefined ? [] : [on].flat();
  if (parts.length === 0) {
    return null;
  }
  if (parts.every((part) => typeof part === "string")) {
    return { using: parts };
  }
  if (!parts.every(isColumn)) {
    const message =
      'Join on column names or on Column conditions, such as left.col("id").equalTo(right.col("id")).';
    throw new SashframeError("INVALID_ARGUMENT", message);
  }
  return { on: conditionOf(parts.reduce((all, next) => all.and(next))) };
}
