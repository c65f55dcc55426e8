import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { publint } from "publint";
import { build, createServer } from "vite";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import webpack from "webpack";
import { coreSize } from "../../../scripts/package-size.ts";
import { launchBrowser, serve } from "../../support/browser.ts";
import {
  EXPECTED,
  installApplication,
  mainJobInNode,
  newFolder,
  packBuilt,
  root,
  run,
  runInNode,
} from "./installed.ts";

const packed = newFolder();
const app = newFolder();
const library = join(app, "node_modules/sashframe/dist/lib");
let tarball: string;
let browser: Awaited<ReturnType<typeof launchBrowser>>;

beforeAll(async () => {
  tarball = await packBuilt(packed);
  await installApplication(app, tarball);
  browser = await launchBrowser();
});

afterAll(async () => {
  await browser?.close();
  rmSync(packed, { recursive: true });
  rmSync(app, { recursive: true });
});

function writePage(file, script) {
  writeFileSync(join(app, file), `<!doctype html><script type="module" src="${script}"></script>`);
}

async function outcomeAt(url) {
  const page = await browser.newPage();
  await page.goto(url);
  await expect
    .poll(() => page.evaluate(() => "outcome" in globalThis), { timeout: 40_000 })
    .toBe(true);
  const outcome = await page.evaluate(() => globalThis.outcome);
  await page.close();
  return outcome;
}

async function outcomeIn(folder, page = "", options = {}) {
  const server = await serve(join(app, folder), options);
  try {
    return await outcomeAt(server.url + page);
  } finally {
    await server.close();
  }
}

/** A page with no bundler and no import map, which loads the library from `url`. */
function writePlainPage(name, url) {
  const main = readFileSync(join(app, "main.js"), "utf8");
  writeFileSync(join(app, `${name}.js`), main.replace('from "sashframe"', `from "${url}"`));
  writePage(`${name}.html`, `${name}.js`);
}

describe("the package", () => {
  it("is clean under publint", async () => {
    const pack = { tarball: new Uint8Array(readFileSync(tarball)).buffer };
    expect((await publint({ pack, strict: true })).messages).toEqual([]);
  });

  it("installs none of the site's dependencies", () => {
    const names = ["monaco-editor", "preact", "vite", "@grpc/grpc-js"];
    expect(names.filter((name) => existsSync(join(app, "node_modules", name)))).toEqual([]);
  });

  it("has a core of at most 250 KB gzipped", () => {
    expect(coreSize()).toBeLessThanOrEqual(250_000);
  });

  it("has types that follow the row through transformations", async () => {
    cpSync(join(root, "test/types/rows.ts"), join(app, "rows.ts"));
    const flags = "--strict --noEmit --module nodenext --target es2022 --types node".split(" ");
    const tsc = run(join(root, "node_modules/.bin/tsc"), [...flags, "rows.ts"], { cwd: app });
    expect((await tsc.catch((failure) => failure)).stdout).toBe("");
  });
});

describe("in Node", () => {
  it("runs the main job, and exits by itself with the session still open", async () => {
    expect(await mainJobInNode(app)).toEqual(EXPECTED);
  });

  it.each([
    ["at once", ""],
    ["after a query", "await session.range(3).collect();"],
    [
      "after a failure",
      'await session.sql("SELECT 1 / id FROM range(1)").collect().catch(() => {});',
    ],
    ["during a query", 'session.range(5e6).orderBy("id").count().catch(() => {});'],
    ["a second time", "await session.close();"],
  ])("goes on from a session that is closed %s", async (_, work) => {
    const program = `import { createSession } from "sashframe";
      for (let round = 0; round < 3; round++) {
        const session = await createSession();
        ${work}
        await session.close();
      }
      console.log("went on");`;
    expect(await runInNode(app, program)).toBe("went on");
  });

  it("gives tables of the application's own apache-arrow", async () => {
    const program = `import { createSession } from "sashframe";
      import { Table } from "apache-arrow";
      const table = await (await createSession()).range(1).toArrow();
      console.log(table.constructor === Table);`;
    expect(await runInNode(app, program)).toBe("true");
  });

  it("keeps a date's day on a machine in Los Angeles", async () => {
    const program = `import { createSession } from "sashframe";
      const frame = await (await createSession()).read.csv(new Blob(["day\\n2024-03-01"]));
      console.log(JSON.stringify(await frame.selectExpr("day", "day::timestamp AS time").collect()));`;
    const rows = JSON.parse(await runInNode(app, program, { TZ: "America/Los_Angeles" }));
    expect(rows).toEqual([{ day: "2024-03-01", time: "2024-03-01T00:00:00.000Z" }]);
  });

  it("rejects what is pending, and what follows, when the worker dies", async () => {
    const program = `import { createSession } from "sashframe";
      const started = new Promise((resolve) => process.on("worker", resolve));
      const session = await createSession();
      const pending = session.range(5e7).orderBy("id").collect().catch((error) => error.code);
      await (await started).terminate();
      console.log(await pending, await session.range(1).count().catch((error) => error.code));`;
    expect(await runInNode(app, program)).toBe("WORKER_FAILED WORKER_FAILED");
  });
});

