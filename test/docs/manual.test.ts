/** The manual as it is built from docs/, without a browser. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { buildManual } from "../../scripts/manual/build.ts";
import { groupsOf } from "../../scripts/manual/contents.ts";
import { markdown } from "../../scripts/manual/markdown.ts";
import { functionDefinitions } from "../../src/plan/functions/catalogue.ts";
import { searcherOf } from "../../web/manual/search.ts";

const manual = await buildManual("");

const captured = (text, pattern) => Array.from(text.matchAll(pattern), ([, part]) => part);
const anchorsIn = (html) => captured(html, /<\w+ id="([^"]*)"/g);
const sources = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

function linksIn(file) {
  const tokens = markdown
    .parse(readFileSync(file, "utf8"), {})
    .flatMap(({ children }) => children ?? []);
  const links = tokens.flatMap((token) => token.attrGet("href") ?? token.attrGet("src") ?? []);
  return links.filter((link) => !/^\w+:/.test(link)).map(decodeURIComponent);
}

test("every link in the README and the docs leads to a file, and to a heading that is there", () => {
  const anchors = new Map(
    sources.map((file) => [join(file), anchorsIn(markdown.render(readFileSync(file, "utf8")))]),
  );
  const broken = sources.flatMap((file) =>
    linksIn(file).flatMap((link) => {
      const [path, anchor] = link.split("#");
      const target = path ? join(file, "..", path) : join(file);
      const isThere =
        existsSync(target) && (anchor === undefined || anchors.get(target)?.includes(anchor));
      return isThere ? [] : [`${file}: ${link}`];
    }),
  );
  expect(broken).toEqual([]);
});

test("each page is built, links only to files of the manual, and has no anchor twice", () => {
  const pages = [...manual].filter(([path]) => path.endsWith(".html"));
  expect(pages).toHaveLength(sources.length - 1);
  for (const [path, html] of pages) {
    const linked = captured(html, /<\w+ [^>]*(?:href|src)="(?!\w+:|\.\.?\/)([^"#]+)/g);
    expect(
      linked.filter((file) => !manual.has(file)),
      path,
    ).toEqual([]);
    expect(
      anchorsIn(html).filter((id, at, all) => all.indexOf(id) !== at),
      path,
    ).toEqual([]);
  }
});

test("every function has an anchor under each of its names, and every error code has one", () => {
  const names = functionDefinitions
    .filter(({ category }) => category !== "Internal")
    .flatMap(({ name, aliases = [] }) => [name, ...aliases])
    .filter((name) => /^\w+$/.test(name));
  const anchors = anchorsIn(manual.get("functions.html"));
  expect(names.filter((name) => !anchors.includes(name))).toEqual([]);

  const [union] = readFileSync("src/plan/errors.ts", "utf8").match(/type ErrorCode =[^;]*/);
  const codes = captured(union, /"(\w+)"/g).map((code) => code.toLowerCase());
  expect(codes).toContain("divide_by_zero");
  expect(codes.filter((code) => !anchorsIn(manual.get("errors.html")).includes(code))).toEqual([]);
});

test("a page that the README does not list is in the contents all the same", () => {
  expect(
    groupsOf("## A\n[b](b.md) [a](a.md#x)\n## B\n[a](a.md)", ["a.md", "b.md", "c.md"]),
  ).toEqual([
    { title: "A", pages: ["b.md", "a.md"] },
    { title: "More", pages: ["c.md"] },
  ]);
});

describe("the search", () => {
  const search = searcherOf(JSON.parse(manual.get("search.json")));

  test.each([
    ["lag", "functions.html#lag"],
    ["ROW_NUMBER()", "functions.html#row_number"],
    ["rowNumber", "functions.html#row_number"],
    ["dense rank", "functions.html#dense_rank"],
    ["percent_rnk", "functions.html#percent_rank"],
    ["DIVIDE_BY_ZERO", "errors.html#divide_by_zero"],
    ["docusaurus", "widget.html#docusaurus"],
  ])("for %s leads to %s", (query, url) => {
    expect(search(query)[0].url).toBe(url);
  });

  test.each(["", "(((", "zzzzqqqq"])("for '%s' finds nothing", (query) => {
    expect(search(query)).toEqual([]);
  });
});
