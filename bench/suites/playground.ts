/** Runs one program 200 times in the built site, as a user would, and watches memory. */
import type { Browser, Page } from "playwright-core";
import { build } from "vite";
import { serve } from "../../scripts/static-server.ts";
import { inBrowser } from "../browser.ts";
import { MemoryGauge } from "../memory-gauge.ts";
import { fromRoot } from "../paths.ts";
import { atMost, figure, type Section } from "../report.ts";

const RUNS = 200;
const RUNS_BETWEEN_READINGS = 50;

/** Each run caches a result of 3.2 MB, so keeping one in eight would pass the target. */
const PROGRAM = `import { createSession } from "sashframe";
const session = await createSession();
await session.sql("SELECT id, sum(id) OVER (ORDER BY -id ROWS 9 PRECEDING) AS v FROM range(200000)").show();
`;

const FINISHED = '.results[data-status="finished"]';

async function openWithProgram(browser: Browser, url: string): Promise<Page> {
  const page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"] });
  await page.goto(url);
  await page.locator(FINISHED).waitFor();
  await page.locator(".monaco-editor .view-lines").first().click();
  await page.evaluate((text) => navigator.clipboard.writeText(text), PROGRAM);
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("ControlOrMeta+v");
  return page;
}

/** The status is watched from before the click, since a run may end before it could be polled. */
async function runOnce(page: Page): Promise<void> {
  const watch = await page.evaluateHandle(() => {
    const seen = { hasChanged: false };
    new MutationObserver((_, observer) => {
      seen.hasChanged = true;
      observer.disconnect();
    }).observe(document.body, { subtree: true, attributeFilter: ["data-status"] });
    return seen;
  });
  await page.getByRole("button", { name: "Run", exact: true }).first().click();
  await page.waitForFunction((seen) => seen.hasChanged, watch);
  await watch.dispose();
  await page.locator(FINISHED).waitFor();
  await page.getByRole("gridcell", { name: /^45$/ }).first().waitFor();
}

async function readings(browser: Browser, url: string): Promise<number[]> {
  const page = await openWithProgram(browser, url);
  const gauge = await MemoryGauge.of(browser, page);
  const megabytes: number[] = [];
  for (let run = 1; run <= RUNS; run++) {
    await runOnce(page);
    if (run % RUNS_BETWEEN_READINGS === 0) {
      megabytes.push((await gauge.settled()) / 1e6);
    }
  }
  return megabytes;
}

export async function playground(): Promise<Section> {
  await build({ configFile: fromRoot("vite.config.ts"), logLevel: "error" });
  const server = await serve(fromRoot("dist/site"));
  const megabytes = await inBrowser((browser) => readings(browser, server.url)).finally(
    server.close,
  );
  const growth = Math.max(...megabytes) - megabytes[0];
  return {
    title: "Runs in the playground",
    header: ["Runs", "Memory, MB"],
    rows: megabytes.map((each, index) => [
      String((index + 1) * RUNS_BETWEEN_READINGS),
      figure(each),
    ]),
    verdicts: [atMost("Growth of memory from run 50 to run 200", growth, 50, " MB")],
  };
}
