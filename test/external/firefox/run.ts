/** Runs the smoke test in a stock Firefox, over WebDriver BiDi. */
import assert from "node:assert/strict";
import { launch } from "puppeteer-core";
import { findOnPath, installDebianPackage } from "../../../scripts/chromium.ts";
import { smokeTest } from "../smoke-test.ts";

function findFirefox() {
  const find = () => process.env.FIREFOX_PATH || findOnPath(["firefox", "firefox-esr"]);
  const path = find() || (installDebianPackage("firefox-esr") && find());
  assert(path, "Firefox could not be installed. Install it, and set FIREFOX_PATH.");
  return path;
}

const browser = await launch({ browser: "firefox", executablePath: findFirefox() });
try {
  console.log(await browser.version());
  const page = await browser.newPage();
  await page.setViewport({ width: 1440, height: 900 });
  await smokeTest({
    goTo: (url) => page.goto(url),
    evaluate(expression, widget) {
      const scope = widget === undefined ? page : page.mainFrame().childFrames()[widget];
      return scope.evaluate(expression);
    },
  });
} finally {
  await browser.close();
}
