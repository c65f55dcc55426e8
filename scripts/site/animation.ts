/** Records docs/frame.gif from the built site: a frame slides down the rows, is dragged, and is applied. */
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Locator, Page } from "playwright-core";
import { launchBrowser } from "../chromium.ts";
import { serve } from "../static-server.ts";
import { encodeGif, type Still } from "./gif.ts";

const site = fileURLToPath(new URL("../../dist/site", import.meta.url));
const animation = fileURLToPath(new URL("../../docs/frame.gif", import.meta.url));

const VIEWPORT = { width: 1060, height: 760 };
const ROW_HEIGHT = 28;

/** A screenshot has no pointer in it, so the page is given one. */
const POINTER = `{
  const pointer = document.body.appendChild(document.createElement("div"));
  pointer.style.cssText = "position: fixed; z-index: 99; top: -50px; pointer-events: none";
  pointer.innerHTML = '<svg width="18" height="24"><path d="M1 1v18l5-4.5 3 7 3-1.3-3-7h6.5Z" fill="#000" stroke="#fff"/></svg>';
  addEventListener("pointermove", ({ x, y }) => Object.assign(pointer.style, { left: x + "px", top: y + "px" }), true);
}`;

/** Takes a still once the page has settled, so the film does not depend on the machine's speed. */
class Camera {
  readonly stills: Still[] = [];
  readonly #page: Page;
  #pointer = { x: VIEWPORT.width * 0.55, y: VIEWPORT.height * 0.3 };

  constructor(page: Page) {
    this.#page = page;
  }

  async take(milliseconds: number): Promise<void> {
    const busy = this.#page.locator(
      '[aria-busy="true"], [data-pending="true"], [data-status="running"]',
    );
    await this.#page.waitForTimeout(150);
    await busy.first().waitFor({ state: "detached" });
    this.stills.push({
      png: await this.#page.screenshot({ animations: "disabled" }),
      milliseconds,
    });
  }

  async glideBy(across: number, down: number, steps: number): Promise<void> {
    const { x, y } = this.#pointer;
    for (let step = 1; step <= steps; step++) {
      const share = (1 - Math.cos((Math.PI * step) / steps)) / 2;
      this.#pointer = { x: x + across * share, y: y + down * share };
      await this.#page.mouse.move(this.#pointer.x, this.#pointer.y);
      await this.take(50);
    }
  }

  async glideTo(target: Locator): Promise<void> {
    const { x = 0, y = 0, width = 0, height = 0 } = (await target.boundingBox()) ?? {};
    await this.glideBy(x + width / 2 - this.#pointer.x, y + height / 2 - this.#pointer.y, 8);
  }
}

async function film(page: Page): Promise<Still[]> {
  const camera = new Camera(page);
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  await button("Examples and data").click();
  await page.locator(".monaco-editor .inspected-call").waitFor();
  await page.addStyleTag({ content: ".toasts, .run-time { display: none }" });
  await page.evaluate(POINTER);
  // Monaco colours the code a moment after it draws it.
  await page.waitForTimeout(1500);
  await camera.take(900);

  await camera.glideTo(button("Next row"));
  for (let row = 0; row < 6; row++) {
    await button("Next row").click();
    await camera.take(420);
  }

  await camera.glideTo(page.getByRole("slider", { name: "Frame start" }));
  await camera.take(400);
  await page.mouse.down();
  for (let row = 0; row < 4; row++) {
    await camera.glideBy(0, ROW_HEIGHT, 3);
    await camera.take(280);
  }
  await page.mouse.up();
  await camera.take(700);

  await camera.glideTo(button("Apply"));
  await camera.take(400);
  await button("Apply").click();
  await button("Apply").waitFor({ state: "detached" });
  await page.waitForTimeout(1000);
  await camera.take(2600);
  return camera.stills;
}

const server = await serve(site);
const browser = await launchBrowser();
try {
  const page = await browser.newPage({ viewport: VIEWPORT, reducedMotion: "reduce" });
  await page.goto(`${server.url}#example=moving-week&language=sql`);
  writeFileSync(animation, encodeGif(await film(page)));
} finally {
  await browser.close();
  await server.close();
}