describe("sashframe/standalone", () => {
  it("runs from its one CommonJS file, wherever that is", async () => {
    cpSync(join(library, "standalone.cjs"), join(app, "alone/library.cjs"));
    const program = `import sashframe from "./alone/library.cjs";
      import { mainJob } from "./job.js";
      console.log(JSON.stringify(await mainJob(sashframe, "sales.csv")));`;
    expect(JSON.parse(await runInNode(app, program))).toEqual(EXPECTED);
  });

  it("runs in a page without the worker's files, where the ordinary entry names it as the cure", async () => {
    const filter = (path) => !/worker\.js$/.test(path);
    cpSync(library, join(app, "partial"), { recursive: true, filter });
    writePlainPage("inside", "./partial/standalone.js");
    writePlainPage("beside", "./partial/index.js");
    expect(await outcomeIn(".", "inside.html")).toEqual(EXPECTED);
    expect(await outcomeIn(".", "beside.html")).toMatch(
      /left the worker's file.*sashframe\/standalone/,
    );
  });
});

describe("in a browser", () => {
  const viteConfig = { root: app, configFile: false, logLevel: "silent" };

  it("runs under Vite's development server", async () => {
    writePage("index.html", "/main.js");
    const server = await createServer({ ...viteConfig, server: { host: "127.0.0.1", port: 0 } });
    await server.listen();
    try {
      expect(await outcomeAt(server.resolvedUrls.local[0])).toEqual(EXPECTED);
    } finally {
      await server.close();
    }
  });

  it("runs when Vite has built it", async () => {
    writePage("index.html", "/main.js");
    await build({ ...viteConfig, build: { outDir: "by-vite" } });
    expect(await outcomeIn("by-vite")).toEqual(EXPECTED);
  });

  it("runs when webpack has built it, with no warning", async () => {
    const config = {
      context: app,
      mode: "none",
      entry: "./main.js",
      output: { path: join(app, "by-webpack") },
    };
    const { compilation } = await promisify(webpack)(config);
    expect([...compilation.errors, ...compilation.warnings].map(String)).toEqual([]);
    writeFileSync(
      join(app, "by-webpack/index.html"),
      '<!doctype html><script src="main.js"></script>',
    );
    expect(await outcomeIn("by-webpack")).toEqual(EXPECTED);
  });

  it("runs from another origin on a plain page", async () => {
    const cdn = await serve(library, { headers: { "access-control-allow-origin": "*" } });
    writePlainPage("foreign", `${cdn.url}index.js`);
    expect(await outcomeIn(".", "foreign.html")).toEqual(EXPECTED);
    await cdn.close();
  });

  it("runs under a policy without unsafe-eval, and says so where a policy forbids workers", async () => {
    const policy = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'";
    const under = (text) =>
      outcomeIn(".", "strict.html", { headers: { "content-security-policy": text } });
    writePlainPage("strict", "./node_modules/sashframe/dist/lib/index.js");
    expect(await under(policy)).toEqual(EXPECTED);
    expect(await under(`${policy}; worker-src 'none'`)).toMatch(/worker could not start/);
    expect(await under("script-src 'self'")).toMatch(/worker could not start.*WebAssembly/s);
  });

  it("rejects what is pending when the worker is killed", async () => {
    writeFileSync(
      join(app, "killed.js"),
      `import { createSession } from "./node_modules/sashframe/dist/lib/index.js";
      let worker;
      globalThis.Worker = class extends Worker { constructor(...args) { super(...args); worker = this; } };
      const session = await createSession();
      globalThis.outcome = session.range(5e7).orderBy("id").collect().catch((error) => error.code);
      worker.terminate();`,
    );
    writePage("killed.html", "killed.js");
    expect(await outcomeIn(".", "killed.html")).toBe("WORKER_FAILED");
  });
});
