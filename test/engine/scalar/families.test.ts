import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { familyIndex } from "../../../scripts/family-index.ts";
import { CORE, FAMILIES } from "../../../src/engine/scalar/families.ts";
import { scalarDefinitions } from "../../../src/plan/functions/scalar/index.ts";
import { session } from "../../support/session.ts";

const families = await Promise.all(Object.values(FAMILIES).map((load) => load()));
const implemented = [CORE, ...families].flatMap((family) => Object.keys(family));

test("the index of families is what `npm run docs` writes", async () => {
  const path = new URL("../../../src/engine/scalar/family-index.ts", import.meta.url);
  expect(readFileSync(path, "utf8")).toBe(await familyIndex());
});

test("no function is implemented twice", () => {
  expect(implemented.filter((name, index) => implemented.indexOf(name) !== index)).toEqual([]);
});

const unimplemented = scalarDefinitions.filter(({ name }) => !implemented.includes(name));

test.each(unimplemented)(
  "$name, which has no implementation of its own, binds to functions that have",
  async ({ name, aliases = [], example }) => {
    const words = example.sql.toLowerCase().split(/\W+/);
    expect([name, ...aliases].some((spelling) => words.includes(spelling))).toBe(true);
    expect(await session.sql(example.sql).collect()).toHaveLength(example.result.length);
  },
);
