/** The frame operator, after Apache Drill's `windowframe`. */
import { Binder } from "../../plan/bind/binder.ts";
import { SashframeError } from "../../plan/errors.ts";
import { newColumn } from "../../plan/expression/bound.ts";
import { attributeOf, type Relation } from "../../plan/relation.ts";
import { BIGINT } from "../../plan/types/data-type.ts";
import { type ColumnOrName, isColumn, named } from "../operands.ts";
import { checkOptions, oneOf, optionError, type Rule, TEXT } from "../option-rules.ts";
import { isPlainRecord } from "../values/from-js.ts";

/** The options of `windowFrame`. Drill's JSON for the operator is accepted as it is. */
export interface WindowFrameOptions<
  Segment extends string = string,
  Position extends string = string,
> {
  readonly op?: "windowframe";
  /** Frames never cross a change in these columns. */
  readonly within?: ColumnOrName | readonly ColumnOrName[] | null;
  /** The first row of the frame, relative to the target; unbounded if left out. */
  readonly start?: number | null;
  /** The last row of the frame, relative to the target; unbounded if left out. */
  readonly end?: number | null;
  /** The names of the two new columns: the target's index, and the position relative to the target. */
  readonly ref: { readonly segment: Segment; readonly position: Position };
}

const BOUND: Rule = {
  expected: "a whole number of rows, or null for no bound",
  accepts: (value) =>
    value === null || Number.isInteger(value) || value === Infinity || value === -Infinity,
};

/** What wires an operator into a Drill plan. Here the DataFrame is the input. */
const WIRING: Rule = { expected: "anything", accepts: () => true };

const RULES = {
  op: oneOf("windowframe"),
  within: {
    expected: "a column or a list of columns",
    accepts: (value: unknown) =>
      value === null || [value].flat().every((each) => typeof each === "string" || isColumn(each)),
  },
  start: BOUND,
  end: BOUND,
  ref: { expected: "an object with the names `segment` and `position`", accepts: isPlainRecord },
  input: WIRING,
  "@id": WIRING,
  memo: WIRING,
};

function parsed(json: string): WindowFrameOptions {
  try {
    return JSON.parse(json);
  } catch (thrown) {
    throw new SashframeError(
      "INVALID_ARGUMENT",
      `The options of windowFrame are not JSON: ${thrown}`,
    );
  }
}

function checkBounds(start: number | null, end: number | null): void {
  if (start === null && end === null) {
    throw new SashframeError(
      "INVALID_FRAME",
      "windowFrame needs at least one of `start` and `end`.",
    );
  }
  if (start === Infinity || end === -Infinity || (start !== null && end !== null && start > end)) {
    const message = `The frame starts after it ends: \`start\` is ${start} and \`end\` is ${end}.`;
    throw new SashframeError("INVALID_FRAME", message);
  }
}

function checkNewNames(relation: Relation, ref: WindowFrameOptions["ref"] | undefined): void {
  checkOptions("windowFrame's ref", ref ?? {}, { segment: TEXT, position: TEXT });
  if (!ref?.segment || !ref.position) {
    throw optionError(
      "ref",
      "windowFrame needs `ref: { segment, position }`, the names of its two new columns.",
    );
  }
  const taken = new Set(relation.attributes.map(({ key }) => key));
  for (const name of [ref.segment, ref.position]) {
    if (taken.has(name.toLowerCase())) {
      throw optionError("ref", `There is already a column \`${name}\`. Give \`ref\` another name.`);
    }
    taken.add(name.toLowerCase());
  }
}

export function windowFrame(relation: Relation, given: WindowFrameOptions | string): Relation {
  const options = typeof given === "string" ? parsed(given) : given;
  checkOptions("windowFrame", options, RULES);
  const { ref, start = null, end = null } = options;
  checkBounds(start, end);
  checkNewNames(relation, ref);

  const binder = new Binder(relation);
  const within = [options.within ?? []]
    .flat()
    .map((key) => binder.bindKey(named(key), { name: "`within`" }, "compared"));
  const segment = newColumn(ref.segment, BIGINT);
  const position = newColumn(ref.position, BIGINT);
  const finite = (bound: number | null): number | null => (Number.isFinite(bound) ? bound : null);
  binder.addStep({
    kind: "windowFrame",
    within,
    start: finite(start),
    end: finite(end),
    segment,
    position,
  });
  const attributes = [...relation.attributes, attributeOf(segment), attributeOf(position)];
  return { node: binder.build(), attributes, hidden: [] };
}
