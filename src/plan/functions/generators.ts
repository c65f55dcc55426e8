/** The functions that turn a row into several. */
import type { GeneratorDefinition } from "./definition.ts";

export function generator(
  name: string,
  summary: string,
  example: GeneratorDefinition["example"],
  overrides: Partial<GeneratorDefinition> = {},
): GeneratorDefinition {
  return {
    kind: "generator",
    name,
    category: "Collections",
    signature: `${name}(collection)`,
    summary,
    example,
    arity: [1, 1],
    numbersRows: name.startsWith("pos"),
    keepsEmpty: name.endsWith("_outer"),
    ...(!overrides.arity && { parameters: [{ name: overrides.structs ? "input" : "collection" }] }),
    ...overrides,
  };
}

export const generatorDefinitions: readonly GeneratorDefinition[] = [
  generator("explode", "A row for each element of an array, or for each entry of a map.", {
    sql: "SELECT explode(array(1, 2))",
    result: ["1", "2"],
  }),
  generator("explode_outer", "Like explode, with a row of NULL for an empty or NULL collection.", {
    sql: "SELECT explode_outer(slice(array(1), 1, 0))",
    result: ["NULL"],
  }),
  generator("posexplode", "Like explode, after a column `pos` that counts from 0.", {
    sql: "SELECT pos FROM (SELECT posexplode(array('a', 'b')))",
    result: ["0", "1"],
  }),
  generator(
    "posexplode_outer",
    "Like posexplode, with a row of NULLs for an empty or NULL collection.",
    {
      sql: "SELECT pos FROM (SELECT posexplode_outer(slice(array(1), 1, 0)))",
      result: ["NULL"],
    },
  ),
];
