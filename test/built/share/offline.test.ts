/** The playground without a network, and across deployments. The tests run in this order. */
import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { addServiceWorker } from "../../../scripts/site/offline-plugin.ts";
import { launchBrowser, serve } from "../../support/browser.ts";
import { linkTo } from "../../web/share/hand-made.ts";
import { eventually, SITE } from "../playground/playground.ts";
import { shows, useFolder } from "./browsing.ts";

const folder = useFolder();
const site = {};

const versionOf = (page) => page.locator('meta[name="sashframe-version"]').getAttribute("content");
const storedVersions = (page) =>
  page.evaluate(async () => (await caches.keys()).map((name) => name.split(" ").at(-1)));
const sampleIn = (page) => page.evaluate(async () => (await fetch("data/co2.csv")).text());

async function open(address = "") {
  const page = await site.context.newPage();
  await page.goto(site.server.url + address);
  return page;
}

/** Has the browser look for a new service worker, and gives the state in which that ends up. */
function update(page) {
  return page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    const worker = registration.installing ?? registration.waiting ?? registration.active;
    while (!["activated", "redundant"].includes(worker.state)) {
      await new Promise((resolve) => worker.addEventListener("statechange", resolve));
    }
    return worker.state;
  });
}

/** Changes a sample and renames the chart's chunk, with the old one gone, as a real release would. */
async function deploy(release) {
  const assets = join(folder, "assets");
  const chart = readdirSync(assets).find((name) => /^Chart-.*\.js$/.test(name));
  renameSync(join(assets, chart), join(assets, `Chart-${release}.js`));
  writeFileSync(join(folder, "data/co2.csv"), `release\n${release}\n`);
  await addServiceWorker(folder);
}

beforeAll(async () => {
  cpSync(SITE, folder, { recursive: true });
  site.server = await serve(folder, { base: "/a/b/", headers: { "cache-control": "no-store" } });
  site.browser = await launchBrowser();
  site.context = await site.browser.newContext({ viewport: { width: 1440, height: 900 } });
});
afterAll(async () => {
  await site.browser?.close();
  await site.server?.close();
});

test("one visit stores the site", async () => {
  site.first = await open();
  await site.first.waitForFunction(() => navigator.serviceWorker.controller);
  expect(await storedVersions(site.first)).toEqual([await versionOf(site.first)]);
});

test("a deployment that is only partly uploaded is not taken", async () => {
  await deploy("two");
  writeFileSync(join(folder, "data/co2.csv"), "half of it");
  expect(await update(site.first)).toBe("redundant");
  expect(await sampleIn(site.first)).toBe(readFileSync(join(SITE, "data/co2.csv"), "utf8"));
});

test("a new tab gets a new deployment, and an open tab keeps all of its own", async () => {
  await deploy("three");
  site.server.requests.length = 0;
  await eventually(() => update(site.first)).toBe("activated");
  expect(site.server.requests.filter((path) => path.includes("assets/"))).toEqual([
    "/a/b/assets/Chart-three.js",
  ]);

  site.second = await open(linkTo("sql", "SELECT * FROM co2"));
  await shows(site.second, [["three"]]);
  expect(await versionOf(site.second)).not.toBe(await versionOf(site.first));
  expect(await sampleIn(site.first)).toBe(readFileSync(join(SITE, "data/co2.csv"), "utf8"));
  await site.first.getByRole("tab", { name: "Chart" }).click();
  await site.first.locator(".chart canvas").first().waitFor();
});

test("old versions go once their tabs have", async () => {
  await site.first.close();
  const kept = async () => {
    await site.second.reload();
    return storedVersions(site.second);
  };
  await eventually(kept).toEqual([await versionOf(site.second)]);
  await site.second.close();
});

test("with the server gone, links, the sandbox, unused formats, Monaco and the guide work", async () => {
  await site.server.close();
  const code = `const bytes = await session.table("co2").write.parquet();
    await (await session.read.parquet(bytes)).show();`;
  const page = await open(`?from=mail${linkTo("typescript", code)}`);
  await shows(page, [["three"]]);
  await page.locator(".monaco-editor .view-line").first().waitFor();
  await page.getByRole("link", { name: "Guide" }).click();
  await page.locator("sash-frame").first().scrollIntoViewIfNeeded();
  await shows(page.locator("sash-frame").first().frameLocator("iframe"), [
    ["Harbour", "1", "2", "21", "10.0"],
  ]);
});
