/** As-of joins: each left row with the one right row that is closest to it in time. */
import { Binder } from "../bind/binder.ts";
import { SashframeError } from "../errors.ts";
import type { Bound } from "../expression/bound.ts";
import { allOf, conjunctsOf } from "../expression/conditions.ts";
import type { Expression } from "../expression/expression.ts";
import { asInequality } from "../expression/inequalities.ts";
import type { AsOfJoin, Join } from "../operator.ts";
import { planNode, type Relation } from "../relation.ts";
import { needsSteps } from "./conditions.ts";
import { type JoinCondition, join } from "./join.ts";

export interface AsOfCondition {
  readonly type: AsOfJoin["type"];
  readonly condition: JoinCondition | null;
  /** Compares the two times. Without it they are the one inequality of ON, or the last name of USING. */
  readonly match: Expression | null;
}

type Match = Pick<AsOfJoin, "keys" | "residual" | "times" | "direction" | "isStrict">;

function refuse(message: string): never {
  throw new SashframeError("INVALID_ARGUMENT", message);
}

/** Takes the one inequality between the sides out of `tests`. */
function matchAmong(tests: readonly Bound[], plain: Join, wanted: string): Match {
  const [leftIds, rightIds] = [new Set(plain.leftColumns), new Set(plain.rightColumns)];
  const found = tests.flatMap((test) => {
    const inequality = asInequality(test, leftIds, rightIds);
    return inequality ? [{ test, ...inequality }] : [];
  });
  if (found.length !== 1) {
    refuse(wanted);
  }
  const [{ test, left, right, rightIsAbove, isStrict }] = found;
  const residual = allOf(conjunctsOf(plain.residual).filter((other) => other !== test));
  const direction = rightIsAbove ? "forward" : "backward";
  return { keys: plain.keys, residual, times: { left, right }, direction, isStrict };
}

function matchOf(joined: Relation, plain: Join, { condition, match }: AsOfCondition): Match {
  if (match) {
    const test = new Binder(joined).bindCondition(match, { name: "MATCH_CONDITION" });
    const wanted =
      "MATCH_CONDITION compares a value of each side with <, <=, > or >=, as in a.t >= b.t.";
    return matchAmong([test], plain, wanted);
  }
  const lastKey = condition && "using" in condition ? plain.keys.at(-1) : undefined;
  if (lastKey) {
    const times = { left: lastKey.left, right: lastKey.right };
    return {
      keys: plain.keys.slice(0, -1),
      residual: null,
      times,
      direction: "backward",
      isStrict: false,
    };
  }
  const wanted =
    "An as-of join needs exactly one inequality between its sides, as in ON a.t >= b.t. Where there are several, put the one to match on in MATCH_CONDITION (…) before ON.";
  return matchAmong(conjunctsOf(plain.residual), plain, wanted);
}

export function asOfJoin(left: Relation, right: Relation, asOf: AsOfCondition): Relation {
  const { type, condition, match } = asOf;
  const on = condition && "on" in condition ? condition.on : null;
  if ([on, match].some((test) => test && needsSteps(test))) {
    throw new SashframeError(
      "UNSUPPORTED",
      "An as-of join's condition cannot hold a subquery or a UDF. Compute it as a column first.",
    );
  }
  const joined = join(left, right, type, condition);
  const plain = joined.node.operator as Join;
  const matching = matchOf(joined, plain, asOf);
  const operator = { ...plain, ...matching, kind: "asOfJoin", type, tolerance: null } as const;
  return { ...joined, node: planNode(operator, ...joined.node.inputs) };
}
