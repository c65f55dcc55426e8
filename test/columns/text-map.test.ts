import { expect, test } from "vitest";
import { TextMap } from "../../src/columns/text-map.ts";

test("texts of any length are told apart, wherever they differ", () => {
  const texts = [0, 1, 16_382, 16_383, 16_384, 32_766, 40_000].flatMap((length) => {
    const filler = "a".repeat(length);
    return [`${filler}x`, `y${filler}`, `${filler}z${filler}`];
  });
  const map = new TextMap();
  for (const [index, text] of texts.entries()) {
    expect(map.get(text)).toBeUndefined();
    map.set(text, index);
  }
  expect(texts.map((text) => map.get(text))).toEqual([...texts.keys()]);
  expect(map.size).toBe(texts.length);
});
