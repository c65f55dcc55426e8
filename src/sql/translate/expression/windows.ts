/** Resolves named windows, which may build on each other, and works out frame offsets. */
import { atSpan, type Span } from "../../../plan/errors.ts";
import type { Call, Expression, SortOrder } from "../../../plan/expression/expression.ts";
import { MAX_NESTING } from "../../../plan/limits.ts";
import { didYouMean } from "../../../plan/suggest.ts";
import { DOUBLE, STRING } from "../../../plan/types/data-type.ts";
import { literal } from "../../../plan/types/value.ts";
import { mapOffsets } from "../../../plan/window/frame.ts";
import { numberLiteral } from "../../parse/expression/numbers.ts";
import { faultAt } from "../../text/faults.ts";
import { intervalOfText, isAmount } from "../../text/interval.ts";
import type { Name, NamedWindow, OrderSyntax, Syntax, WindowSyntax } from "../../tree.ts";
import type { Scope } from "../context.ts";
import { fold } from "./constants.ts";
import { translateExpression } from "./expressions.ts";
import { warningsOfWindow } from "./window-warnings.ts";

function findWindow(name: Name, windows: Scope["windows"]): WindowSyntax {
  const window = windows.get(name.text.toLowerCase());
  if (!window) {
    const advice =
      didYouMean(name.text, windows.keys()) || ` Define it after FROM: WINDOW ${name.text} AS (…).`;
    throw faultAt("INVALID_WINDOW", `There is no window \`${name.text}\`.${advice}`, name.span);
  }
  return window;
}

/** A window may add to its base the clauses that come after those which the base has. */
function extend(base: WindowSyntax, window: WindowSyntax, name: Name): WindowSyntax {
  const clausesOf = ({ partitionBy, orderBy, frame }: WindowSyntax): boolean[] => [
    partitionBy.length > 0,
    orderBy.length > 0,
    frame !== null,
  ];
  const firstAdded = clausesOf(window).indexOf(true);
  const lastPresent = clausesOf(base).lastIndexOf(true);
  if (firstAdded >= 0 && firstAdded <= lastPresent) {
    const clauses = ["a PARTITION BY", "an ORDER BY", "a frame"];
    const message =
      `The window \`${name.text}\` already has ${clauses[lastPresent]}, so a window that builds on it ` +
      `cannot give ${clauses[firstAdded]}. Write this window out in full.`;
    throw faultAt("INVALID_WINDOW", message, name.span);
  }
  return {
    base: null,
    partitionBy: [...base.partitionBy, ...window.partitionBy],
    orderBy: [...base.orderBy, ...window.orderBy],
    frame: window.frame ?? base.frame,
  };
}

/** The window with all that it inherits. */
function spelledOut(window: WindowSyntax, windows: Scope["windows"]): WindowSyntax {
  const heirs = new Map<WindowSyntax, Name>();
  let root = window;
  while (root.base) {
    if (heirs.has(root)) {
      throw faultAt(
        "INVALID_WINDOW",
        `The window \`${root.base.text}\` builds on itself.`,
        root.base.span,
      );
    }
    if (heirs.size >= MAX_NESTING) {
      const message = `Windows build on each other more than ${MAX_NESTING} deep. Write one out in full.`;
      throw faultAt("LIMIT_EXCEEDED", message, root.base.span);
    }
    heirs.set(root, root.base);
    root = findWindow(root.base, windows);
  }
  return [...heirs].reduceRight((base, [heir, name]) => extend(base, heir, name), root);
}

/** The windows of a WINDOW clause by name, each spelled out. */
export function defineWindows(definitions: readonly NamedWindow[]): Scope["windows"] {
  const windows = new Map<string, WindowSyntax>();
  for (const { name, window } of definitions) {
    if (windows.has(name.text.toLowerCase())) {
      const message = `The window \`${name.text}\` is defined twice. Rename one.`;
      throw faultAt("INVALID_WINDOW", message, name.span);
    }
    windows.set(name.text.toLowerCase(), window);
  }
  for (const [key, window] of windows) {
    windows.set(key, spelledOut(window, windows));
  }
  return windows;
}

const ONLY_A_DOUBLE = /^\s*[+-]?(inf|infinity|nan|[\d.]+e[+-]?\d+)\s*$/i;

/** Constants are worked out. A string is read as the number or, as in PostgreSQL, the interval that it holds. */
function translateOffset(offset: Syntax, scope: Scope): Expression {
  const expression = translateExpression(offset, scope);
  const constant = fold(expression);
  const text = constant?.value;
  if (typeof text !== "string") {
    return constant ?? expression;
  }
  if (ONLY_A_DOUBLE.test(text)) {
    return (
      fold({
        kind: "cast",
        operand: literal(STRING, text),
        type: DOUBLE,
        lenient: false,
        span: offset.span,
      }) ?? expression
    );
  }
  return isAmount(text.trim())
    ? numberLiteral(text.trim(), offset.span)
    : atSpan(offset.span, () => intervalOfText(text));
}

export function translateOrders(orders: readonly OrderSyntax[], scope: Scope): SortOrder[] {
  return orders.map((order) => ({
    ...order,
    expression: translateExpression(order.expression, scope),
  }));
}

export function translateOver(
  call: Call,
  written: WindowSyntax,
  span: Span,
  scope: Scope,
): Expression {
  const { partitionBy, orderBy, frame } = spelledOut(written, scope.windows);
  const window = {
    partitionBy: partitionBy.map((key) => translateExpression(key, scope)),
    orderBy: translateOrders(orderBy, scope),
    frame: frame && mapOffsets(frame, (offset) => translateOffset(offset, scope)),
  };
  const over = { kind: "over", call, window, span } as const;
  scope.warnings.push(...warningsOfWindow(over).map((message) => ({ message, span })));
  return over;
}
