/** The guide's examples run, and agree with its pictures. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { eventually, usePlayground } from "../playground/playground.ts";

const app = usePlayground();

/** The grid's cells under each column's name. */
async function columnsOf(element) {
  await element.scrollIntoViewIfNeeded();
  const grid = element.frameLocator("iframe").getByRole("grid", { name: "Result", exact: true });
  await eventually(() => grid.locator(".grid-row").count()).toBe(6);
  await eventually(() => grid.locator(".waiting").count()).toBe(0);
  return grid.evaluate((root) => {
    const rows = [...root.querySelectorAll(".grid-row")];
    const cellsAt = (index) =>
      rows.map((row) => row.querySelectorAll('[role="gridcell"]')[index].textContent);
    const names = [...root.querySelectorAll(".grid-name")];
    return Object.fromEntries(names.map((name, index) => [name.textContent, cellsAt(index)]));
  });
}

test("each example gives six rows, and the sums that its chapter's pictures show", async () => {
  await app.visit();
  await app.page.getByRole("link", { name: "Guide" }).click();
  await app.page.locator(".frame-map").first().waitFor();
  const chapters = await app.page.locator("section:has(sash-frame)").all();
  expect(chapters).toHaveLength(9);
  for (const chapter of chapters) {
    const columns = await columnsOf(chapter.locator("sash-frame"));
    for (const figure of await chapter.locator("figure").all()) {
      const name = await figure.getAttribute("data-column");
      expect(columns[name], name).toEqual(await figure.locator("tbody th").allTextContents());
    }
  }
});

test("the guide and its widgets pass axe, and fit a phone", async () => {
  const axe = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
  const last = app.page.locator("sash-frame").last().frameLocator("iframe");
  for (const scope of [app.page, last]) {
    const violations = await scope.locator("html").evaluate(async (_, source) => {
      document.head.appendChild(document.createElement("script")).text = source;
      const { violations } = await window.axe.run({
        runOnly: ["wcag2a", "wcag2aa"],
        iframes: false,
      });
      return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
    }, axe);
    expect(violations).toEqual([]);
  }
  await app.page.setViewportSize({ width: 320, height: 740 });
  expect(await app.page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
});
