/** Decides what an ORDER BY among a call's arguments means for its function. */
import { SashframeError } from "../errors.ts";
import type { Call, WindowDefinition } from "../expression/expression.ts";
import type { Definition } from "../functions/window/index.ts";
import { isWholePartition, WHOLE_PARTITION } from "./frame.ts";

function refuse(what: string, wayOut: string): never {
  throw new SashframeError("UNSUPPORTED", `${what} is not supported. ${wayOut}`);
}

/** Whether an order could make a difference to the function. */
function canBeOrdered({ method, followsOrder }: Definition): boolean {
  return followsOrder === true || method.kind === "ranking" || method.kind === "list";
}

function isDistinctList({ method }: Definition, { distinct }: Call): boolean {
  return method.kind === "list" && (method.as === "set" || distinct === true);
}

/** The call with its own order, if that can make a difference, for a group or a frame. */
export function withOwnOrder(definition: Definition, call: Call): Call {
  const { method } = definition;
  const { ownOrder, ...plain } = call;
  if (!ownOrder || !canBeOrdered(definition)) {
    return plain;
  }
  const what = `An order inside ${call.udf?.name ?? call.name}`;
  if (method.kind === "ranking" && method.ranking === "group") {
    refuse(`${what} over part of a partition`, "Use rank.");
  }
  if (method.kind === "offset" && call.ignoreNulls) {
    refuse(`${what} with IGNORE NULLS, over part of a partition,`, "Leave one of them out.");
  }
  if (isDistinctList(definition, call)) {
    refuse(
      `${what}, of distinct values,`,
      "They come in ascending order; for another, use sort_array.",
    );
  }
  if (!["ranking", "offset", "pick", "list"].includes(method.kind)) {
    refuse(what, "Order the window, or the rows before they are grouped.");
  }
  return call;
}

/** Where a function sees its whole partition, an order of its own can simply be the window's. */
export function withOrderInWindow(
  definition: Definition,
  call: Call,
  window: WindowDefinition,
): { call: Call; window: WindowDefinition } {
  const { method, followsOrder } = definition;
  const { ownOrder: own, ...plain } = call;
  const isPlaced = method.kind === "ranking" || method.kind === "offset";
  if (!own || !canBeOrdered(definition)) {
    return { call: plain, window };
  }
  if (method.kind === "ranking" && method.ranking !== "bucket" && call.args.length > 0) {
    refuse(
      `The rank of a value that no row need have, ${call.name}(value ORDER BY …),`,
      "Count the rows below it.",
    );
  }
  const isSeries = definition.kind === "window" && !definition.usesFrame && !isPlaced;
  const isWhole = window.frame ? isWholePartition(window.frame) : window.orderBy.length === 0;
  if (isDistinctList(definition, call) || !(isSeries || isWhole)) {
    return { call, window };
  }
  const breaksTies = followsOrder && !isSeries;
  const orderBy = breaksTies ? [...own, ...window.orderBy] : own;
  return { call: plain, window: { ...window, orderBy, frame: WHOLE_PARTITION } };
}
