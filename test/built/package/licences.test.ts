import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { rewrite } from "../../../scripts/rewrite.ts";

function licensed(folder) {
  const text = readFileSync(`dist/${folder}/third-party-licences.txt`, "utf8");
  return { text, names: text.match(/(?<=^={80}\n)\S+(?= \d)/gm) };
}

it("carries the licences of the libraries in the package, the worker's included", () => {
  const { text, names } = licensed("lib");
  expect(names).toEqual(expect.arrayContaining(["apache-arrow", "comlink", "assemblyscript"]));
  expect(names).toContain("hyparquet");
  expect(names).not.toContain("preact");
  expect(text).toContain(readFileSync("node_modules/apache-arrow/NOTICE.txt", "utf8").trim());
});

it("carries the licences of the libraries in the site", () => {
  const { text, names } = licensed("site");
  expect(names).toEqual(
    expect.arrayContaining(["monaco-editor", "preact", "sucrase", "uplot", "hyparquet"]),
  );
  expect(text).toContain(readFileSync("node_modules/preact/LICENSE", "utf8").trim());
});

it("fails a build whose rewrite no longer matches", () => {
  expect(rewrite("a b", "a", "$&c", "x.js")).toBe("$&c b");
  expect(() => rewrite("a b", /^import/gm, "", "x.js")).toThrow("x.js");
});
