/** Runs the smoke test in WebKitGTK, which is Safari's engine, over classic WebDriver on a virtual display. */
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { findOnPath, installDebianPackage } from "../../../scripts/chromium.ts";
import { eventually, smokeTest } from "../smoke-test.ts";

function find(command: string, debianPackage: string): string {
  const path =
    findOnPath([command]) || (installDebianPackage(debianPackage) && findOnPath([command]));
  assert(
    path,
    `${command} could not be installed. On Debian it is in the package ${debianPackage}.`,
  );
  return path;
}

/** The driver cannot be told to choose a port and say which. */
async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

const [xvfb, webDriver] = [find("Xvfb", "xvfb"), find("WebKitWebDriver", "webkit2gtk-driver")];
const port = await freePort();

async function command(path: string, body?: object, method = "POST") {
  const response = await fetch(`http://127.0.0.1:${port}${path}`, {
    method,
    body: JSON.stringify(body),
  });
  const { value } = await response.json();
  assert(response.ok, `${value?.error}: ${value?.message}`);
  return value;
}

async function drive(session: string): Promise<void> {
  const execute = (expression) =>
    command(`${session}/execute/sync`, { script: `return ${expression}`, args: [] });
  await command(`${session}/window/rect`, { width: 1440, height: 1000 });
  await smokeTest({
    goTo: (url) => command(`${session}/url`, { url }),
    async evaluate(expression, widget) {
      await command(`${session}/frame`, { id: null });
      if (widget !== undefined) {
        const host = `document.querySelectorAll("sash-frame")[${widget}]`;
        await command(`${session}/frame`, {
          id: await execute(`${host}.shadowRoot.querySelector("iframe")`),
        });
      }
      return execute(expression);
    },
  });
}

const display = spawn(xvfb, [
  "-displayfd",
  "1",
  "-screen",
  "0",
  "1600x1100x24",
  "-nolisten",
  "tcp",
]);
const [number] = await once(display.stdout, "data");
// From the locale C.UTF-8, WebKitGTK makes a `navigator.language` that is no language.
const env = { ...process.env, DISPLAY: `:${Number(number)}`, LC_ALL: "C" };
const driver = spawn(webDriver, [`--port=${port}`], { env, stdio: "ignore" });
try {
  await eventually(() => command("/status", undefined, "GET"));
  const { sessionId, capabilities } = await command("/session", { capabilities: {} });
  console.log(`WebKitGTK ${capabilities.browserVersion}`);
  const session = `/session/${sessionId}`;
  await drive(session).finally(() => command(session, undefined, "DELETE"));
} finally {
  driver.kill();
  display.kill();
}
