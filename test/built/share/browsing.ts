/** What the tests of links, widgets and offline use share. */
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll } from "vitest";
import { eventually } from "../playground/playground.ts";

/** Waits until the grid in a page or a frame starts with these rows. */
export function shows(scope, rows) {
  const read = () =>
    scope
      .locator('[role="grid"][aria-label="Result"] .grid-row')
      .evaluateAll((elements) =>
        elements.map((row) =>
          [...row.querySelectorAll('[role="gridcell"]')].map((cell) => cell.textContent),
        ),
      );
  return eventually(async () => (await read()).slice(0, rows.length)).toEqual(rows);
}

export function useFolder() {
  const folder = mkdtempSync(join(tmpdir(), "sashframe-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** A host on loopback that notes every connection and request. `/redirect?URL` redirects. */
export function useListener() {
  const listener = { url: "", host: "", connections: 0, requests: [] };
  const server = createServer((request, response) => {
    listener.requests.push(request.url);
    const location = request.url.match(/^\/redirect\?(.*)/)?.[1];
    const headers = { "access-control-allow-origin": "*", connection: "close" };
    response.writeHead(location ? 302 : 200, location ? { ...headers, location } : headers);
    response.end("n\n41\n");
  });
  server.on("connection", () => listener.connections++);
  beforeAll(async () => {
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    listener.host = `127.0.0.1:${server.address().port}`;
    listener.url = `http://${listener.host}/`;
  });
  afterEach(() => Object.assign(listener, { connections: 0, requests: [] }));
  afterAll(() => server.close().closeAllConnections());
  return listener;
}
