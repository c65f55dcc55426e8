/** The functions that work only with OVER: ranks, offsets, and the positions that the inspector shows. */
import type { Bound } from "../../expression/bound.ts";
import { castTo, commonType } from "../../types/coercion.ts";
import { type DataType, DOUBLE, INT, isNumeric, typeName } from "../../types/data-type.ts";
import { literal } from "../../types/value.ts";
import type { Signature, WindowFunctionDefinition } from "../definition.ts";
import { overValues } from "./aggregate.ts";
import { mismatch, wholeConstant, wholeSteps } from "./arguments.ts";
import type { MethodOf, PlaceMethod, Ranking } from "./traits.ts";

const ONE = literal(INT, 1);

export const OVER_PARTITION = {
  kind: "window",
  category: "Window functions",
  usesFrame: false,
  takesIgnoreNulls: false,
} as const;

/** A function of no arguments, with its results over the keys 10, 20, 20 and 30. */
function placing(
  name: string,
  method: PlaceMethod,
  type: DataType,
  summary: string,
  results: string,
): WindowFunctionDefinition {
  const call = `${name}() OVER (ORDER BY x)`;
  return {
    ...OVER_PARTITION,
    name,
    signature: `${name}()`,
    summary,
    example: overValues(call, "(10), (20), (20), (30)", ...results.split(" ")),
    // Spark lets three of the ranks repeat the order keys as arguments, and takes no notice of them.
    arity: [0, name.endsWith("rank") ? Number.POSITIVE_INFINITY : 0],
    method,
    resolve: () => ({ args: [], type }),
  };
}

function by(ranking: Ranking): PlaceMethod {
  return { kind: "ranking", ranking };
}

type Position = MethodOf<"position">;

/** Positions count from 0 through the whole table in window order, and ends are exclusive. */
function position(
  name: string,
  of: Position["of"],
  side: Position["side"],
  summary: string,
  results: string,
): WindowFunctionDefinition {
  return {
    ...placing(name, { kind: "position", of, side }, INT, summary, results),
    category: "Internal",
    spark: { lacks: "It serves the frame inspector alone." },
    usesFrame: of === "frame",
  };
}

function convertsTo(from: DataType, to: DataType): boolean {
  const involvesText = from.kind === "string" || to.kind === "string";
  return involvesText || (isNumeric(from) && isNumeric(to)) || commonType([from, to]) !== undefined;
}

/** The default takes the value's type, as in Spark, even where that loses digits. */
function resolveOffset(name: string, [value, offset = ONE, fallback]: readonly Bound[]): Signature {
  const type = fallback && value.type.kind === "void" ? fallback.type : value.type;
  const args = [castTo(value, type), wholeSteps(name, "offset", offset)];
  if (!fallback) {
    return { args, type };
  }
  if (!convertsTo(fallback.type, type)) {
    throw mismatch(name, `a default of the type ${typeName(type)}`, fallback);
  }
  return { args: [...args, castTo(fallback, type)], type };
}

export const positionalDefinitions: readonly WindowFunctionDefinition[] = [
  {
    ...placing(
      "row_number",
      by("row"),
      INT,
      "The row's place in its partition, from 1.",
      "1 2 3 4",
    ),
    followsOrder: true,
  },
  placing(
    "rank",
    by("peers"),
    INT,
    "The place of the row's first peer, so that ties leave gaps.",
    "1 2 2 4",
  ),
  placing(
    "dense_rank",
    by("group"),
    INT,
    "The place of the row's peer group, without gaps.",
    "1 2 2 3",
  ),
  placing(
    "percent_rank",
    by("percent"),
    DOUBLE,
    "The rank scaled to run from 0 to 1: (rank - 1) / (rows - 1).",
    "0.0 0.3333333333333333 0.3333333333333333 1.0",
  ),
  placing(
    "cume_dist",
    by("cumulative"),
    DOUBLE,
    "The share of the partition's rows up to the row's last peer.",
    "0.25 0.75 0.75 1.0",
  ),
  {
    ...OVER_PARTITION,
    name: "ntile",
    signature: "ntile([buckets])",
    summary: "The row's bucket, from 1, in an even split that puts the larger buckets first.",
    example: overValues("ntile(2) OVER (ORDER BY x)", "(1), (2), (3)", "1", "1", "2"),
    arity: [0, 1],
    resolve: ([buckets = ONE]) => ({
      args: [wholeConstant("ntile", "number of buckets", buckets, 1)],
      type: INT,
    }),
    method: by("bucket"),
    followsOrder: true,
    settings: [0],
  },
  {
    ...OVER_PARTITION,
    name: "lag",
    signature: "lag(value[, offset[, default]])",
    summary: "The value `offset` rows before this one, or the default where there is no such row.",
    example: overValues("lag(x) OVER (ORDER BY x)", "(1), (2), (3)", "NULL", "1", "2"),
    arity: [1, 3],
    takesIgnoreNulls: true,
    resolve: (args) => resolveOffset("lag", args),
    method: { kind: "offset", direction: -1 },
    followsOrder: true,
    keepsNulls: true,
    settings: [1, 2],
  },
  {
    ...OVER_PARTITION,
    name: "lead",
    signature: "lead(value[, offset[, default]])",
    summary: "The value `offset` rows after this one, or the default where there is no such row.",
    example: overValues("lead(x, 2, 0) OVER (ORDER BY x)", "(1), (2), (3)", "3", "0", "0"),
    arity: [1, 3],
    takesIgnoreNulls: true,
    resolve: (args) => resolveOffset("lead", args),
    method: { kind: "offset", direction: 1 },
    followsOrder: true,
    keepsNulls: true,
    settings: [1, 2],
  },
  {
    ...OVER_PARTITION,
    name: "nth_value",
    signature: "nth_value(value, n)",
    summary: "The value in the frame's nth row, from 1, or NULL if the frame is shorter.",
    example: overValues("nth_value(x, 2) OVER (ORDER BY x)", "(1), (2), (3)", "NULL", "2", "2"),
    arity: [2, 2],
    usesFrame: true,
    takesIgnoreNulls: true,
    resolve: ([value, place]) => ({
      args: [value, wholeSteps("nth_value", "position", place, 1)],
      type: value.type,
    }),
    method: { kind: "pick", place: "nth" },
    followsOrder: true,
    keepsNulls: true,
    settings: [1],
  },
  position("window_position", "row", "start", "The row's own position.", "0 1 2 3"),
  position("partition_start", "partition", "start", "Where the row's partition starts.", "0 0 0 0"),
  position("partition_end", "partition", "end", "Where the row's partition ends.", "4 4 4 4"),
  position("peer_start", "peers", "start", "Where the row's peers start.", "0 1 1 3"),
  position("peer_end", "peers", "end", "Where the row's peers end.", "1 3 3 4"),
  position(
    "frame_start",
    "frame",
    "start",
    "Where the row's frame starts, before any exclusion.",
    "0 0 0 0",
  ),
  position(
    "frame_end",
    "frame",
    "end",
    "Where the row's frame ends, before any exclusion.",
    "1 3 3 4",
  ),
];
