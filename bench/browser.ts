/** Bundles the benchmark's pages with the built library, and drives them in Chromium. */
import { setTimeout as sleep } from "node:timers/promises";
import type { Browser, Page } from "playwright-core";
import { build } from "vite";
import { launchBrowser } from "../scripts/chromium.ts";
import { serve } from "../scripts/static-server.ts";
import { MemoryGauge } from "./memory-gauge.ts";
import { READY } from "./page/expose.ts";
import type { PageCalls } from "./page/main.ts";
import { fromRoot } from "./paths.ts";

const PAGES = ["main", "start-sashframe", "start-duckdb", "start-empty"] as const;

type PageName = (typeof PAGES)[number];

/** A page's script sets `exposed` once it is ready. */
declare const exposed: Record<string, (argument: unknown) => unknown>;

async function bundlePages(outDir: string): Promise<void> {
  await build({
    configFile: false,
    logLevel: "error",
    root: fromRoot("bench/page"),
    base: "./",
    resolve: { alias: [{ find: /^sashframe$/, replacement: fromRoot("dist/lib/index.js") }] },
    worker: { format: "es" },
    build: {
      outDir,
      emptyOutDir: true,
      target: "es2022",
      reportCompressedSize: false,
      rolldownOptions: { input: PAGES.map((name) => fromRoot(`bench/page/${name}.html`)) },
    },
  });
}

async function openPage(browser: Browser, url: string): Promise<Page> {
  const page = await browser.newPage();
  // A tab that has just been made, in a profile of its own, keeps both cores busy for a while.
  await sleep(1000);
  const failure = page
    .waitForEvent("pageerror", { timeout: 0 })
    .then((error) => Promise.reject(error));
  const ready = page.waitForEvent("console", (message) => message.text() === READY);
  await Promise.race([Promise.all([ready, page.goto(url)]), failure]);
  return page;
}

export class BenchPage {
  readonly memory: MemoryGauge;
  readonly #page: Page;

  constructor(page: Page, memory: MemoryGauge) {
    this.#page = page;
    this.memory = memory;
  }

  call<Name extends keyof PageCalls>(
    name: Name,
    argument: Parameters<PageCalls[Name]>[0],
  ): ReturnType<PageCalls[Name]> {
    const call: [string, unknown] = [name, argument];
    const result = this.#page.evaluate(([key, value]) => exposed[key](value), call);
    return result as ReturnType<PageCalls[Name]>;
  }
}

export interface BenchBrowser {
  /** Runs `work` on the main page of a new browser, so that nothing is left from earlier work. */
  inPage<Result>(work: (page: BenchPage) => Promise<Result>): Promise<Result>;
  /** For each run, the milliseconds to a start-up page's first result, with nothing cached. */
  timeStartup(name: PageName, runs: number): Promise<number[]>;
  close(): Promise<void>;
}

export async function inBrowser<Result>(
  work: (browser: Browser) => Promise<Result>,
): Promise<Result> {
  const browser = await launchBrowser(["--js-flags=--expose-gc"]);
  try {
    return await work(browser);
  } finally {
    await browser.close();
  }
}

async function timeStartup(browser: Browser, url: string, runs: number): Promise<number[]> {
  const timings: number[] = [];
  for (let run = 0; run < runs; run++) {
    const page = await openPage(browser, url);
    const first = await page.evaluate<{ milliseconds: number; rows: number }>("exposed");
    if (first.rows !== 3) {
      throw new Error(`The first query of ${url} gave ${first.rows} rows, not 3.`);
    }
    timings.push(first.milliseconds);
    await page.close();
  }
  return timings;
}

export async function startBrowser(): Promise<BenchBrowser> {
  await bundlePages(fromRoot("build/bench/site"));
  const server = await serve(fromRoot("build/bench"));
  const urlOf = (name: PageName): string => `${server.url}site/${name}.html`;
  return {
    inPage: (work) =>
      inBrowser(async (browser) => {
        const page = await openPage(browser, urlOf("main"));
        return work(new BenchPage(page, await MemoryGauge.of(browser, page)));
      }),
    timeStartup: (name, runs) => inBrowser((browser) => timeStartup(browser, urlOf(name), runs)),
    close: () => server.close(),
  };
}
