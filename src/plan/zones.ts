/**
 * Gives a plan its time zone.
 *
 * Binding knows of no zone, and leaves undone whatever needs one, such as the cast of '2024-03-31' to a
 * timestamp. When a DataFrame or a statement has been built, the session's zone is written into each
 * of its new expressions that reads one. As in Spark, they keep that zone if the session's changes.
 */
import type { Bound, BoundCall } from "./expression/bound.ts";
import type { Operator } from "./operator.ts";
import { inputsFirst, type PlanNode, planNode, type Relation } from "./relation.ts";
import { casterOf, castReadsZone, holdsTimestamp } from "./types/cast.ts";
import { type TimeZone, UTC } from "./types/time/zone.ts";
import { literal } from "./types/value.ts";
import type { Frame } from "./window/frame.ts";

/** These read the zone where they are given a timestamp. */
const READ_ZONE_OF_ARGUMENT = new Set(
  `+ - try_add try_subtract hour minute second date_part date_trunc date_format months_between
  timestampadd timestampdiff sequence time_bucket time_buckets convert_timezone to_json`.split(
    /\s+/,
  ),
);

/** These read it to make a time. */
const READ_ZONE = new Set(
  `to_date try_to_date to_timestamp try_to_timestamp make_timestamp try_make_timestamp
  current_timezone`.split(/\s+/),
);

function callReadsZone({ name, args, type }: BoundCall): boolean {
  if (READ_ZONE_OF_ARGUMENT.has(name)) {
    return args.some((arg) => holdsTimestamp(arg.type));
  }
  return name === "from_json" ? holdsTimestamp(type) : READ_ZONE.has(name);
}

type Expressed = Extract<Bound, { kind: "literal" | "call" | "cast" }>;

/**
 * `piece` of a plan, with `change` applied to each literal, call and cast in it, innermost first. Plans
 * are plain data, so this serves every operator. Whatever does not change keeps its identity.
 */
export function mapExpressions<Piece>(piece: Piece, change: (bound: Expressed) => Bound): Piece {
  if (typeof piece !== "object" || piece === null) {
    return piece;
  }
  const { kind } = piece as { kind?: string };
  let mapped: object = piece;
  for (const [key, part] of kind === "literal" || kind === "column" ? [] : Object.entries(piece)) {
    const changed = key === "type" ? part : mapExpressions(part, change);
    if (changed !== part) {
      if (mapped === piece) {
        mapped = Array.isArray(piece) ? [...piece] : { ...piece };
      }
      Object.assign(mapped, { [key]: changed });
    }
  }
  const isExpression = kind === "literal" || kind === "call" || kind === "cast";
  return (isExpression ? change(mapped as Expressed) : mapped) as Piece;
}

function zonedExpression(bound: Expressed, zone: TimeZone): Bound {
  if (bound.zone !== undefined) {
    return bound;
  }
  const stamped = (): Bound => ({ ...bound, zone: zone.name });
  switch (bound.kind) {
    case "literal":
      return zone !== UTC && holdsTimestamp(bound.type) ? stamped() : bound;
    case "call":
      return callReadsZone(bound) ? stamped() : bound;
    case "cast": {
      const { operand, type, lenient } = bound;
      const cast = operand.kind === "literal" && casterOf(operand.type, type, lenient, zone);
      const value = cast && operand.value !== null ? cast(operand.value) : undefined;
      if (value !== undefined || (cast && lenient)) {
        return zonedExpression(literal(type, value ?? null), zone);
      }
      return castReadsZone(operand.type, type) ? stamped() : bound;
    }
  }
}

function zonedFrame(frame: Frame<Bound>, zone: TimeZone): Frame<Bound> {
  const isMeasured = frame.unit === "range" && ("offset" in frame.start || "offset" in frame.end);
  return isMeasured && frame.zone === undefined ? { ...frame, zone: zone.name } : frame;
}

function zonedOperator(given: Operator, zone: TimeZone): Operator {
  const operator = mapExpressions(given, (bound) => zonedExpression(bound, zone));
  if (operator.kind !== "window" || operator.orderBy[0]?.expression.type.kind !== "timestamp") {
    return operator;
  }
  const calls = operator.calls.map((call) => ({ ...call, frame: zonedFrame(call.frame, zone) }));
  const isSame = calls.every(({ frame }, index) => frame === operator.calls[index].frame);
  return isSame ? operator : { ...operator, calls };
}

/** What each node became. Every result is in it too, so a plan is walked only as far as it is new. */
const zonedNodes = new WeakMap<PlanNode, PlanNode>();

/** The relation, with `zone` wherever its plan needs one and has none yet. */
export function inTimeZone(relation: Relation, zone = UTC): Relation {
  for (const node of inputsFirst(relation.node, (input) => zonedNodes.has(input))) {
    settle(node, zone);
  }
  const node = zonedNodes.get(relation.node) as PlanNode;
  return node === relation.node ? relation : { ...relation, node };
}

/** Its inputs are settled already. */
function settle(node: PlanNode, zone: TimeZone): void {
  if (zonedNodes.has(node)) {
    return;
  }
  const operator = zonedOperator(node.operator, zone);
  const inputs = node.inputs.map((input) => zonedNodes.get(input) as PlanNode);
  const isSame =
    operator === node.operator && inputs.every((input, index) => input === node.inputs[index]);
  const zoned = isSame ? node : planNode(operator, ...inputs);
  zonedNodes.set(node, zoned).set(zoned, zoned);
}
