/** Comparisons, logic, and the functions that choose between values. */
import type { Bound } from "../../expression/bound.ts";
import {
  castTo,
  comparable,
  comparisonType,
  explicitCast,
  typeOfDays,
} from "../../types/coercion.ts";
import {
  BIGINT,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  FLOAT,
  INT,
  isOrdered,
  SMALLINT,
  STRING,
  TIMESTAMP,
  TINYINT,
  typeName,
  VOID,
} from "../../types/data-type.ts";
import { literal } from "../../types/value.ts";
import type { ScalarDefinition } from "../definition.ts";
import { also, type Bind, call, definer, infix, mismatch, typed, unified } from "./define.ts";

/** A searched CASE. Without an `otherwise`, a row that takes no branch is NULL. */
export function bindCase(
  branches: readonly { readonly when: Bound; readonly result: Bound }[],
  otherwise: Bound | null,
): Bound {
  const given = branches.map(({ result }) => result);
  const results = unified("CASE", otherwise ? [...given, otherwise] : given);
  const { type } = results[0];
  const checked = branches.map(({ when }, index) => {
    if (when.type.kind !== "boolean" && when.type.kind !== "void") {
      throw mismatch("WHEN", "a boolean condition", [when]);
    }
    return { when: castTo(when, BOOLEAN), result: results[index] };
  });
  const last = results[branches.length] ?? literal(type, null);
  return { kind: "case", branches: checked, otherwise: last, type };
}

const bindComparison: Bind = ([left, right], name) => call(name, comparable(left, right), BOOLEAN);

const bindAmong: Bind = (args, name) => {
  const type = typeOfDays(args) ?? comparisonType(args.map((arg) => arg.type));
  return call(
    name,
    args.map((arg) => castTo(arg, type)),
    BOOLEAN,
  );
};

const bindLogic = typed([BOOLEAN], BOOLEAN);
const bindNullTest: Bind = (args, name) => call(name, args, BOOLEAN);

const bindCoalesce: Bind = (args, name) => {
  const values = unified(name, args);
  return call(name, values, values[0].type);
};

const bindExtreme: Bind = (args, name) => {
  const bound = bindCoalesce(args, name);
  const strings = args.filter(({ type }) => type.kind === "string");
  if (!isOrdered(bound.type) || (strings.length > 0 && bound.type.kind !== "string")) {
    throw mismatch(name, "values of one ordered type", args);
  }
  return bound;
};

/** The first argument keeps its type; the second has the one in which they are compared. */
const bindNullIf: Bind = ([value, other], name) =>
  call(name, [value, comparable(value, other)[1]], value.type);

const bindNanvl: Bind = (args, name) => {
  const floats = args[0].type.kind === "float" && ["float", "void"].includes(args[1].type.kind);
  const type = floats ? FLOAT : DOUBLE;
  return typed([type], type)(args, name);
};

const bindIf: Bind = ([when, result, otherwise]) =>
  bindCase([{ when, result }], otherwise ?? literal(VOID, null));
const bindNvl2: Bind = ([value, ...results], name) =>
  bindIf([call("isnotnull", [value], BOOLEAN), ...results], name);

const bindRaise: Bind = ([message]) => {
  const text = bindCoalesce([castTo(message, STRING), literal(STRING, "null")], "coalesce");
  return call("raise_error", [text], VOID);
};

const compare = definer("Comparison and logic");
const choose = definer("Conditionals");
const convert = definer("Conversion");

function comparison(
  name: string,
  meaning: string,
  result: string,
  ...aliases: string[]
): ScalarDefinition {
  const summary = `Whether \`a\` ${meaning} \`b\`.`;
  return compare(`a ${name} b`, summary, [`1 ${name} 2`, result], bindComparison, {
    ...infix(name),
    aliases,
  });
}

function conversion(type: DataType, text: string, result = text): ScalarDefinition {
  const bind: Bind = ([value]) => explicitCast(value, type, false);
  const summary = `The value cast to ${typeName(type)}.`;
  return convert(`${type.kind}(value)`, summary, [`${type.kind}('${text}')`, result], bind);
}

