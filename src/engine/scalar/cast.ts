/** Casts a column at a time. */

import { MICROS_PER_DAY, MICROS_PER_SECOND } from "../../plan/types/calendar.ts";
import { castError, casterOf, isAnsiInterval } from "../../plan/types/cast.ts";
import {
  type DataType,
  isFloating,
  isInteger,
  isNumeric,
  sameType,
} from "../../plan/types/data-type.ts";
import { scaleOf } from "../../plan/types/decimal.ts";
import { UNIT_SIZE } from "../../plan/types/time/interval-text.ts";
import type { TimeZone } from "../../plan/types/time/zone.ts";
import { flooredOver, inTurn, kernel, type Loop, lanePower, over, times } from "./bulk/lanes.ts";
import type { WideLoop } from "./bulk/wide-decimals.ts";
import { constantNode, folded, type Node } from "./node.ts";
import { byRule, type Rule } from "./strict.ts";

function truncatedOver(divisor: number): Loop {
  return inTurn(over(divisor), kernel("roundToZero"));
}

function numberLoop(from: DataType, to: DataType): Loop | undefined {
  const one = lanePower(scaleOf(from));
  if (isFloating(to)) {
    return over(one);
  }
  if (!isNumeric(to)) {
    return to.kind === "timestamp" && isInteger(from) ? times(MICROS_PER_SECOND) : undefined;
  }
  const shift = scaleOf(to) - scaleOf(from);
  const power = lanePower(Math.abs(shift));
  if (shift >= 0 && !isFloating(from)) {
    return times(power);
  }
  if (isInteger(to)) {
    return truncatedOver(one);
  }
  return inTurn(shift < 0 ? over(power) : times(power), kernel("roundToNearest"));
}

function loopFor(from: DataType, to: DataType): Loop | undefined {
  if (isNumeric(from) || from.kind === "boolean") {
    return numberLoop(from, to);
  }
  if (isAnsiInterval(from)) {
    const unit = UNIT_SIZE[from.to];
    if (isInteger(to)) {
      return truncatedOver(Number(unit));
    }
    return isAnsiInterval(to) && UNIT_SIZE[to.to] <= unit ? inTurn() : undefined;
  }
  if (from.kind === "timestamp" && isInteger(to)) {
    return flooredOver(MICROS_PER_SECOND);
  }
  if (from.kind === "timestamp" && isFloating(to)) {
    return over(MICROS_PER_SECOND);
  }
  return from.kind === "date" && to.kind === "timestamp" ? times(MICROS_PER_DAY) : undefined;
}

/** The largest scale at which the kernel finds the nearest double. */
const MOST_WIDE_SCALE = 30;

function wideLoopFor(from: DataType, to: DataType): WideLoop | undefined {
  const scale = scaleOf(from);
  if (from.kind === "decimal" && to.kind === "double" && scale <= MOST_WIDE_SCALE) {
    return (kernels, count) => kernels.decimalsToDoubles(count, scale);
  }
  if ((from.kind === "decimal" || isInteger(from)) && to.kind === "decimal") {
    const [dropped, zeros] = [Math.max(scale - to.scale, 0), Math.max(to.scale - scale, 0)];
    return (kernels, count) => kernels.rescaleDecimals(count, dropped, zeros);
  }
  return undefined;
}

/** The cast of one value at a time. */
export function castRule(operand: Node, type: DataType, lenient: boolean, zone?: TimeZone): Rule {
  const from = operand.type;
  const exact = casterOf(from, type, lenient, zone);
  if (!exact) {
    throw new Error(`the plan casts ${from.kind} to ${type.kind}`);
  }
  return { exact, fault: lenient ? null : ([value]) => castError(from, type, value, operand.name) };
}

/** In UTC. A plan's casts that read a zone never come here (see time/routes.ts). */
export function castNode(operand: Node, type: DataType, lenient = false): Node {
  const from = operand.type;
  if (sameType(from, type)) {
    return operand;
  }
  if (from.kind === "void" && operand.constant !== undefined) {
    return constantNode(type, null);
  }
  const run = byRule([operand], type, {
    ...castRule(operand, type, lenient),
    loop: loopFor(from, type),
    wide: wideLoopFor(from, type),
  });
  return folded({ type, run }, [operand]);
}
