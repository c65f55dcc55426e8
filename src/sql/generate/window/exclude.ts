/** Rewrites EXCLUDE, which Spark lacks: cuts the frame into pieces and merges their results. */

import { type Bound, newColumn } from "../../../plan/expression/bound.ts";
import { definitionOf } from "../../../plan/functions/window/index.ts";
import type { MethodOf } from "../../../plan/functions/window/traits.ts";
import {
  BIGINT,
  BOOLEAN,
  type DataType,
  DOUBLE,
  decimalType,
} from "../../../plan/types/data-type.ts";
import { literal } from "../../../plan/types/value.ts";
import type { FrameBound, FrameUnit } from "../../../plan/window/frame.ts";
import { isUnbounded, offsetsOf } from "../../../plan/window/frame.ts";
import { EXCLUSION_SQL } from "../../../plan/window/frame-sql.ts";
import { addsPlainly } from "../calls.ts";
import {
  addsExactly,
  apply,
  both,
  cast,
  isPresent,
  numberOf,
  onlyIf,
  sumOf,
} from "../expressions.ts";
import { refuse } from "../statement.ts";
import { frameBetween, isZero, positionOf } from "./frame.ts";
import { smallestStep } from "./open-ends.ts";
import type { Framed, Scope } from "./scope.ts";

/** A part of the frame, with the word that its column is named by. */
type Piece = readonly [word: string, call: Framed];

/** Up to this precision, Spark's `/` keeps enough places for an average to round as `avg` does. */
const WIDEST_AVERAGED_DECIMAL = 14;

function refuseExclusion({ frame }: Framed, where: string): never {
  return refuse(
    `${EXCLUSION_SQL[frame.exclude].trim()} ${where}`,
    "Run this query locally, or leave EXCLUDE out.",
  );
}

/** The part of a ROWS or GROUPS frame that lies between two positions, if any does. */
function clip(call: Framed, unit: FrameUnit, word: string, from: number, to: number): Piece[] {
  const start = Math.max(positionOf(call.frame.start), from);
  const end = Math.min(positionOf(call.frame.end), to);
  return start <= end ? [[word, { ...call, frame: frameBetween(unit, start, end) }]] : [];
}

/** What stays of the current row's group of peers. */
function peerPieces(call: Framed): Piece[] {
  if (call.frame.exclude === "group") {
    return [];
  }
  if (call.frame.exclude === "ties") {
    return [["own", { ...call, frame: frameBetween("rows", 0, 0) }]];
  }
  const partitionBy = [...call.partitionBy, ...call.orderBy.map((key) => key.expression)];
  const peers = { ...call, partitionBy, orderBy: [] };
  return [
    ["earlier_peers", { ...peers, frame: frameBetween("rows", -Infinity, -1) }],
    ["later_peers", { ...peers, frame: frameBetween("rows", 1, Infinity) }],
  ];
}

/** The rows of a RANGE frame on one side of the current row's peers. */
function rangeSide(call: Framed, bound: FrameBound, kind: "preceding" | "following"): Piece[] {
  const isBefore = kind === "preceding";
  const word = isBefore ? "before" : "after";
  if (bound.kind === "currentRow" || ("offset" in bound && isZero(bound.offset))) {
    return [];
  }
  if (!("offset" in bound)) {
    const frame = isBefore
      ? frameBetween("groups", -Infinity, -1)
      : frameBetween("groups", 1, Infinity);
    return [[word, { ...call, frame }]];
  }
  if (bound.kind !== kind) {
    refuseExclusion(call, "in a RANGE frame that lies to one side of the current row");
  }
  const key = call.orderBy[0].expression;
  const offset =
    smallestStep(key.type, bound.offset) ??
    refuseExclusion(call, "in a RANGE frame of months or of floating-point numbers");
  const nearest: FrameBound = { kind, offset };
  const [start, end] = isBefore ? [bound, nearest] : [nearest, bound];
  // From a NULL key, any offset reaches the row's own peers and no further.
  const filter = both(call.filter, isPresent(key));
  return [[word, { ...call, filter, frame: { unit: "range", start, end, exclude: "none" } }]];
}

