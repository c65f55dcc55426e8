/**
 * Builds a small site with each docs tool, from the recipe in docs/widget.md, and runs its widgets in
 * Chromium. Arguments pick tools by the start of their names.
 */
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { launchBrowser, serve } from "../../support/browser.ts";
import { FOLDER, TOOLS } from "./tools.ts";

const root = fileURLToPath(new URL("../../..", import.meta.url));

const CREATE =
  "CREATE TABLE cups (day int, n int);\n\nINSERT INTO cups VALUES (1, 2), (2, 5), (3, 1);";
const TOTALS = "SELECT sum(n) OVER (ORDER BY day) AS total\n\nFROM cups\nWHERE day <\n  9";
const JOINED = "SELECT name, price FROM drinks JOIN prices USING (id)";
const OTHER_LANGUAGE = "print('left alone')";

/** The blocks under a heading of the docs, by the file that the first line of each names. */
function recipe(heading, siteUrl) {
  const docs = readFileSync(join(root, "docs/widget.md"), "utf8");
  const section = docs.split(`### ${heading}\n`)[1].split(/^##/m)[0];
  const blocks = [...section.matchAll(/^```\w+\n(\S+ (\S+).*?)^```/gms)];
  return Object.fromEntries(
    blocks.map(([, text, file]) => [file, text.replaceAll("SITE/", siteUrl)]),
  );
}

function contents({ syntax, pages, statics }) {
  const { extension, title, block, numberedBlock, html, link } = syntax;
  const page = (...parts) => `${parts.join("\n\n")}\n`;
  const element = [
    '<sash-frame compact="">',
    block("sql", "SELECT 6 * 7 AS answer"),
    "</sash-frame>",
  ];
  return {
    [`${pages}/index.${extension}`]: page(
      title("Cups"),
      block("sql", CREATE),
      "Then add them up.",
      numberedBlock("sql", TOTALS),
      block("python", OTHER_LANGUAGE),
      link("Go on", "drinks"),
    ),
    [`${pages}/drinks.${extension}`]: page(
      title("Drinks"),
      html('<div data-sashframe data-files="/drinks.csv prices=/list.csv"></div>'),
      block("sql", JOINED),
      ...(extension === "md" ? element : element.slice(1, 2)),
    ),
    [`${statics}/drinks.csv`]: "id,name\n1,tea\n",
    [`${statics}/list.csv`]: "id,price\n1,3\n",
  };
}

/** Counts from the top of the page. A locator would list those in shadow roots last. */
async function widgetAt(page, index) {
  const all = page.locator("sash-frame");
  await all.nth(1).waitFor();
  const tops = await all.evaluateAll((each) => each.map((one) => one.getBoundingClientRect().top));
  const element = all.nth(tops.indexOf(tops.toSorted((a, b) => a - b)[index]));
  await element.scrollIntoViewIfNeeded();
  return element.frameLocator("iframe");
}

async function checkWidget(page, index, code, cells) {
  const widget = await widgetAt(page, index);
  await widget.locator('.results[data-status="finished"]').waitFor({ state: "attached" });
  assert.equal(await widget.getByRole("textbox", { name: "SQL program" }).inputValue(), code);
  assert.deepEqual(await widget.getByRole("alert").allInnerTexts(), []);
  if (cells) {
    await widget.getByRole("gridcell", { name: cells.at(-1), exact: true }).waitFor();
    assert.deepEqual(await widget.getByRole("gridcell").allTextContents(), cells);
  }
}

async function checkSite(browser, url, { navigatesInPlace }, folder) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 1000 } });
  page.setDefaultTimeout(90_000);
  const complaints = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on(
    "console",
    (message) => /hydrat|React error/i.test(message.text()) && complaints.push(message.text()),
  );

  await page.goto(url);
  await checkWidget(page, 0, CREATE);
  await checkWidget(page, 1, TOTALS, ["2", "7", "8"]);
  assert.equal(await page.locator("sash-frame").count(), 2);
  assert.deepEqual(
    await page
      .locator("pre:visible")
      .allInnerTexts()
      .then((texts) => texts.map((text) => text.trim())),
    [OTHER_LANGUAGE],
  );
  await page.screenshot({ path: join(folder, "first.png"), fullPage: true });

  await page.evaluate(() => Object.assign(globalThis, { isSameDocument: true }));
  await page.getByRole("link", { name: "Go on" }).click();
  await page.getByRole("heading", { name: /^Drinks/ }).waitFor();
  assert.equal(await page.evaluate(() => "isSameDocument" in globalThis), navigatesInPlace);
  await checkWidget(page, 0, JOINED, ["tea", "3"]);
  await checkWidget(page, 1, "SELECT 6 * 7 AS answer", ["42"]);
  assert.equal(await page.locator("sash-frame").count(), 2);
  await page.screenshot({ path: join(folder, "second.png"), fullPage: true });

  await page.goBack();
  await page.getByRole("heading", { name: /^Cups/ }).waitFor();
  await checkWidget(page, 1, TOTALS, ["2", "7", "8"]);
  assert.deepEqual(complaints, []);
  await page.close();

  const scriptless = await browser.newPage({ javaScriptEnabled: false });
  await scriptless.goto(url);
  assert.match(await scriptless.locator("pre").first().innerText(), /^CREATE TABLE cups/);
  await scriptless.close();
}

const asked = process.argv.slice(2).map((name) => name.toLowerCase());
const isAsked = (name) =>
  asked.length === 0 || asked.some((start) => name.toLowerCase().startsWith(start));
const site = await serve(join(root, "dist/site"), { base: "/sashframe/" });
for (const [name, tool] of Object.entries(TOOLS).filter(([name]) => isAsked(name))) {
  const folder = join(FOLDER, name.split(" ")[0].toLowerCase());
  rmSync(folder, { recursive: true, force: true });
  for (const [file, text] of Object.entries({ ...contents(tool), ...recipe(name, site.url) })) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text);
  }
  const docs = await serve(join(folder, "out"));
  tool.build(folder, docs.url);
  const browser = await launchBrowser();
  try {
    await checkSite(browser, docs.url, tool, folder);
  } finally {
    await Promise.all([browser.close(), docs.close()]);
  }
  console.log(`${name}: the widgets run. Screenshots are in ${folder}.`);
}
await site.close();
