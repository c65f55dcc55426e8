/** Rewrites DISTINCT over a window, which Spark lacks. */
import { type Bound, newColumn } from "../../../plan/expression/bound.ts";
import { definitionOf } from "../../../plan/functions/window/index.ts";
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  type DataType,
  DOUBLE,
  INT,
  isFloating,
  structType,
  typeName,
} from "../../../plan/types/data-type.ts";
import { literal } from "../../../plan/types/value.ts";
import { isUnbounded } from "../../../plan/window/frame.ts";
import { addsPlainly, joinsText } from "../calls.ts";
import {
  addsExactly,
  anonymousColumn,
  apply,
  ascending,
  both,
  cast,
  isPresent,
  numberOf,
  ONE,
  onlyIf,
  sumOf,
} from "../expressions.ts";
import { refuse } from "../statement.ts";
import { addRowNumber } from "./over.ts";
import type { Framed, Scope } from "./scope.ts";

/** A frame that starts with its partition holds a value exactly if it holds the value's first row. */
function overFirstOccurrences({ select, add }: Scope, call: Framed): Bound {
  let { orderBy } = call;
  if (call.frame.unit === "rows" && !isUnbounded(call.frame)) {
    // Both windows must break ties alike.
    const position = newColumn("position", INT);
    addRowNumber(select, position, call);
    orderBy = [ascending(position)];
  }
  const occurrence = newColumn("occurrence", INT);
  const values = call.args.filter((arg) => arg.kind !== "literal");
  const partitionBy = [...call.partitionBy, ...values, ...(call.filter ? [call.filter] : [])];
  addRowNumber(select, occurrence, { partitionBy, orderBy });
  const filter = both(call.filter, apply("=", BOOLEAN, occurrence, ONE));
  return add({ ...call, orderBy, distinct: false, filter });
}

/** The frame's distinct values as an array. Several arguments count as one, where none is NULL. */
function distinctValues({ add }: Scope, call: Framed): Bound {
  // Adding zero turns -0.0 into 0.0, which Spark's arrays would otherwise tell apart.
  const args = call.args.map((arg) => {
    return isFloating(arg.type) ? apply("+", arg.type, arg, numberOf(arg.type, 0)) : arg;
  });
  let { filter } = call;
  let [value] = args;
  if (args.length > 1) {
    const fields = args.map(({ type }, index) => ({ name: `col${index + 1}`, type }));
    value = apply("struct", structType(fields), ...args);
    filter = args.map(isPresent).reduce(both, filter);
  }
  const type = arrayType(value.type);
  // Spark's collect_set may take each NaN for a new value.
  const needsList = /float|double/.test(typeName(type));
  const name = needsList ? "collect_list" : "collect_set";
  const column = anonymousColumn("frame_values", type);
  const collected = add({ ...call, column, name, args: [value], distinct: false, filter });
  return needsList ? apply("array_distinct", type, collected) : collected;
}

export function sortedValues(scope: Scope, call: Framed): Bound {
  const values = distinctValues(scope, call);
  return apply("sort_array", values.type, values);
}

function isFilled(values: Bound): Bound {
  return apply(">", BOOLEAN, apply("size", INT, values), literal(INT, 0));
}

function total(values: Bound, element: DataType, type: DataType): Bound {
  const [sum, value] = [newColumn("total", type), newColumn("value", element)];
  const body = sumOf(type, [sum, cast(value, type)]);
  const step: Bound = { kind: "lambda", parameters: [sum, value], body, type };
  return onlyIf(isFilled(values), apply("aggregate", type, values, numberOf(type, 0), step));
}

export function rewriteDistinct(scope: Scope, call: Framed): Bound {
  const { name, frame, column } = call;
  const { method, ignoresRepeats } = definitionOf(call);
  if (ignoresRepeats) {
    return scope.add({ ...call, distinct: false });
  }
  if (joinsText(call)) {
    const values = sortedValues(scope, { ...call, args: [call.args[0]] });
    return onlyIf(isFilled(values), apply("concat_ws", column.type, call.args[1], values));
  }
  if (frame.start.kind === "unboundedPreceding" && frame.exclude === "none") {
    return overFirstOccurrences(scope, call);
  }
  if (method.kind === "count" && method.of !== "true") {
    return cast(apply("size", INT, distinctValues(scope, call)), BIGINT);
  }
  if (
    method.kind === "sum" &&
    addsPlainly(call) &&
    (method.isMean ? isFloating : addsExactly)(column.type)
  ) {
    const values = distinctValues(scope, call);
    const sum = total(values, call.args[0].type, column.type);
    const count = cast(apply("size", INT, values), DOUBLE);
    return method.isMean ? apply("/", DOUBLE, sum, count) : sum;
  }
  return refuse(
    `${name}(DISTINCT …) of ${typeName(call.args[0].type)} over a moving frame`,
    "Start the frame at UNBOUNDED PRECEDING, without EXCLUDE.",
  );
}
