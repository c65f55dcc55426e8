/** Links and workspace files: the frozen ones, round trips, and each kind of bad one. */
import { readFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bundleFragment, readFragment } from "../../../web/share/format/link.ts";
import { readWorkspaceFile, writeWorkspaceFile } from "../../../web/share/format/workspace-file.ts";
import { makeOffer } from "../../../web/share/offer.ts";
import { fragmentOf, linkTo, noisyCsv, packed } from "./hand-made.ts";
import frozen from "./v1/links.json";

const program = { title: "T", language: "sql", code: "SELECT 1" };
const entry = { name: "t", fileName: "t.csv", size: 0 };

function table(name, content) {
  const file = { fileName: `${name}.csv`, options: {}, content: new Blob([content]) };
  return { version: 1, kind: "table", name, ...file };
}

function fileOf(bytes) {
  return new Blob(["sashframe v1\n", bytes]);
}

describe("version 1, for good", () => {
  test.each(frozen.links)("the link “$title” opens", async ({ fragment, title }) => {
    expect((await readFragment(fragment)).bundle.title).toBe(title);
  });

  test.each(frozen.examples)("#example=%s opens", async (id) => {
    const destination = await readFragment(`#example=${id}&language=sql`);
    expect(destination).toMatchObject({ example: { id }, language: "sql" });
  });

  test("the workspace file opens, with its tables and their options", async () => {
    const bytes = readFileSync(new URL("v1/cups.sashframe", import.meta.url));
    const [sales, notes] = (await readWorkspaceFile(new Blob([bytes]))).tables;
    expect(sales.options).toEqual({ sep: ";", schema: { cups: "bigint" } });
    expect(await sales.content.text()).toBe("day;cups\n1;2\n2;5\n3;1\n");
    expect(JSON.parse(await notes.content.text())[0]).toEqual({ day: 1, note: "café" });
  });

  test("what is written is the documented format", async () => {
    const fragment = await bundleFragment({ ...program, tables: [table("t", "a\n1\n")] });
    const text = gunzipSync(Buffer.from(fragment.replace("#v1=", ""), "base64url")).toString();
    const tables = [{ name: "t", fileName: "t.csv", options: {}, size: 4 }];
    expect(text).toBe(`${JSON.stringify({ ...program, tables })}\na\n1\n`);
  });
});

describe("round trips", () => {
  test("any text and any bytes come back from a link", async () => {
    const property = fc.asyncProperty(
      fc.string({ unit: "binary" }),
      fc.uint8Array(),
      async (code, bytes) => {
        const fragment = await bundleFragment({ ...program, code, tables: [table("t", bytes)] });
        const { bundle } = await readFragment(fragment);
        expect(bundle.code).toBe(code);
        expect(new Uint8Array(await bundle.tables[0].content.arrayBuffer())).toEqual(bytes);
      },
    );
    await fc.assert(property, { seed: 8, numRuns: 40 });
  });

  test("a workspace file holds more than a link may", async () => {
    const bundle = { ...program, tables: [table("a", "x".repeat(9e6)), table("b", "last")] };
    expect(await bundleFragment(bundle)).toBeUndefined();
    const { tables } = await readWorkspaceFile(await writeWorkspaceFile(bundle));
    expect(tables[0].content.size).toBe(9e6);
    expect(await tables[1].content.text()).toBe("last");
  });

  test("a link survives being wrapped, or ending a sentence", async () => {
    const fragment = fragmentOf(program);
    const mangled = `${fragment.slice(0, 30)}%0D%0A${fragment.slice(30)}).`;
    expect((await readFragment(mangled)).bundle.code).toBe("SELECT 1");
  });

  test("a table is too large if it does not fit beside the chosen ones", async () => {
    const half = noisyCsv(2000);
    const tables = [table("a", half), table("b", [...half].reverse().join("")), table("c", "x")];
    const request = { siteUrl: "https://example.org/", bundle: { ...program, tables } };
    expect((await makeOffer({ ...request, chosen: [] })).tooLarge).toEqual([]);
    expect((await makeOffer({ ...request, chosen: ["a"] })).tooLarge).toEqual(["b"]);
  });
});

describe("bad links", () => {
  const good = linkTo("sql", "SELECT * FROM t", { t: "a\n1\n2\n" });

  test("one that is cut off anywhere is refused", async () => {
    for (let length = 2; length < good.length; length++) {
      await expect(readFragment(good.slice(0, length))).rejects.toThrow(/cut off or damaged/);
    }
  });

  test("one with any character of its content changed is refused", async () => {
    // Gzip's own first ten bytes hold nothing of ours, and the last character has spare bits.
    for (let index = 18; index < good.length - 1; index++) {
      const changed =
        good.slice(0, index) + (good[index] === "A" ? "_" : "A") + good.slice(index + 1);
      await expect(readFragment(changed)).rejects.toThrow(/damaged/);
    }
  });

  test("a newer version and an unknown example say so", async () => {
    await expect(readFragment("#v2=abc")).rejects.toThrow(/newer Sashframe/);
    await expect(readWorkspaceFile(new Blob(["sashframe v12\n"]))).rejects.toThrow(/newer/);
    await expect(readFragment("#example=__proto__")).rejects.toThrow(/example that is not here/);
  });

  test.each([
    ["header", []],
    ["language", { ...program, language: "python" }],
    ["code", { ...program, code: ["SELECT 1"] }],
    ["title", { ...program, title: { toString: 1 } }],
    ["view", { ...program, view: { chart: { y: Array(5000).fill(0) } } }],
    ["form", { ...program, form: { operator: "constructor" } }],
    ["form", { ...program, form: { sum: [{}] } }],
    ["name for a table", { ...program, tables: [{ ...entry, name: 't"); fetch("' }] }],
    ["name for a table", { ...program, tables: [entry, { ...entry, name: "T" }] }],
    ["size of a table", { ...program, tables: [{ ...entry, size: -1 }] }],
  ])("a wrong %s is named", async (what, header) => {
    await expect(readFragment(fragmentOf(header))).rejects.toThrow(`its ${what} is not valid`);
  });

  test("fields that version 1 lacks are dropped", async () => {
    const { bundle } = await readFragment(fragmentOf({ ...program, id: "x", isShared: false }));
    expect(bundle).toEqual({ ...program, tables: [] });
  });

  test("a bomb is refused before its end is read", async () => {
    // Its checksum is missing, which a reader that went on to the end would complain of instead.
    const bomb = gzipSync(Buffer.alloc(1e8)).subarray(0, -8);
    const limit = /more than the limit of 8 MB/;
    await expect(readFragment(`#v1=${bomb.toString("base64url")}`)).rejects.toThrow(limit);
    await expect(readWorkspaceFile(fileOf(bomb))).rejects.toThrow(limit);
  });

  test("a workspace file is held to the sizes that it declares", async () => {
    const declaring = (size) => ({ ...program, tables: [{ ...entry, size }] });
    const read = (size, bytes) => readWorkspaceFile(fileOf(packed(declaring(size), bytes)));
    await expect(read(2e9, "")).rejects.toThrow(/limit of 1 GB/);
    await expect(read(5, Buffer.alloc(9e6))).rejects.toThrow(/damaged/);
    await expect(read(5, "1234")).rejects.toThrow(/damaged/);
  });
});
