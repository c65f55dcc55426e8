/** Adds window functions to a SELECT, rewriting what Spark lacks one feature at a time. */
import { type Bound, type ColumnReference, newColumn } from "../../../plan/expression/bound.ts";
import { definitionOf, usesFrame } from "../../../plan/functions/window/index.ts";
import type { Window } from "../../../plan/operator.ts";
import { arrayType, BOOLEAN, DOUBLE, INT } from "../../../plan/types/data-type.ts";
import { literal } from "../../../plan/types/value.ts";
import { hasConstantBounds, isUnbounded, offsetsOf } from "../../../plan/window/frame.ts";
import { checkSparkHas, collectsSet, followsOrder, stableCall } from "../calls.ts";
import { apply, ascending, itemOf, ONE, onlyIf, plainCall } from "../expressions.ts";
import type { Select } from "../select.ts";
import { refuse } from "../statement.ts";
import { rewriteDistinct, sortedValues } from "./distinct.ts";
import { rewriteExclusion } from "./exclude.ts";
import { expandFormula } from "./formula.ts";
import { frameBetween, positionOf } from "./frame.ts";
import { withClosedEnds } from "./open-ends.ts";
import { addOver, orderedSpec, type Spec, stableSpec } from "./over.ts";
import type { Framed, Scope } from "./scope.ts";

/** Aggregates skip a row whose argument is NULL, so FILTER can make it so. */
function maskArguments({ filter, ...call }: Framed & { readonly filter: Bound }): Framed {
  const masked = definitionOf(call).keepsNulls && !call.ignoreNulls ? 1 : 0;
  const args = (call.args.length > 0 ? call.args : [ONE]).map((arg, index) => {
    return index === masked ? onlyIf(filter, arg) : arg;
  });
  return { ...call, args, filter: null };
}

class WindowWriter implements Scope {
  readonly select: Select;
  readonly #spec: Spec;
  #peerGroup: ColumnReference | null = null;

  constructor(select: Select, spec: Spec) {
    this.select = select;
    this.#spec = spec;
  }

  readonly add = (call: Framed): Bound => {
    const rewritten = this.#rewrite(call);
    if (rewritten === null) {
      const { frame } = call;
      const countsRows = isUnbounded(frame) ? followsOrder(call) : frame.unit === "rows";
      addOver(this.select, call, countsRows ? stableSpec(this.select, call) : call, frame);
    } else if (rewritten !== call.column) {
      this.select.compute(call.column, rewritten);
    }
    return call.column;
  };

  /** `add`, with distinct values sorted as the local engine has them. */
  readonly addSorted = (call: Framed): Bound => {
    if (!collectsSet(call)) {
      return this.add(call);
    }
    this.select.compute(call.column, sortedValues(this, call));
    return call.column;
  };

  /** An equal expression that is one step nearer to Spark, or null where Spark has the call as it is. */
  #rewrite(call: Framed): Bound | null {
    const { frame, filter } = call;
    const isCut = filter !== null || frame.exclude !== "none";
    const { method, spark } = definitionOf(call);
    if (spark?.formula) {
      return expandFormula(spark.formula, call, this.addSorted);
    }
    if (call.distinct) {
      return rewriteDistinct(this, call);
    }
    if (isCut && method.kind === "pick" && !call.ignoreNulls) {
      return this.#pickWrapped(call);
    }
    if (frame.exclude !== "none") {
      return rewriteExclusion(this, call);
    }
    if (frame.unit === "groups") {
      return this.#rangeOverGroups(call);
    }
    if (filter) {
      return this.add(maskArguments({ ...call, filter }));
    }
    return spark?.takesNoFrame ? this.#unordered(call) : null;
  }

  /** For the percentiles that Spark allows neither an order nor a frame. */
  #unordered(call: Framed): Bound | null {
    if (isUnbounded(call.frame)) {
      return call.orderBy.length > 0 ? this.add({ ...call, orderBy: [] }) : null;
    }
    const { method } = definitionOf(call);
    if (method.kind !== "percentile" || !method.interpolates) {
      refuse(`${call.name} over part of a partition`, "Use percentile, which interpolates.");
    }
    return this.add({ ...call, name: "percentile", args: [...call.args, literal(DOUBLE, 0.5)] });
  }

  /** In an array, a NULL value differs from a row that is left out. */
  #pickWrapped(call: Framed): Bound {
    const [value, ...others] = call.args;
    const column = newColumn("picked", arrayType(value.type));
    const args = [apply("array", column.type, value), ...others];
    const picked = this.add({ ...call, column, args, ignoreNulls: true });
    return itemOf(picked, literal(INT, 0), value.type);
  }

  /** GROUPS is RANGE over the number of each row's group of peers. */
  #rangeOverGroups(call: Framed): Bound {
    const frame = frameBetween("range", positionOf(call.frame.start), positionOf(call.frame.end));
    if (offsetsOf(frame).length === 0) {
      return this.add({ ...call, frame });
    }
    if (!this.#peerGroup) {
      this.#peerGroup = newColumn("peer_group", INT);
      addOver(this.select, plainCall(this.#peerGroup, "dense_rank"), this.#spec, null);
    }
    return this.add({ ...call, frame, orderBy: [ascending(this.#peerGroup)] });
  }
}

/** Spark refuses to rank without an order. Under a constant one, too, all rows are peers. */
function withPeers(spec: Spec): Spec {
  return spec.orderBy.length > 0 ? spec : { ...spec, orderBy: [ascending(literal(BOOLEAN, true))] };
}

export function addWindow(select: Select, window: Window): void {
  const spec: Spec = {
    partitionBy: window.partitionBy.map((key) => select.stabilize(key)),
    orderBy: window.orderBy.map((key) => ({
      ...key,
      expression: select.stabilize(key.expression),
    })),
  };
  const writer = new WindowWriter(select, spec);
  for (const written of window.calls) {
    const call = stableCall(select, written);
    const definition = definitionOf(call);
    checkSparkHas(call);
    const { frame } = call;
    if (!hasConstantBounds(frame)) {
      refuse("a frame's offset from a column", "Run this step locally, or join on a range.");
    }
    if (usesFrame(definition, call)) {
      const framed = { ...call, ...spec, frame };
      writer.addSorted({ ...framed, frame: withClosedEnds(framed) });
    } else {
      const exact = definition.followsOrder
        ? orderedSpec(stableSpec(select, spec))
        : withPeers(spec);
      addOver(select, call, exact, null);
    }
  }
}
