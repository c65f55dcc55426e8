/** The manual in the built site, which is served under a sub-path. */
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { eventually, SITE, usePlayground } from "../playground/playground.ts";
import { shows } from "./browsing.ts";

const app = usePlayground();
const open = (page) => app.page.goto(`${app.server.url}manual/${page}`);
const pages = readdirSync(join(SITE, "manual")).filter((name) => name.endsWith(".html"));
const withExamples = pages.filter((name) =>
  /class="highlight \S+ live"/.test(readFileSync(join(SITE, "manual", name), "utf8")),
);

async function followed(link) {
  const opening = app.page.context().waitForEvent("page");
  await link.click();
  const tab = await opening;
  const heading = await tab.locator(":target").innerText();
  await tab.close();
  return heading;
}

test("an error and a function's hover lead to their entries", async () => {
  await app.visit();
  await app.run("SELECT abs(1 / 0)", "SQL");
  expect(await followed(app.page.getByRole("link", { name: "About this error" }))).toBe(
    "DIVIDE_BY_ZERO",
  );

  await app.page.locator(".view-line").getByText("abs", { exact: true }).hover();
  expect(await followed(app.page.getByText("abs in the manual"))).toBe("abs");

  await app.write('import { rowNumber } from "sashframe";');
  await app.page.locator(".view-line").getByText("rowNumber").hover();
  expect(await followed(app.page.getByText("row_number in the manual"))).toBe("row_number");
});

test("from the guide, a reader finds a function and runs its example, asking nothing of another origin", async () => {
  const requests = [];
  await app.page.goto(`${app.server.url}guide/`);
  app.page.on("request", (request) => requests.push(request.url()));
  await app.page.getByRole("link", { name: "Manual", exact: true }).click();
  await app.page.getByRole("combobox", { name: "Search the manual" }).fill("ntile");
  await app.page.getByRole("option", { selected: true }).waitFor();
  await app.page.keyboard.press("Enter");
  await app.page.locator("#ntile ~ .try").first().getByRole("button", { name: "Run" }).click();
  await shows(app.page.frameLocator("sash-frame iframe"), [["1"], ["1"], ["2"]]);

  await app.page.getByRole("link", { name: "Licences" }).click();
  expect(await app.page.locator("body").innerText()).toMatch(/^minisearch \d/m);
  expect(requests.filter((url) => /^http/.test(url) && !url.startsWith(app.server.url))).toEqual(
    [],
  );
});

test.each(withExamples)("the live examples of %s give rows", async (name) => {
  await open(name);
  const blocks = await app.page.locator(".live").all();
  expect(blocks).not.toEqual([]);
  for (const block of blocks) {
    await block.scrollIntoViewIfNeeded();
    const widget = block.frameLocator("iframe");
    await widget.locator('[data-status="finished"], [role="alert"]').first().waitFor();
    expect(await widget.getByRole("alert").allInnerTexts()).toEqual([]);
    await eventually(() => widget.getByRole("gridcell").count()).toBeGreaterThan(0);
  }
});

test("it passes axe in both themes, and every page fits a phone", async () => {
  const axe = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
  await open("errors.html");
  await app.page.getByRole("combobox").fill("frame");
  await app.page.getByRole("option").first().waitFor();
  await app.page.addScriptTag({ content: axe });
  for (const colorScheme of ["dark", "light"]) {
    await app.page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await app.page.locator(`html[data-theme="${colorScheme}"]`).waitFor();
    const violations = await app.page.evaluate(async () => {
      await Promise.all(document.getAnimations().map(({ finished }) => finished));
      const { violations } = await window.axe.run({
        runOnly: ["wcag2a", "wcag2aa"],
        iframes: false,
      });
      return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
    });
    expect(violations).toEqual([]);
  }

  const phone = await app.browser.newPage({
    viewport: { width: 320, height: 740 },
    javaScriptEnabled: false,
  });
  for (const name of pages) {
    await phone.goto(`${app.server.url}manual/${name}`);
    expect(await phone.evaluate(() => document.documentElement.scrollWidth), name).toBe(320);
  }
  await phone.getByRole("button", { name: "Contents" }).click();
  await phone
    .getByRole("navigation", { name: "Contents" })
    .getByRole("link", { name: "Errors" })
    .click();
  await phone.getByRole("heading", { name: "Errors", level: 1 }).waitFor();
  await phone.close();
});

test("it is not among the files that the playground stores", () => {
  const worker = readFileSync(join(SITE, "service-worker.js"), "utf8");
  expect(worker).toContain("guide/");
  expect(worker).not.toContain("manual/");
});
