import fc from "fast-check";
import { expect, test } from "vitest";
import { textsAt, withoutSpareTexts } from "../../src/columns/dictionaries.ts";
import { concatenating } from "../../src/columns/select.ts";
import { atOnce } from "../../src/columns/steps.ts";
import { dictionaryOf, dictionarySize, stringVector, textAt } from "../../src/columns/strings.ts";
import { hasNulls, validityWhere } from "../../src/columns/validity.ts";
import { valuesOf } from "../../src/columns/values.ts";
import { fixedVector } from "../../src/columns/vector.ts";
import { DOUBLE } from "../../src/plan/types/data-type.ts";

const pieces = fc.constantFrom("a", "é", "😀", "fifteen letters", "x".repeat(70));

/** Texts, and rows that are each one's code or NULL. */
const columns = fc
  .array(fc.string({ unit: pieces, maxLength: 4 }), { minLength: 1, maxLength: 40 })
  .chain((texts) => {
    const scattered = fc.array(fc.option(fc.nat(texts.length - 1)), {
      maxLength: 300,
      size: "max",
    });
    const consecutive = fc.nat(texts.length).map((first) => [...texts.keys()].slice(first));
    return fc.tuple(fc.constant(texts), fc.oneof(scattered, consecutive));
  });

function vectorOfRows(texts, rows) {
  const validity = validityWhere(rows.length, (row) => rows[row] !== null);
  return stringVector(
    Int32Array.from(rows, (code) => code ?? 0),
    dictionaryOf(texts),
    validity,
  );
}

test("texts are spelled out row by row, whatever their lengths", () => {
  const property = fc.property(columns, ([texts, rows]) => {
    const { dictionary, codes, validity } = vectorOfRows(texts, rows);
    const spelled = atOnce(textsAt(dictionary, codes, validity));
    expect(rows.map((_, row) => textAt(spelled, row))).toEqual(
      rows.map((code) => texts[code] ?? ""),
    );
    expect([spelled.offsets[0], spelled.offsets.at(-1)]).toEqual([0, spelled.bytes.length]);
    expect(hasNulls(validity, rows.length)).toBe(rows.includes(null));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("dropping spare texts keeps the strings, and one text at least", () => {
  const property = fc.property(columns, ([texts, rows]) => {
    const trimmed = atOnce(withoutSpareTexts(vectorOfRows(texts, rows), 0));
    expect(valuesOf(trimmed)).toEqual(rows.map((code) => texts[code] ?? null));
    expect(dictionarySize(trimmed.dictionary)).toBe(
      new Set(rows.map((code) => code ?? 0)).size || 1,
    );
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
});

test("a long copy can be paused many times", () => {
  const part = fixedVector(DOUBLE, new Float64Array(4_000_000));
  expect([...concatenating(DOUBLE, [part, part])].length).toBeGreaterThanOrEqual(8);
});
