/** A smoke test of the built playground and widget, for any browser that can be driven at all. */
import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { SITE } from "../../scripts/site/widget-size.ts";
import { serve } from "../../scripts/static-server.ts";
import { linkTo } from "../web/share/hand-made.ts";
import frozen from "../web/share/v1/links.json" with { type: "json" };

const PATIENCE_MILLISECONDS = 60_000;

export interface Driver {
  goTo(url: string): Promise<unknown>;
  /** The value of an expression in the page or, with `widget`, in the iframe of that `<sash-frame>`. */
  evaluate(expression: string, widget?: number): Promise<unknown>;
}

/** Repeats a check until it holds. */
export async function eventually(check) {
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

function all(selector: string): string {
  return `[...document.querySelectorAll(${JSON.stringify(selector)})]`;
}

function pageOf(driver: Driver) {
  const textsOf = (selector, widget?) =>
    driver.evaluate(`${all(selector)}.map((element) => element.textContent)`, widget);
  const act = (expression) => eventually(() => driver.evaluate(`void (${expression})`));
  return {
    shows: (cells, widget?) =>
      eventually(async () => {
        const shown = await textsOf('[aria-label="Result"] [role="gridcell"]', widget);
        assert.deepEqual(shown.slice(0, cells.length), cells);
      }),
    says: (selector, pattern) =>
      eventually(async () => assert.match((await textsOf(selector)).join(), pattern)),
    has: (selector) => eventually(async () => assert.notDeepEqual(await textsOf(selector), [])),
    press: (label) =>
      act(
        `${all("button:enabled")}.find((it) => (it.ariaLabel ?? it.textContent) === "${label}").click()`,
      ),
    follow: (fragment) => act(`location.assign(${JSON.stringify(fragment)})`),
    async reopen(url) {
      await driver.goTo("about:blank");
      await driver.goTo(url);
    },
  };
}

function stepsFor(driver: Driver, { site, docs, folder }) {
  const page = pageOf(driver);
  return {
    async "the playground runs TypeScript, with the inspector and Monaco"() {
      await driver.goTo(site.url);
      await page.shows(["2012-01-01", "12.8", "12.8"]);
      await page.says(".inspector-words", /7 rows/);
      await page.says(".monaco-editor .view-line", /createSession/);
    },

    async "a tried frame is applied, and the program outlasts a reload"() {
      await page.press("GROUPS");
      await page.press("Apply");
      await page.says(".monaco-editor .view-line", /week\.groupsBetween/);
      await page.has('.results[data-status="finished"]');
      await page.reopen(site.url);
      await page.says(".inspector-words", /6 peer groups before/);
    },

    async "Share makes a link with the chart in it"() {
      await page.press("Chart");
      await page.press("Share");
      const link = await eventually(async () => {
        const address = await driver.evaluate("location.href");
        assert.match(address, /#v1=/);
        return address;
      });
      await page.reopen(link);
      await page.has(".chart canvas");
    },

    async "an imported table outlasts a reload"() {
      await page.press("Data");
      await page.has("input[type=file]");
      await driver.evaluate(`(() => {
        const picker = document.querySelector("input[type=file]");
        const transfer = new DataTransfer();
        transfer.items.add(new File(["n\\n41\\n"], "kept.csv"));
        picker.files = transfer.files;
        picker.dispatchEvent(new Event("change"));
      })()`);
      await page.shows(["41"]);
      const mayLeave = 'dispatchEvent(new Event("beforeunload", { cancelable: true }))';
      await eventually(async () => assert(await driver.evaluate(mayLeave)));
      await page.reopen(site.url);
      await page.press("Data");
      await page.says(".table-item", /kept1 row/);
    },

    async "frozen links open, and a cut-off one is explained"() {
      await page.follow(frozen.links[0].fragment.slice(0, -9));
      await page.says('[role="alert"]', /cut off or damaged/);
      for (const { fragment, rows } of frozen.links) {
        await page.follow(fragment);
        await page.shows(rows.flat());
      }
    },

    async "a link's program has no network until the visitor agrees"() {
      writeFileSync(join(folder, "cups.csv"), "day,cups\n1,2\n2,5\n");
      const code = `await WorkerGlobalScope.prototype.fetch.call(self, "${docs.url}direct").catch(() => {});
        await (await session.read.csv("${docs.url}cups.csv")).show();`;
      await page.follow(linkTo("typescript", code));
      await page.says('[role="alertdialog"] strong', new RegExp(new URL(docs.url).host));
      assert.deepEqual(docs.requests, []);
      await page.press("Allow");
      await page.shows(["1", "2", "2", "5"]);
    },

    async "widgets run in both languages on another origin"() {
      writeFileSync(
        join(folder, "index.html"),
        `<!doctype html><script src="${site.url}embed.js" async></script>
        <sash-frame language="sql" data="cups.csv">SELECT sum(cups) OVER (ORDER BY day) FROM cups</sash-frame>
        <sash-frame language="typescript">await session.range(2).show();</sash-frame>`,
      );
      await driver.goTo(docs.url);
      await page.shows(["2", "7"], 0);
      await page.shows(["0", "1"], 1);
    },

    async "the playground works with its server gone"() {
      await driver.goTo(site.url);
      await eventually(async () =>
        assert(await driver.evaluate("!!navigator.serviceWorker.controller")),
      );
      await site.close();
      await page.reopen(`${site.url}#example=moving-week`);
      await page.shows(["2012-01-01", "12.8", "12.8"]);
    },
  };
}

export async function smokeTest(driver: Driver): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "sashframe-"));
  const site = await serve(SITE, { base: "/some/folder/" });
  const docs = await serve(folder, { headers: { "access-control-allow-origin": "*" } });
  try {
    for (const [name, step] of Object.entries(stepsFor(driver, { site, docs, folder }))) {
      await step();
      console.log(`ok  ${name}`);
    }
  } catch (thrown) {
    console.log(
      `The page says:\n${await driver.evaluate('document.querySelector("main")?.innerText')}`,
    );
    throw thrown;
  } finally {
    await Promise.all([site.close(), docs.close()]);
    rmSync(folder, { recursive: true });
  }
}
