/** No aggregate lacks one of its parts. */
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as wrappers from "../../../../src/api/functions/window/index.ts";
import { windowDefinitions } from "../../../../src/plan/functions/window/index.ts";
import { aggregates, frameFunctions, windowFunctions } from "../naive-functions.ts";
import { seriesByKey, seriesByRows } from "../naive-series.ts";

const fromRoot = (path) => new URL(`../../../../${path}`, import.meta.url);
const documented = windowDefinitions.filter(({ category }) => category !== "Internal");
const camelCase = (name) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase());

test("every name of a function has a wrapper", () => {
  // Spark has no wrapper for `any`, and the other two are Trino's names.
  const others = ["any", "arbitrary", "approx_distinct"];
  const names = documented
    .flatMap(({ name, aliases = [] }) => [name, ...aliases])
    .filter((name) => !others.includes(name));
  expect(names.filter((name) => !(camelCase(name) in wrappers))).toEqual([]);
});

test("every function has a textbook definition", () => {
  const calls = Object.keys({
    ...aggregates,
    ...frameFunctions,
    ...windowFunctions,
    ...seriesByRows,
    ...seriesByKey,
  });
  const lacking = documented.filter(
    ({ name }) => !calls.some((call) => call.startsWith(`${name}(`)),
  );
  expect(lacking.map(({ name }) => name)).toEqual([]);
});

const DATA_SECTION = 11;

function sectionsOf(bytes) {
  const ids = [];
  for (let at = 8; at < bytes.length; ) {
    ids.push(bytes[at++]);
    let size = 0;
    let shift = 0;
    do {
      size |= (bytes[at] & 127) << shift;
      shift += 7;
    } while (bytes[at++] > 127);
    at += size;
  }
  return ids;
}

test.each(readdirSync(fromRoot("asm/families")))(
  "%s has no static data, which would overwrite the memory that it shares",
  (file) => {
    const binary = readFileSync(fromRoot(`build/${file.replace(".ts", ".wasm")}`));
    expect(sectionsOf(binary)).not.toContain(DATA_SECTION);
  },
);
