/** A docs page on another origin than the site. Neither server sends CORS headers. */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { serve } from "../../support/browser.ts";
import { useFolder } from "./browsing.ts";

/** Any use of storage by a widget becomes an uncaught error, which fails the test. */
function forbidStorage() {
  for (const name of ["localStorage", "indexedDB"]) {
    Object.defineProperty(window, name, { get: () => reportError(new Error(`Used ${name}`)) });
  }
}

/** `files` lie beside the page. */
export function useDocsPage(app, files) {
  const folder = useFolder();
  const host = { server: undefined, page: undefined };
  const widget = (index = 0) => host.page.locator("sash-frame").nth(index).frameLocator("iframe");
  const button = (name, index = 0) => widget(index).getByRole("button", { name, exact: true });
  const script = (attributes = "") =>
    `<script src="${app.server.url}embed.js" ${attributes} async></script>`;

  async function publish(html, options = {}) {
    await host.page?.context().close();
    writeFileSync(
      join(folder, "manual/index.html"),
      `<!doctype html><meta charset="utf-8">${html}`,
    );
    const viewport = { width: 1100, height: 900 };
    const context = await app.browser.newContext({ viewport, ...options });
    host.page = await context.newPage();
    await host.page.addInitScript(forbidStorage);
    host.page.on("pageerror", (error) => app.errors.push(error.stack));
    app.server.requests.length = 0;
    // Under this name it is another site too, so the iframe has a process and storage of its own.
    await host.page.goto(`${host.server.url.replace("127.0.0.1", "localhost")}manual/`);
  }

  beforeAll(async () => {
    mkdirSync(join(folder, "manual"));
    for (const [name, text] of Object.entries(files)) {
      writeFileSync(join(folder, "manual", name), text);
    }
    host.server = await serve(folder);
  });
  afterEach(() => expect(app.server.requests.join()).not.toContain("service-worker"));
  afterAll(() => host.server.close());
  return { host, widget, button, script, publish };
}
