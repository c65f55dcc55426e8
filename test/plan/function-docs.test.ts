import { expect, test } from "vitest";
import { bundledSources, checkStripped } from "../../scripts/function-docs/plugin.ts";
import { stringsIn, withoutDocs } from "../../scripts/function-docs/strip.ts";
import { DOCUMENTATION } from "../../src/plan/functions/documentation.ts";

function stringsLeftIn(files: Record<string, string>): string[] {
  const stripped = withoutDocs(new Map(Object.entries(files)));
  return [...stripped].flatMap(([path, source]) => stringsIn(path, source));
}

test("docs are taken out of properties and of a definer's arguments", () => {
  const source = `
    const define = definer("Heading");
    define("f(x)", "Does «f».", ["f(1)", "2"], bind, { aliases: ["g"] });
    const entry = { name: "h", summary: "Does h.", example: over("h(x)", "3") };`;
  expect(stringsLeftIn({ "a.ts": source })).toEqual(["Heading", "f(x)", "g", "h"]);
});

test("docs are followed through constants, parameters and imports", () => {
  const shared = `export function entry(name, meaning, ...results) {
    const summary = meaning + ".";
    return { name, summary, example: { sql: name, result: results } };
  }`;
  const user = `import { entry as made } from "./shared.ts"; made("f", "Does f", "1", "2");`;
  expect(stringsLeftIn({ "shared.ts": shared, "user.ts": user })).toEqual(["./shared.ts", "f"]);
});

test("a definition that is not understood is refused", () => {
  const source = `const all = [["f", "Does f."]].map(([name, summary]) => ({ name, summary }));`;
  const stripped = withoutDocs(new Map([["a.ts", source]]));
  const docs = { f: { summary: "Does f.", example: { sql: "SELECT f(1)", result: ["1"] } } };
  expect(() => checkStripped(stripped, docs)).toThrow(/cannot take "Does f\." out of .* f\./);
});

test("a bundle gets the docs in documentation.ts alone", async () => {
  const sources = [...(await bundledSources())];
  const holders = sources.filter(([, source]) => source.includes(DOCUMENTATION.lag.summary));
  expect(holders.map(([path]) => path)).toEqual([expect.stringMatching(/documentation\.ts$/)]);
});
