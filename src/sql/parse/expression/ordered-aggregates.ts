/** Rewrites aggregates that take an order of their own as ordinary calls. */
import { BOOLEAN, INT, STRING } from "../../../plan/types/data-type.ts";
import { syntaxError, unsupported } from "../../text/faults.ts";
import { type CallSyntax, call, constant, type OrderSyntax, type Syntax } from "../../tree.ts";

/** `whole` with the order given inside its parentheses or by WITHIN GROUP, which may be empty. */
export function applyOrder(
  whole: CallSyntax,
  order: readonly OrderSyntax[],
  isWithinGroup: boolean,
): Syntax {
  const name = whole.name.toLowerCase();
  if (order.length === 0) {
    return whole;
  }
  switch (name) {
    case "percentile_cont":
    case "percentile_disc":
    case "mode":
      return orderedSet({ ...whole, name }, order);
    case "array_agg":
    case "collect_list":
      checkDistinct(whole, order);
      return orderedList(whole, order);
    case "string_agg":
    case "listagg":
      checkDistinct(whole, order);
      return joinedText(whole, order);
    default: {
      if (!isWithinGroup) {
        return { ...whole, orderBy: order };
      }
      const wayOut =
        "For a running value write OVER (ORDER BY …); for a first or last one, min_by or max_by.";
      throw unsupported(`WITHIN GROUP after ${name}`, wayOut, whole.span);
    }
  }
}

function columnName(syntax: Syntax | undefined): string | undefined {
  return syntax?.kind === "name" ? syntax.parts.join(".").toLowerCase() : undefined;
}

/** What a cast, or an array of one, holds. */
function unwrapped(value: Syntax | undefined): Syntax | undefined {
  if (value?.kind === "call" && value.name === "array" && value.args.length === 1) {
    return value.args[0];
  }
  return value?.kind === "cast" ? value.operand : value;
}

/** A value that repeats may have several keys, and so no one place in the order. */
function checkDistinct({ distinct, args, span }: CallSyntax, order: readonly OrderSyntax[]): void {
  const [value] = args;
  const isValue = ({ expression }: OrderSyntax): boolean => {
    const key = columnName(expression);
    return key !== undefined && key === columnName(unwrapped(value));
  };
  if (distinct && !order.every(isValue)) {
    throw syntaxError(
      "With DISTINCT, an aggregate can be ordered only by the column that it collects.",
      span,
    );
  }
}

function orderedSet(whole: CallSyntax, order: readonly OrderSyntax[]): Syntax {
  const { name, args, span } = whole;
  const [{ expression, descending }] = order;
  if (order.length > 1 || args.length !== (name === "mode" ? 0 : 1)) {
    const fraction = name === "mode" ? "" : "0.5";
    throw syntaxError(`Write this as ${name}(${fraction}) WITHIN GROUP (ORDER BY value).`, span);
  }
  if (name === "percentile_cont") {
    const fraction = descending ? fromTheTop(args[0]) : args[0];
    return { ...whole, name: "percentile", args: [expression, fraction] };
  }
  return { ...whole, args: [expression, ...args], descending };
}

/** An interpolated percentile of descending values is the opposite one of ascending values. */
function fromTheTop(fraction: Syntax): Syntax {
  const { span } = fraction;
  return fraction.kind === "call" && fraction.name.toLowerCase() === "array"
    ? { ...fraction, args: fraction.args.map(fromTheTop) }
    : call("-", [constant(INT, 1, span), fraction], span);
}

/** An array of the values that are not NULL, in order. */
function orderedList(whole: CallSyntax, order: readonly OrderSyntax[]): Syntax {
  const { args, span } = whole;
  if (args.length !== 1) {
    return whole;
  }
  const present = call("isnotnull", args, span);
  const filter = whole.filter ? call("and", [whole.filter, present], span) : present;
  return sortedValues({ ...whole, filter }, args[0], order);
}

/**
 * Collects each value behind its sort keys, sorts those structs, and takes the values out again. One
 * sort has one direction, so where the direction changes, the later keys are sorted by first, and the
 * position that they give breaks the ties of the earlier ones.
 */
function sortedValues(collect: CallSyntax, value: Syntax, order: readonly OrderSyntax[]): Syntax {
  const { span } = collect;
  const fieldName = (index: number): Syntax => constant(STRING, `field${index}`, span);
  const structOf = (fields: readonly Syntax[]): Syntax =>
    call(
      "named_struct",
      fields.flatMap((field, index) => [fieldName(index), field]),
      span,
    );
  const [entry, position] = ["entry", "position"].map(
    (name): Syntax => ({ kind: "name", parts: [name], span }),
  );
  const fieldAt = (index: number): Syntax => ({
    kind: "item",
    operand: entry,
    key: fieldName(index),
    span,
  });
  const transform = (array: Syntax, parameters: string[], body: Syntax): Syntax =>
    call("transform", [array, { kind: "lambda", parameters, body, span }], span);

  const [{ descending }] = order;
  const turn = order.findIndex((key) => key.descending !== descending);
  const keys = (turn < 0 ? order : order.slice(0, turn)).flatMap(({ expression, nullsFirst }) => [
    call(nullsFirst === descending ? "isnull" : "isnotnull", [expression], span),
    expression,
  ]);
  const sortedOut = (entries: Syntax, valueField: number): Syntax => {
    const sorted = call("sort_array", [entries, constant(BOOLEAN, !descending, span)], span);
    return transform(sorted, ["entry"], fieldAt(valueField));
  };
  if (turn < 0) {
    return sortedOut({ ...collect, args: [structOf([...keys, value])] }, keys.length);
  }
  const byLaterKeys = sortedValues(collect, structOf([structOf(keys), value]), order.slice(turn));
  const tieBreak = descending ? call("negative", [position], span) : position;
  const numbered = structOf([fieldAt(0), tieBreak, fieldAt(1)]);
  return sortedOut(transform(byLaterKeys, ["entry", "position"], numbered), 2);
}

/** The values joined by a separator, or NULL where there are none. */
function joinedText(whole: CallSyntax, order: readonly OrderSyntax[]): Syntax {
  const { args, span } = whole;
  const [value, separator = constant(STRING, "", span)] = args;
  if (args.length < 1 || args.length > 2) {
    throw syntaxError(`Write this as ${whole.name}(value, separator).`, span);
  }
  const text: Syntax = { kind: "cast", operand: value, type: STRING, lenient: false, span };
  const list = orderedList({ ...whole, name: "collect_list", args: [text] }, order);
  const when = call(">", [call("size", [list], span), constant(INT, 0, span)], span);
  const result = call("array_join", [list, separator], span);
  return { kind: "case", branches: [{ when, result }], otherwise: null, span };
}
