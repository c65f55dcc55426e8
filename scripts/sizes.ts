/** Prints the gzipped sizes of the built package and site, and fails if one is over its budget. */
import { launchBrowser } from "./chromium.ts";
import { coreSize } from "./package-size.ts";
import { storedPaths } from "./site/offline-plugin.ts";
import { gzippedSize, SITE, widgetBudget, widgetSize } from "./site/widget-size.ts";

const LANGUAGES = [
  ["sql", "SQL"],
  ["typescript", "TypeScript"],
] as const;

function report(what: string, bytes: number, budget?: number): void {
  console.log(`| ${what} | ${(bytes / 1000).toFixed(1)} KB | ${budget ? `${budget} KB` : ""} |`);
  if (budget && bytes > budget * 1000) {
    console.error(`${what} is over its budget.`);
    process.exitCode = 1;
  }
}

function wholeSite(): number {
  return storedPaths(SITE).reduce((sum, path) => sum + gzippedSize(path), 0);
}

console.log("| Download | Gzipped | Budget |\n|---|--:|--:|");
report("The package's core: API, SQL, worker, kernels and Arrow", coreSize(), 250);
report("`embed.js`", gzippedSize("embed.js"), 5);
const browser = await launchBrowser();
try {
  for (const [language, name] of LANGUAGES) {
    for (const view of ["grid", "inspector", "chart", "chart and inspector"] as const) {
      report(
        `A ${name} widget, to its first ${view}`,
        await widgetSize(browser, language, view),
        widgetBudget(language, view),
      );
    }
  }
} finally {
  await browser.close();
}
report("The whole site, as stored for offline use", wholeSite());
