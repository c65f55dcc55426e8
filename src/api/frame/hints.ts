/** Advice for a cluster on how to spread rows and join them. It changes no answer, and does nothing locally. */
import { Binder } from "../../plan/bind/binder.ts";
import { SashframeError } from "../../plan/errors.ts";
import type { Expression } from "../../plan/expression/expression.ts";
import type { Relation } from "../../plan/relation.ts";

const HINT = { name: "A hint" };

/** Spark's hints take a number of partitions first, if any, and then columns. */
export function withHint(
  relation: Relation,
  name: string,
  parameters: readonly (number | Expression)[],
): Relation {
  if (typeof name !== "string" || !/^[a-z]\w*$/i.test(name)) {
    throw new SashframeError("INVALID_ARGUMENT", 'A hint has a name such as "broadcast".');
  }
  const [first] = parameters;
  const count = typeof first === "number" ? first : null;
  const binder = new Binder(relation);
  const keys = parameters.slice(count === null ? 0 : 1);
  if (
    keys.some((key) => typeof key === "number") ||
    !(count === null || (Number.isInteger(count) && count > 0))
  ) {
    const message = `${name} takes a whole number of partitions above 0, columns, or the one and then the other.`;
    throw new SashframeError("INVALID_ARGUMENT", message);
  }
  const columns = keys.map((key) =>
    binder.materialize(binder.bind(key as Expression, HINT), "partition_key"),
  );
  binder.addStep({ kind: "hint", name: name.toUpperCase(), count, columns });
  return { ...relation, node: binder.build() };
}
