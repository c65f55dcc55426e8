/** What the rewrites of one window's functions share. */
import type { Bound } from "../../../plan/expression/bound.ts";
import type { AggregateCall } from "../../../plan/operator.ts";
import type { Frame } from "../../../plan/window/frame.ts";
import type { Select } from "../select.ts";
import type { Spec } from "./over.ts";

/** A function with all that it is computed over. */
export interface Framed extends AggregateCall, Spec {
  readonly frame: Frame;
}

export interface Scope {
  readonly select: Select;
  /** Adds the function's column to the SELECT, by further rewrites if need be, and gives it. */
  add(call: Framed): Bound;
}
