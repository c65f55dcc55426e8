/** Takes docs/screenshot.png from the built site, as it opens. */
import { fileURLToPath } from "node:url";
import { launchBrowser } from "../chromium.ts";
import { serve } from "../static-server.ts";

const site = fileURLToPath(new URL("../../dist/site", import.meta.url));
const picture = fileURLToPath(new URL("../../docs/screenshot.png", import.meta.url));

const server = await serve(site);
const browser = await launchBrowser();
try {
  const viewport = { width: 1440, height: 900 };
  const page = await browser.newPage({ viewport, deviceScaleFactor: 1.5 });
  await page.goto(server.url);
  await page.locator(".monaco-editor .view-line").first().waitFor();
  await page.getByRole("region", { name: "Frame inspector" }).getByText("avg(").first().waitFor();
  // Monaco colours the code a moment after it draws it.
  await page.waitForTimeout(1500);
  await page.screenshot({ path: picture });
} finally {
  await browser.close();
  await server.close();
}
