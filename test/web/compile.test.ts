import { expect, it } from "vitest";
import { compile } from "../../web/runner/compile.ts";

async function run(source) {
  const library = {
    one: 1,
    same: (value) => value,
    line: () => new Error().stack.match(/<anonymous>:(\d+)/)[1],
  };
  return (async () => {}).constructor(
    "require",
    "exports",
    await compile(source),
  )(() => library, {});
}

it.each([
  ['// Sums.\nimport { one, same as id } from "sashframe";\nreturn id(one) + 1;', 2],
  ["import * as all from 'sashframe'\nreturn all.one;", 1],
  ['import { same } from "sashframe";\nconst number = 0;\nreturn same<number>(7);', 7],
  ['import { type Row, one } from "sashframe";\nconst two: number = one + 1;\nreturn two;', 2],
  ['const first = 3;\nimport { one } from "sashframe";\nreturn first + one;', 4],
  ["export const kept = 5;\nreturn kept;", 5],
  ["return (function () { return this; })() === undefined;", true],
])("runs %j", async (source, result) => {
  expect(await run(source)).toBe(result);
});

it("keeps every line in its place, with types and without", async () => {
  const program = 'import {\n  one,\n  line,\n} from "sashframe";\nreturn line();';
  const body = await compile(program);
  expect(body.split("\n")[4]).toBe("return line();");
  expect(await run(program)).toBe(await run(`${program} let typed: number;`));
});

it("gives the line of a syntax error", async () => {
  expect(await compile("1;\nconst = 2;")).toMatchObject({ kind: "error", line: 2 });
});
