/** Reads the resident size of a browser's renderers, which hold its page, frames and workers. */
import { execFile } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import type { Browser, CDPSession, Page } from "playwright-core";

/** Freed memory takes a moment to go back to the system. */
const SETTLING_MILLISECONDS = 300;

export class MemoryGauge {
  readonly #devTools: CDPSession;
  readonly #page: Page;

  private constructor(devTools: CDPSession, page: Page) {
    this.#devTools = devTools;
    this.#page = page;
  }

  static async of(browser: Browser, page: Page): Promise<MemoryGauge> {
    return new MemoryGauge(await browser.newBrowserCDPSession(), page);
  }

  async #bytes(): Promise<number> {
    const { processInfo } = await this.#devTools.send("SystemInfo.getProcessInfo");
    const ids = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
    const { stdout } = await promisify(execFile)("ps", ["-o", "rss=", "-p", ids.join(",")]);
    return stdout.split("\n").reduce((sum, kibibytes) => sum + 1024 * Number(kibibytes), 0);
  }

  /** Bytes, once every thread has collected its garbage. One that ends meanwhile has none. */
  async settled(): Promise<number> {
    await Promise.allSettled([
      ...this.#page.frames().map((frame) => frame.evaluate("gc()")),
      ...this.#page.workers().map((worker) => worker.evaluate("gc()")),
    ]);
    await sleep(SETTLING_MILLISECONDS);
    return this.#bytes();
  }

  async peakUntil(work: Promise<unknown>): Promise<number> {
    let isDone = false;
    const finish = (): void => {
      isDone = true;
    };
    work.then(finish, finish);
    let peak = 0;
    while (!isDone) {
      peak = Math.max(peak, await this.#bytes());
    }
    return Math.max(peak, await this.#bytes());
  }
}
