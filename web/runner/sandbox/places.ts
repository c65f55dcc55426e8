/** Gives each window call the place that web/source/over-places.ts wrote beside it. */
import type { Column, Span, WindowSpec } from "sashframe";
import { withSpan } from "sashframe/tooling";
import { PLACE_MARKER } from "./protocol.ts";

/** The marker runs after the arguments and just before the call, so no other call comes between. */
export function notePlaces(column: Column): void {
  const prototype: Column = Object.getPrototypeOf(column);
  const { over } = prototype;
  let next: Span | undefined;

  function mark(span: Span, ...values: unknown[]): unknown[] {
    next = span;
    return values;
  }

  prototype.over = function (this: Column, ...values: [WindowSpec?]) {
    const span = next;
    next = undefined;
    const call = over.apply(this, values);
    return span ? withSpan(call, span) : call;
  };
  Object.assign(globalThis, { [PLACE_MARKER]: mark });
}
