/** The generators whose columns are the fields of structs. */

import { type Bound, newColumn } from "../../../expression/bound.ts";
import { castTo } from "../../../types/coercion.ts";
import { arrayType, INT, mapType, STRING, sameType, VOID } from "../../../types/data-type.ts";
import { literal } from "../../../types/value.ts";
import type { GeneratorDefinition } from "../../definition.ts";
import { generator } from "../../generators.ts";
import { arrayOf, structOf } from "../collections.ts";
import { argumentAs, call, constantOf, invalidArgument, mismatch } from "../define.ts";
import { bindItem, elementOf } from "../items.ts";
import { fromJson } from "./json.ts";

function numbered(prefix: string, values: readonly Bound[]): Bound {
  return structOf(Object.fromEntries(values.map((value, index) => [prefix + index, value])));
}

function inlined([array]: readonly Bound[]): Bound {
  if (elementOf("inline", array).kind !== "struct") {
    throw mismatch("inline", "an array of structs", [array]);
  }
  return array;
}

/** As in Spark, the values of a column must have the very same type. */
function stacked([count, ...values]: readonly Bound[]): Bound {
  const rows = Number(constantOf("stack", "number of rows", count, INT));
  if (rows < 1 || rows > 100_000) {
    throw invalidArgument(`\`stack\` makes from 1 to 100,000 rows, not ${rows}.`);
  }
  const width = Math.ceil(values.length / rows);
  const types = Array.from({ length: width }, (_, column) => {
    const given = values.filter(
      ({ type }, index) => index % width === column && type.kind !== "void",
    );
    if (given.some(({ type }) => !sameType(type, given[0].type))) {
      throw mismatch("stack", "values of one type in each column", given);
    }
    return given[0]?.type ?? VOID;
  });
  const structs = Array.from({ length: rows }, (_, row) =>
    numbered(
      "col",
      types.map((type, column) =>
        castTo(values[row * width + column] ?? literal(VOID, null), type),
      ),
    ),
  );
  return call("array", structs, arrayType(structs[0].type));
}

/** The lambda lets the text be parsed once for all of the keys. */
function jsonFields([json, ...keys]: readonly Bound[]): Bound {
  const parsed = fromJson(argumentAs("json_tuple", json, STRING), mapType(STRING, STRING));
  const members = newColumn("members", parsed.type);
  const body = numbered(
    "c",
    keys.map((key) => bindItem(members, key)),
  );
  const lambda: Bound = { kind: "lambda", parameters: [members], body, type: body.type };
  return call("transform", [arrayOf(parsed), lambda], arrayType(body.type));
}

export const structGeneratorDefinitions: readonly GeneratorDefinition[] = [
  generator(
    "inline",
    "A row for each struct in an array, with a column for each field.",
    {
      sql: "SELECT n FROM (SELECT inline(array(struct(1 AS n), struct(2 AS n))))",
      result: ["1", "2"],
    },
    { structs: inlined },
  ),
  generator(
    "inline_outer",
    "Like inline, with a row of NULLs for an empty or NULL array.",
    { sql: "SELECT inline_outer(slice(array(struct(1)), 1, 0))", result: ["NULL"] },
    { structs: inlined },
  ),
  generator(
    "stack",
    "Deals the values into so many rows, with the columns `col0`, `col1` and so on.",
    { sql: "SELECT col1 FROM (SELECT stack(2, 'a', 1, 'b', 2))", result: ["1", "2"] },
    { signature: "stack(rows, value, ...)", arity: [2, Infinity], structs: stacked },
  ),
  generator(
    "json_tuple",
    "The text under each key of a JSON object, as the columns `c0`, `c1` and so on.",
    { sql: `SELECT c1 FROM (SELECT json_tuple('{"a": 1, "b": 2}', 'a', 'b'))`, result: ["2"] },
    {
      category: "JSON",
      signature: "json_tuple(json, key, ...)",
      arity: [2, Infinity],
      structs: jsonFields,
    },
  ),
];