function piecesOf(call: Framed): Piece[] {
  const { frame, orderBy } = call;
  if (frame.exclude === "currentRow" && (frame.unit === "rows" || isUnbounded(frame))) {
    return [
      ...clip(call, "rows", "before", -Infinity, -1),
      ...clip(call, "rows", "after", 1, Infinity),
    ];
  }
  if (frame.unit === "rows" && !isUnbounded(frame)) {
    refuseExclusion(call, "in a ROWS frame");
  }
  if (orderBy.length === 0) {
    return peerPieces(call);
  }
  if (frame.unit === "range" && offsetsOf(frame).length > 0) {
    const before = rangeSide(call, frame.start, "preceding");
    return [...before, ...peerPieces(call), ...rangeSide(call, frame.end, "following")];
  }
  const holdsPeers = positionOf(frame.start) <= 0 && positionOf(frame.end) >= 0;
  return [
    ...clip(call, "groups", "before", -Infinity, -1),
    ...(holdsPeers ? peerPieces(call) : []),
    ...clip(call, "groups", "after", 1, Infinity),
  ];
}

/** Folds parts of which any may be NULL; the result is NULL if all are. */
function foldPresent(
  parts: readonly Bound[],
  neutral: number,
  fold: (terms: Bound[]) => Bound,
): Bound {
  const { type } = parts[0];
  const terms = parts.map((part) => apply("coalesce", type, part, numberOf(type, neutral)));
  return onlyIf(isPresent(apply("coalesce", type, ...parts)), fold(terms));
}

function mergeLists({ as }: MethodOf<"list">, call: Framed, parts: readonly Bound[]): Bound {
  const { type } = call.column;
  switch (as) {
    case "array":
      return apply("concat", type, ...parts);
    case "set":
      return apply("array_distinct", type, apply("concat", type, ...parts));
    case "text":
      return onlyIf(
        isPresent(apply("coalesce", type, ...parts)),
        apply("concat_ws", type, call.args[1], ...parts),
      );
  }
}

/** The result over a frame from those over its pieces in order, where the function allows that. */
function merge(call: Framed, parts: readonly Bound[]): Bound | null {
  const { type } = call.column;
  const { method, spark } = definitionOf(call);
  if (spark?.mergedBy) {
    const { operator, neutral } = spark.mergedBy;
    return foldPresent(parts, neutral, (terms) =>
      terms.reduce((left, right) => apply(operator, type, left, right)),
    );
  }
  switch (method.kind) {
    case "count":
      return method.of === "distinct" ? null : sumOf(type, parts);
    case "sum":
      return addsPlainly(call) && addsExactly(type)
        ? foldPresent(parts, 0, (terms) => sumOf(type, terms))
        : null;
    case "extreme":
      return method.byKey ? null : apply(method.end, type, ...parts);
    case "list":
      return mergeLists(method, call, parts);
    case "pick": {
      const inOrder = method.place === "last" ? parts.toReversed() : parts;
      return method.place === "nth" ? null : apply("coalesce", type, ...inOrder);
    }
    default:
      return null;
  }
}

function average({ add }: Scope, call: Framed): Bound {
  const [value] = call.args;
  const { type } = call.column;
  const part = (name: string, result: DataType, arg: Bound): Bound =>
    add({ ...call, name, args: [arg], column: newColumn(name, result) });
  if (type.kind === "double") {
    const sum = part("sum", DOUBLE, cast(value, DOUBLE));
    return apply("/", DOUBLE, sum, cast(part("count", BIGINT, value), DOUBLE));
  }
  if (value.type.kind !== "decimal" || value.type.precision > WIDEST_AVERAGED_DECIMAL) {
    return refuseExclusion(call, "for the avg of intervals or of decimals over 14 digits");
  }
  const sum = part("sum", decimalType(value.type.precision + 10, value.type.scale), value);
  const operand = apply("/", type, sum, part("count", BIGINT, value));
  return { kind: "cast", operand, lenient: false, type };
}

export function rewriteExclusion(scope: Scope, call: Framed): Bound {
  const pieces = piecesOf(call);
  if (pieces.length === 0) {
    return scope.add({
      ...call,
      frame: frameBetween("rows", 0, 0),
      filter: literal(BOOLEAN, false),
    });
  }
  if (pieces.length === 1) {
    return scope.add(pieces[0][1]);
  }
  const { method } = definitionOf(call);
  if (method.kind === "sum" && method.isMean && addsPlainly(call)) {
    return average(scope, call);
  }
  const parts = pieces.map(([word, piece]) => {
    return scope.add({ ...piece, column: newColumn(`${call.name}_${word}`, call.column.type) });
  });
  return merge(call, parts) ?? refuseExclusion(call, `for ${call.name}`);
}
