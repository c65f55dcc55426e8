/** Measures what the built site sends a browser before it shows a first result. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import type { Browser } from "playwright-core";
import { examples } from "../../web/examples/index.ts";
import type { Language } from "../../web/runner/index.ts";
import { widgetSnippet } from "../../web/share/snippets.ts";
import { serve } from "../static-server.ts";

export const SITE = fileURLToPath(new URL("../../dist/site", import.meta.url));

export type WidgetView = "grid" | "chart" | "inspector" | "chart and inspector";

const SHOWN: Record<WidgetView, string> = {
  grid: '[role="gridcell"]:not(.waiting)',
  chart: "canvas",
  inspector: ".inspector-words",
  "chart and inspector": ".result-view:has(canvas) .inspector-words",
};

/** In KB. The commonest use has a tighter budget than the rest. */
export function widgetBudget(language: Language, view: WidgetView): number {
  return language === "sql" && view === "grid" ? 300 : 400;
}

/** `path` is from the site's root. */
export function gzippedSize(path: string): number {
  const file = join(SITE, path.replace(/\/$/, "/index.html"));
  return gzipSync(readFileSync(file), { level: 9 }).length;
}

/** The bytes of every request that the first example makes as a widget on another origin. */
export async function widgetSize(
  browser: Browser,
  language: Language,
  view: WidgetView,
): Promise<number> {
  const [example] = examples;
  const [chart, inspector] = [{ tab: "chart" }, { inspect: example.inspect }];
  const views = { grid: {}, chart, inspector, "chart and inspector": { ...chart, ...inspector } };
  const bundle = { title: "", language, code: example[language], view: views[view], tables: [] };
  const folder = mkdtempSync(join(tmpdir(), "sashframe-"));
  const [site, docs] = await Promise.all([serve(SITE), serve(folder)]);
  const page = await browser.newPage();
  try {
    writeFileSync(join(folder, "index.html"), widgetSnippet(site.url, bundle));
    await page.goto(docs.url);
    await page.frameLocator("sash-frame iframe").locator(SHOWN[view]).first().waitFor();
    return site.requests.reduce((sum, path) => sum + gzippedSize(path), 0);
  } finally {
    await Promise.all([page.close(), site.close(), docs.close()]);
    rmSync(folder, { recursive: true });
  }
}
