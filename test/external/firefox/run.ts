/** A smoke test of the built playground and widget in a stock Firefox, over WebDriver BiDi. */
import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { launch } from "puppeteer-core";
import { findOnPath, installDebianPackage } from "../../../scripts/chromium.ts";
import { SITE } from "../../../scripts/site/widget-size.ts";
import { serve } from "../../../scripts/static-server.ts";
import { linkTo } from "../../web/share/hand-made.ts";
import frozen from "../../web/share/v1/links.json" with { type: "json" };

const PATIENCE_MILLISECONDS = 60_000;

function findFirefox() {
  const find = () => process.env.FIREFOX_PATH || findOnPath(["firefox", "firefox-esr"]);
  const path = find() || (installDebianPackage("firefox-esr") && find());
  assert(path, "Firefox could not be installed. Install it, and set FIREFOX_PATH.");
  return path;
}

/** Repeats a check until it holds. */
async function eventually(check) {
  const deadline = Date.now() + PATIENCE_MILLISECONDS;
  for (;;) {
    try {
      return await check();
    } catch (thrown) {
      if (Date.now() > deadline) {
        throw thrown;
      }
      await sleep(200);
    }
  }
}

function textsOf(scope, selector) {
  return scope.$$eval(selector, (elements) => elements.map((element) => element.textContent));
}

function shows(scope, cells) {
  return eventually(async () => {
    const shown = await textsOf(scope, '[aria-label="Result"] [role="gridcell"]');
    assert.deepEqual(shown.slice(0, cells.length), cells);
  });
}

function says(scope, selector, pattern) {
  return eventually(async () => assert.match((await textsOf(scope, selector)).join(), pattern));
}

function press(scope, label) {
  return scope.locator(`button::-p-text(${label})`).click();
}

const folder = mkdtempSync(join(tmpdir(), "sashframe-"));
const site = await serve(SITE, { base: "/some/folder/" });
const docs = await serve(folder, { headers: { "access-control-allow-origin": "*" } });
const browser = await launch({ browser: "firefox", executablePath: findFirefox() });
const page = await browser.newPage();
const goTo = (url) => page.evaluate((address) => location.assign(address), url);

const steps = {
  async "the playground runs TypeScript, with the inspector and Monaco"() {
    await page.setViewport({ width: 1440, height: 900 });
    await page.goto(site.url);
    await shows(page, ["2012-01-01", "12.8", "12.8"]);
    await says(page, ".inspector-words", /7 rows/);
    await says(page, ".monaco-editor .view-line", /createSession/);
  },

  async "Share makes a link with the chart in it"() {
    await press(page, "Chart");
    await press(page, "Share");
    const link = await eventually(async () => {
      const address = await page.evaluate(() => location.href);
      assert.match(address, /#v1=/);
      return address;
    });
    await page.goto("about:blank");
    await page.goto(link);
    await page.waitForSelector(".chart canvas");
  },

  async "frozen links open, and a cut-off one is explained"() {
    await goTo(frozen.links[0].fragment.slice(0, -9));
    await says(page, '[role="alert"]', /cut off or damaged/);
    for (const { fragment, rows } of frozen.links) {
      await goTo(fragment);
      await shows(page, rows.flat());
    }
  },

  async "a link's program has no network until the visitor agrees"() {
    writeFileSync(join(folder, "cups.csv"), "day,cups\n1,2\n2,5\n");
    const code = `await WorkerGlobalScope.prototype.fetch.call(self, "${docs.url}direct").catch(() => {});
      await (await session.read.csv("${docs.url}cups.csv")).show();`;
    await goTo(linkTo("typescript", code));
    await says(page, '[role="alertdialog"] strong', new RegExp(new URL(docs.url).host));
    assert.deepEqual(docs.requests, []);
    await press(page, "Allow");
    await shows(page, ["1", "2", "2", "5"]);
  },

  async "widgets run in both languages on another origin"() {
    writeFileSync(
      join(folder, "index.html"),
      `<!doctype html><script src="${site.url}embed.js" async></script>
      <sash-frame language="sql" data="cups.csv">SELECT sum(cups) OVER (ORDER BY day) FROM cups</sash-frame>
      <sash-frame language="typescript">await session.range(2).show();</sash-frame>`,
    );
    await page.goto(docs.url);
    for (const [index, cells] of [
      ["2", "7"],
      ["0", "1"],
    ].entries()) {
      const frame = await eventually(() => {
        const frames = page.mainFrame().childFrames();
        assert.equal(frames.length, 2);
        return frames[index];
      });
      await shows(frame, cells);
    }
  },

  async "the playground works with its server gone"() {
    await page.goto(site.url);
    await eventually(async () =>
      assert(await page.evaluate("!!navigator.serviceWorker.controller")),
    );
    await site.close();
    await page.goto("about:blank");
    await page.goto(site.url);
    await shows(page, ["2012-01-01", "12.8", "12.8"]);
  },
};

try {
  console.log(await browser.version());
  for (const [name, step] of Object.entries(steps)) {
    await step();
    console.log(`ok  ${name}`);
  }
} finally {
  await browser.close();
  await Promise.all([site.close(), docs.close()]);
  rmSync(folder, { recursive: true });
}
