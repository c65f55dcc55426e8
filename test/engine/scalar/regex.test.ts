/** Java's own ways are replayed from spark-answers/regex.jsonl. Here JavaScript checks what the two share. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { valuesOf, vectorOf } from "../../../src/columns/values.ts";
import { STRING } from "../../../src/plan/types/data-type.ts";
import { idleTask, run, values } from "./run.ts";

const QUANTIFIERS = ["", "", "", "*", "+", "?", "{2}", "{1,3}", "*?", "+?", "??"];
const CHARACTERS = ["a", "a", "b", "é", "😀", " ", ".", "\\d", "\\w", "[ab]", "[^a]", "\\p{L}"];

/** The two differ over a group that repeats and can match nothing, so each group starts with a character. */
const { sequence: pattern } = fc.letrec((tie) => {
  const character = fc.constantFrom(...CHARACTERS);
  const quantifier = fc.constantFrom(...QUANTIFIERS);
  const branch = fc.tuple(character, tie("sequence")).map((parts) => parts.join(""));
  const group = fc.array(branch, { minLength: 1, maxLength: 3 }).map((parts) => parts.join("|"));
  const part = fc.oneof(
    { maxDepth: 2, depthIdentifier: "groups" },
    { weight: 6, arbitrary: fc.tuple(character, quantifier).map((parts) => parts.join("")) },
    { weight: 1, arbitrary: fc.constantFrom("^", "$", "(?<=a)", "(?<![ab]{1,2})") },
    {
      weight: 2,
      arbitrary: fc.tuple(group, quantifier).map(([body, times]) => `(?:${body})${times}`),
    },
    {
      weight: 1,
      arbitrary: fc
        .tuple(fc.constantFrom("=", "!"), group)
        .map(([sign, body]) => `(?${sign}${body})`),
    },
  );
  return { sequence: fc.array(part, { maxLength: 3 }).map((parts) => parts.join("")) };
});

const text = fc.string({ unit: fc.constantFrom(..."aaaabb1 é"), maxLength: 22, size: "max" });

test("random patterns find the matches and groups that JavaScript finds", async () => {
  const texts = fc.sample(text, { seed: 1, numRuns: 40 });
  const s = vectorOf(STRING, texts);
  for (const parts of fc.sample(fc.tuple(pattern, pattern), { seed: 2, numRuns: 700 })) {
    const source = `(${parts[0]})${parts[1]}`;
    const regex = new RegExp(source, "gu");
    const expected = texts.map((each) => [each.replace(regex, "<$1|$&>"), each.search(regex) >= 0]);
    const sql = `struct(regexp_replace(s, r'${source}', '<$1|$0>'), s RLIKE r'${source}')`;
    expect(await values(sql, { s }), source).toEqual(expected);
  }
});

/** The machine stops for a checkpoint after a fixed number of steps, so these bound its work. */
test.each([
  ["a.*b|a", "x".repeat(200_000)],
  ["(a+)+b|a", "x".repeat(200_000)],
  ["(a|aa)*b|a{2}", "x".repeat(100_000)],
  ["(?:a*?)*?a*?b|a", "x".repeat(200_000)],
  ["(.*a){12}\\d|a+", "x"],
])("%s takes a linear number of steps", async (source, expected) => {
  let calls = 0;
  const checkpoint = async () => expect(++calls).toBeLessThan(2000);
  const s = vectorOf(STRING, ["a".repeat(200_000)]);
  const result = await run(
    `regexp_replace(s, r'${source}', 'x')`,
    { s },
    { ...idleTask, checkpoint },
  );
  expect(valuesOf(result)[0] === expected).toBe(true);
});

test("a wrong group or pattern is an error only in a row that reaches it", async () => {
  const s = vectorOf(STRING, ["a", "b", "c"]);
  expect(await values("if(s = 'a', 'no', regexp_extract(s, 'a', 3))", { s })).toEqual([
    "no",
    "",
    "",
  ]);
  expect(await values("s != 'z' OR s RLIKE '('", { s })).toEqual([true, true, true]);
  await expect(values("regexp_extract(s, 'c', 3)", { s })).rejects.toThrow(/no group 3/);
});

test.each(["(a{1000}){1000}", `${"(".repeat(5000)}a${")".repeat(5000)}`])(
  "a pattern that is too large is refused",
  async (source) => {
    const s = vectorOf(STRING, ["a"]);
    await expect(values(`s RLIKE '${source}'`, { s })).rejects.toMatchObject({
      code: "LIMIT_EXCEEDED",
    });
  },
);
