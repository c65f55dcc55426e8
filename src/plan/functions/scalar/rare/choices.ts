import { BOOLEAN, INT, STRING, VOID } from "../../../types/data-type.ts";
import { literal } from "../../../types/value.ts";
import type { ScalarDefinition } from "../../definition.ts";
import { applied } from "../../registry.ts";
import { bindCase } from "../conditions.ts";
import { argumentAs, type Bind, definer, invalidArgument } from "../define.ts";

const ZERO = literal(INT, 0);

const bindDecode: Bind = ([subject, ...rest], name) => {
  if (rest.length < 2) {
    throw invalidArgument(`\`${name}\` of bytes needs the type BINARY, which there is not.`);
  }
  const branches = Array.from({ length: rest.length >> 1 }, (_, index) => ({
    when: applied("<=>", subject, rest[2 * index]),
    result: rest[2 * index + 1],
  }));
  return bindCase(branches, rest[2 * branches.length] ?? literal(STRING, null));
};

const bindAssert: Bind = ([test, message], name) => {
  const failure = message ?? literal(STRING, "The condition of assert_true does not hold.");
  return applied(
    "if",
    argumentAs(name, test, BOOLEAN),
    literal(VOID, null),
    applied("raise_error", failure),
  );
};

const choose = definer("Conditionals");

export const choiceDefinitions: readonly ScalarDefinition[] = [
  choose(
    "assert_true(condition[, message])",
    "NULL if the condition is true; otherwise it fails the query.",
    ["assert_true(1 < 2)", "NULL"],
    bindAssert,
  ),
  choose(
    "nullifzero(x)",
    "NULL for zero, and otherwise `x`.",
    ["nullifzero(0)", "NULL"],
    ([value]) => applied("nullif", value, ZERO),
  ),
  choose(
    "zeroifnull(x)",
    "Zero for NULL, and otherwise `x`.",
    ["zeroifnull(NULL)", "0"],
    ([value]) => applied("coalesce", value, ZERO),
  ),
  choose(
    "decode(value, match, ...)",
    "Takes pairs of a match and its result, and then perhaps a default. NULL matches NULL.",
    ["decode(2, 1, 'one', 2, 'two', 'many')", "two"],
    bindDecode,
  ),
];