export const conditionDefinitions: readonly ScalarDefinition[] = [
  comparison("=", "equals", "false", "=="),
  { ...comparison("!=", "differs from", "true", "<>"), print: ([a, b]) => `(NOT (${a} = ${b}))` },
  comparison("<", "is less than", "true"),
  comparison("<=", "is at most", "true"),
  comparison(">", "is greater than", "false"),
  comparison(">=", "is at least", "false"),
  compare(
    "a <=> b",
    "Whether the two are equal or both NULL; never NULL itself.",
    ["NULL <=> NULL", "true"],
    bindComparison,
    { ...infix("<=>"), ...also("equal_null") },
  ),
  compare(
    "a IN (b, ...)",
    "Whether `a` equals any of the values; NULL if none does and one is NULL.",
    ["2 IN (1, 2)", "true"],
    bindAmong,
    { name: "in", arity: [2, Infinity], print: ([a, ...list]) => `(${a} IN (${list.join(", ")}))` },
  ),
  compare(
    "a BETWEEN low AND high",
    "Whether `a` is at least `low` and at most `high`.",
    ["2 BETWEEN 1 AND 2", "true"],
    bindAmong,
    {
      name: "between",
      arity: [3, 3],
      print: ([a, low, high]) => `(${a} BETWEEN ${low} AND ${high})`,
    },
  ),
  compare(
    "a AND b",
    "Whether both are true; `b` is not evaluated where `a` is false.",
    ["true AND NULL", "NULL"],
    bindLogic,
    infix("and", "AND"),
  ),
  compare(
    "a OR b",
    "Whether either is true; `b` is not evaluated where `a` is true.",
    ["true OR NULL", "true"],
    bindLogic,
    infix("or", "OR"),
  ),
  compare("NOT a", "The opposite; NULL stays NULL.", ["NOT true", "false"], bindLogic, {
    name: "not",
    arity: [1, 1],
    print: ([a]) => `(NOT ${a})`,
  }),
  compare(
    "isnull(a)",
    "Whether the value is NULL, also written `a IS NULL`.",
    ["isnull(NULL)", "true"],
    bindNullTest,
    { print: ([a]) => `(${a} IS NULL)` },
  ),
  compare(
    "isnotnull(a)",
    "Whether there is a value, also written `a IS NOT NULL`.",
    ["isnotnull(1)", "true"],
    bindNullTest,
    { print: ([a]) => `(${a} IS NOT NULL)` },
  ),
  compare(
    "isnan(number)",
    "Whether the number is NaN; false for NULL.",
    ["isnan(double('NaN'))", "true"],
    typed([DOUBLE], BOOLEAN),
  ),

  choose(
    "coalesce(value, ...)",
    "The first value that is not NULL; later ones are not evaluated.",
    ["coalesce(NULL, 2, 3)", "2"],
    bindCoalesce,
    also("nvl", "ifnull"),
  ),
  choose(
    "nullif(a, b)",
    "NULL where the two are equal, otherwise `a`.",
    ["nullif(0, 0)", "NULL"],
    bindNullIf,
  ),
  choose(
    "nanvl(a, b)",
    "`b` where `a` is NaN, otherwise `a`.",
    ["nanvl(double('NaN'), 0)", "0.0"],
    bindNanvl,
  ),
  choose(
    "if(condition, a[, b])",
    "`a` where the condition is true, otherwise `b`.",
    ["if(1 < 2, 'yes', 'no')", "yes"],
    bindIf,
    also("iff"),
  ),
  choose(
    "nvl2(value, a, b)",
    "`a` where there is a value, and `b` where it is NULL.",
    ["nvl2(NULL, 1, 2)", "2"],
    bindNvl2,
  ),
  choose(
    "raise_error(message)",
    "Fails the query with this message, if any row reaches it.",
    ["if(1 < 2, 'fine', raise_error('never'))", "fine"],
    bindRaise,
  ),
  choose(
    "greatest(a, b, ...)",
    "The largest value that is not NULL.",
    ["greatest(1, NULL, 3)", "3"],
    bindExtreme,
  ),
  choose(
    "least(a, b, ...)",
    "The smallest value that is not NULL.",
    ["least(1, NULL, 3)", "1"],
    bindExtreme,
  ),

  conversion(BOOLEAN, "yes", "true"),
  ...[TINYINT, SMALLINT, INT, BIGINT, decimalType(10, 0), STRING].map((type) =>
    conversion(type, "12"),
  ),
  ...[FLOAT, DOUBLE].map((type) => conversion(type, "1.5")),
  conversion(DATE, "2024-03-01"),
  conversion(TIMESTAMP, "2024-03-01 12:00:00"),
  convert(
    "typeof(value)",
    "The name of the value's type.",
    ["typeof(1.5)", "decimal(2,1)"],
    ([value]) => literal(STRING, typeName(value.type)),
  ),
];
