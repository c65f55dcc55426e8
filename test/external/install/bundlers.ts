/** Builds and runs the main job with each tool that does not carry the worker's file along. */
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { EXPECTED, newFolder, root, run } from "../../built/package/installed.ts";
import { serve } from "../../support/browser.ts";

export const TOOLS = [
  "esbuild@0.28",
  "jest@30",
  "jest-environment-jsdom@30",
  "next@16",
  "react@19",
  "react-dom@19",
];

const ADVICE = /left the worker's file behind.*sashframe\/standalone/;

function write(app, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(join(app, name, ".."), { recursive: true });
    writeFileSync(join(app, name), text);
  }
}

function tool(app, name, ...args) {
  const env = { ...process.env, NEXT_TELEMETRY_DISABLED: "1" };
  return run(join(app, "node_modules/.bin", name), args, { cwd: app, env });
}

async function outcomeAt(browser, url) {
  const page = await browser.newPage();
  await page.goto(url);
  await page.waitForFunction(() => "outcome" in globalThis);
  const outcome = await page.evaluate(() => globalThis.outcome);
  await page.close();
  return outcome;
}

/** The bundle is run from a folder of its own, where no node_modules can help it. */
async function withEsbuild(app, browser, entry, platform, format) {
  const main = readFileSync(join(app, "main.js"), "utf8").replace('"sashframe"', `"${entry}"`);
  write(app, {
    "entry.js": `${main}globalThis.outcome.then((outcome) => console.log(JSON.stringify(outcome)));`,
  });
  const folder = newFolder();
  const file = format === "cjs" ? "bundle.cjs" : `bundle.${platform === "node" ? "mjs" : "js"}`;
  await tool(
    app,
    "esbuild",
    "entry.js",
    "--bundle",
    `--platform=${platform}`,
    `--format=${format}`,
    `--outfile=${join(folder, file)}`,
  );
  write(folder, {
    "index.html": `<script ${format === "esm" ? 'type="module"' : ""} src="${file}"></script>`,
  });
  const server = await serve(folder);
  try {
    return platform === "node"
      ? JSON.parse((await run(process.execPath, [file], { cwd: folder })).stdout)
      : await outcomeAt(browser, server.url);
  } finally {
    await server.close();
    rmSync(folder, { recursive: true });
  }
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** The code of the block in docs/package.md whose first line names this file. */
function recipe(file) {
  const docs = readFileSync(join(root, "docs/package.md"), "utf8");
  return docs
    .split("```js\n")
    .find((block) => block.startsWith(`// ${file}`))
    .split("```")[0];
}

const JOB =
  'mainJob(sashframe, new Blob(["store,day,revenue\\na,2024-01-01,10\\nb,2024-01-01,1\\na,2024-01-02,30"]))';

export const BUNDLER_CHECKS = {
  async "esbuild, for the browser and for Node, as ESM and not"(app, browser) {
    for (const target of ["browser esm", "browser iife", "node esm", "node cjs"]) {
      const built = (entry) => withEsbuild(app, browser, entry, ...target.split(" "));
      assert.deepEqual(await built("sashframe/standalone"), EXPECTED, target);
      assert.match(await built("sashframe"), ADVICE, target);
    }
  },

  async "require, in Node"(app) {
    const program = `const same = require("sashframe").Column === require("sashframe/standalone").Column;
      require("sashframe/standalone").createSession().then((session) => session.range(3).count()).then((count) => console.log(same, count));`;
    const { stdout } = await run(process.execPath, ["--input-type=commonjs", "-e", program], {
      cwd: app,
    });
    assert.equal(stdout, "true 3\n");
  },

  async "Jest, in Node's environment and in jsdom's"(app) {
    const job = readFileSync(join(app, "job.js"), "utf8").replace("export ", "");
    write(app, {
      "jsdom-environment.cjs": recipe("jsdom-environment.cjs"),
      "job.test.cjs": `const sashframe = require("sashframe");
        ${job}
        test("the main job", async () => expect(await ${JOB}).toEqual(${JSON.stringify(EXPECTED)}), 60000);
        test("values of every kind", async () => {
          const session = await sashframe.createSession();
          const rows = [{ at: new Date(0), list: [1n << 60n], lookup: new Map([["a", { b: 0.5 }]]) }];
          expect(await session.createDataFrame(rows).collect()).toEqual(rows);
          expect(await (await session.read.json(await session.range(2).write.json())).count()).toBe(2);
          await session.close();
        }, 60000);`,
    });
    for (const environment of ["node", "./jsdom-environment.cjs"]) {
      await tool(app, "jest", "job.test.cjs", "--testMatch=**/*.test.cjs", `--env=${environment}`);
    }
  },

  async "Next.js with standalone output, on the server and in the page"(app, browser) {
    const imports =
      'import * as sashframe from "sashframe/standalone"; import { mainJob } from "JOB";';
    write(app, {
      "next.config.js": 'export default { output: "standalone" };',
      "app/layout.js": "export default ({ children }) => <html><body>{children}</body></html>;",
      "app/job/route.js": `${imports.replace("JOB", "../../job.js")}
        export const dynamic = "force-dynamic";
        export const GET = async () => Response.json(await ${JOB});`,
      "app/page.js": `"use client"; import { useEffect } from "react"; ${imports.replace("JOB", "../job.js")}
        export default function Page() {
          useEffect(() => { globalThis.outcome = ${JOB}.catch(String); }, []);
          return null;
        }`,
    });
    await tool(app, "next", "build");
    const folder = newFolder();
    cpSync(join(app, ".next/standalone"), folder, { recursive: true });
    cpSync(join(app, ".next/static"), join(folder, ".next/static"), { recursive: true });
    const port = await freePort();
    const env = { ...process.env, HOSTNAME: "127.0.0.1", PORT: String(port) };
    const server = spawn(process.execPath, ["server.js"], { cwd: folder, env });
    try {
      await new Promise((resolve, reject) => {
        server.stdout.on("data", (text) => /Ready/.test(text) && resolve());
        server.on("exit", () => reject(new Error("Next.js's server stopped.")));
      });
      assert.deepEqual(await (await fetch(`http://127.0.0.1:${port}/job`)).json(), EXPECTED);
      assert.deepEqual(await outcomeAt(browser, `http://127.0.0.1:${port}/`), EXPECTED);
    } finally {
      server.kill();
      rmSync(folder, { recursive: true });
    }
  },
};
