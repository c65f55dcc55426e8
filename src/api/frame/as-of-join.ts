/** Reads the options of `joinAsOf`, which can also look both ways and limit the distance. */
import { attributeNamed } from "../../plan/bind/names.ts";
import { asOfJoin } from "../../plan/build/index.ts";
import type { Bound } from "../../plan/expression/bound.ts";
import { callOf, type Expression } from "../../plan/expression/expression.ts";
import type { AsOfJoin } from "../../plan/operator.ts";
import { type Attribute, planNode, type Relation } from "../../plan/relation.ts";
import { castTo } from "../../plan/types/coercion.ts";
import {
  BIGINT,
  type DataType,
  DOUBLE,
  decimalType,
  isFloating,
  isNumeric,
  MAX_DECIMAL_PRECISION,
  typeName,
} from "../../plan/types/data-type.ts";
import { parseDecimal, powerOfTen, scaleOf } from "../../plan/types/decimal.ts";
import { type Literal, literal } from "../../plan/types/value.ts";
import { parseInterval } from "../../sql/index.ts";
import {
  checkOptions,
  FLAG,
  isRecord,
  NAMES,
  oneOf,
  optionError,
  type Rules,
  TEXT,
} from "../option-rules.ts";
import { boundTo } from "./column-lookup.ts";

/** The options of `joinAsOf`. */
export interface JoinAsOfOptions {
  /** The column that holds the time on both sides, or each side's own. */
  readonly on: string | { readonly left: string; readonly right: string };
  /** Columns that must be equal, such as a symbol or a sensor. */
  readonly by?: string | readonly string[];
  /** Where to look for the match; `"backward"` by default. The nearest is the earlier of two equally far. */
  readonly direction?: "backward" | "forward" | "nearest";
  /** The greatest distance: a number, or between dates or timestamps an interval such as `"5 minutes"`. */
  readonly tolerance?: number | bigint | string;
  /** `"left"`, the default, keeps the rows that have no match, and `"inner"` drops them. */
  readonly how?: "left" | "inner";
  /** Whether a row at the very same time can match; true by default. */
  readonly allowExactMatches?: boolean;
}

const RULES: Rules = {
  on: {
    expected: "a column's name, or { left, right } with a name for each side",
    accepts: (value) => (isRecord(value) ? [value.left, value.right] : [value]).every(TEXT.accepts),
  },
  by: NAMES,
  direction: oneOf("backward", "forward", "nearest"),
  tolerance: {
    expected: 'a finite number, 0 or more, or an interval such as "5 minutes"',
    accepts: (value) =>
      TEXT.accepts(value) ||
      ((typeof value === "bigint" || Number.isFinite(value)) && Number(value) >= 0),
  },
  how: oneOf("left", "inner"),
  allowExactMatches: FLAG,
};

const MEASURED_BY_INTERVALS = ["date", "timestamp", "dayTimeInterval"];
const MOST_MEASURED_DIGITS = 18;
const MOST_UNITS = 2n ** 63n - 1n;

/** A time in a type whose distances the engine can measure. */
function measurable(time: Bound): Bound {
  const { type } = time;
  const isWide = type.kind === "decimal" && type.precision > MOST_MEASURED_DIGITS;
  if (isWide || !(isNumeric(type) || MEASURED_BY_INTERVALS.includes(type.kind))) {
    throw optionError(
      "on",
      `A tolerance and the direction "nearest" measure distances, which a time of type ${typeName(type)} does not allow. Cast it to a timestamp, a date, a double or a bigint.`,
    );
  }
  return isFloating(type) ? castTo(time, DOUBLE) : time;
}

function toleranceFor(type: DataType, given: number | bigint | string): Literal {
  const interval = typeof given === "string" && !isNumeric(type) ? parseInterval(given) : undefined;
  if (interval?.type.kind === "dayTimeInterval" && (interval.value as bigint) >= 0n) {
    return interval;
  }
  if (typeof given === "string" || !isNumeric(type)) {
    const wanted = isNumeric(type)
      ? "a number"
      : 'an interval of days or less, such as "5 minutes", and not negative';
    throw optionError(
      "tolerance",
      `Between times of type ${typeName(type)}, \`tolerance\` must be ${wanted}.`,
    );
  }
  if (isFloating(type)) {
    return literal(DOUBLE, Number(given));
  }
  // Distances are whole units of the type, so any fraction of one can be dropped.
  const scale = scaleOf(type);
  const fine = parseDecimal(String(given), scale + MAX_DECIMAL_PRECISION);
  const units = fine === undefined ? MOST_UNITS : fine / powerOfTen(MAX_DECIMAL_PRECISION);
  const unitType = scale === 0 ? BIGINT : decimalType(MAX_DECIMAL_PRECISION, scale);
  return literal(unitType, units < MOST_UNITS ? units : MOST_UNITS);
}

function measuring(join: AsOfJoin, tolerance: JoinAsOfOptions["tolerance"]): AsOfJoin {
  if (join.direction !== "nearest" && tolerance === undefined) {
    return join;
  }
  const times = { left: measurable(join.times.left), right: measurable(join.times.right) };
  return {
    ...join,
    times,
    tolerance: tolerance === undefined ? null : toleranceFor(times.left.type, tolerance),
  };
}

/** As in pandas, the left columns stay in their order, and a shared `on` or `by` column stands once. */
export function joinAsOf(left: Relation, right: Relation, options: JoinAsOfOptions): Relation {
  checkOptions("joinAsOf", options, RULES);
  const {
    on,
    by = [],
    direction = "backward",
    tolerance,
    how = "left",
    allowExactMatches = true,
  } = options;
  if (on === undefined) {
    throw optionError("on", "`joinAsOf` needs the option `on`: the column that holds the time.");
  }
  const keys = [by].flat();
  // A relation of its own, so that its columns can be told from the left ones even in a self-join.
  const other = { ...right };
  const isShared = typeof on === "string";
  const timeIn = (side: Relation, name: string): Expression =>
    boundTo(side, attributeNamed(side, name));
  const joined = asOfJoin(left, other, {
    type: how,
    condition: { using: isShared ? [...keys, on] : keys },
    match: isShared ? null : callOf(">=", timeIn(left, on.left), timeIn(other, on.right)),
  });
  const { operator, inputs } = joined.node;
  const join = { ...(operator as AsOfJoin), direction, isStrict: !allowExactMatches };
  const leftIds = left.attributes.map(({ column }) => column.id);
  const placeOf = ({ column }: Attribute): number =>
    leftIds.includes(column.id) ? leftIds.indexOf(column.id) : leftIds.length;
  return {
    node: planNode(measuring(join, tolerance), ...inputs),
    attributes: joined.attributes.toSorted((one, other) => placeOf(one) - placeOf(other)),
    hidden: joined.hidden,
  };
}
