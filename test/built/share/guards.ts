/** What a link's program cannot do, tried against hosts that these tests start on loopback. */
import { expect, test } from "vitest";
import { linkTo } from "../../web/share/hand-made.ts";
import { eventually } from "../playground/playground.ts";
import { shows, useListener } from "./browsing.ts";

export function testGuards(app) {
  const first = useListener();
  const second = useListener();
  const prompt = () => app.page.getByRole("alertdialog");
  const run = (code) => app.page.goto(app.server.url + linkTo("typescript", code));
  const reading = (url) => `await (await session.read.csv("${url}")).show();`;

  async function answer(host, choice) {
    await prompt().getByText(host, { exact: true }).waitFor();
    await prompt().getByRole("button", { name: choice }).click();
  }

  test("cannot reach the page or its storage, or get past the prompt", async () => {
    await run(`
      const url = "${first.url}";
      const event = (source) => new Promise((ok, no) => { source.onopen = source.onload = source.onmessage = ok; source.onerror = no; });
      const attempts = {
        page: () => (self.parent ?? self.top).document,
        localStorage: () => localStorage.length,
        indexedDB: () => indexedDB.open("sashframe"),
        caches: () => caches.keys(),
        fetch: () => WorkerGlobalScope.prototype.fetch.call(self, url),
        xhr: () => { const request = new XMLHttpRequest(); request.open("GET", url); request.send(); return event(request); },
        socket: () => event(new WebSocket(url.replace("http", "ws"))),
        events: () => event(new EventSource(url)),
        script: () => importScripts(url),
        module: () => (0, eval)("import('" + url + "')"),
        font: () => new FontFace("x", "url(" + url + ")").load(),
        worker: () => event(new Worker(URL.createObjectURL(new Blob(["fetch('" + url + "').then(() => postMessage(true), () => postMessage(false))"])))).then(({ data }) => data || Promise.reject()),
      };
      const reached = [];
      for (const [name, attempt] of Object.entries(attempts)) {
        try { await attempt(); reached.push(name); } catch {}
      }
      console.log("reached: [" + reached + "]");`);
    await eventually(() => app.logs()).toEqual(["reached: []"]);
    expect(first.connections).toBe(0);
  });

  test("sends nothing before the visitor agrees, and nothing if they refuse", async () => {
    await run(reading(`${first.url}a.csv`));
    await answer(first.host, "Block");
    await eventually(() => app.alert()).toContain(`${first.host} was not allowed`);
    expect(first.connections).toBe(0);
    await app.button("Run").click();
    await answer(first.host, "Allow");
    await shows(app.page, [["41"]]);
    expect(first.requests).toEqual(["/a.csv"]);
  });

  test("is asked about each host, and may not ask again after a refusal", async () => {
    const urls = [first.url, `${first.url}again`, second.url, "elsewhere.csv"];
    await run(`const tries = await Promise.allSettled(${JSON.stringify(urls)}.map((url) => fetch(url)));
      console.log(tries.map(({ status }) => status).join());`);
    await answer(first.host, "Allow");
    await answer(second.host, "Block");
    await eventually(() => app.logs()).toEqual(["fulfilled,fulfilled,rejected,rejected"]);
    expect(second.connections).toBe(0);
  });

  test("cannot be redirected to a host that the visitor was not asked about", async () => {
    await run(reading(`${first.url}redirect?${second.url}`));
    await answer(first.host, "Allow");
    await eventually(() => app.alert()).toContain("redirects to another address");
    expect(second.connections).toBe(0);
  });

  test("reads a sample freely, but cannot carry data to the site's own host", async () => {
    await run(`${reading("data/co2.csv")} await fetch("data/co2.csv?stolen");`);
    await app.page.getByRole("gridcell").first().waitFor();
    await answer(new URL(app.server.url).host, "Block");
    await eventually(() => app.alert()).toContain("was not allowed");
    expect(app.server.requests.join()).not.toContain("stolen");
  });

  test("loses its question when it is stopped", async () => {
    await run(reading(`${first.url}stopped.csv`));
    await prompt().waitFor();
    await app.button("Stop").click();
    await prompt().waitFor({ state: "detached" });
    expect(first.connections).toBe(0);
  });

  test("still has to ask as a kept copy, after a reload too", async () => {
    await app.button("Keep a copy").click();
    await app.page.getByText("is now among your programs").waitFor();
    await answer(first.host, "Block");
    await app.settled();
    await app.reload();
    await prompt().getByText(first.host, { exact: true }).waitFor();
    expect(first.connections).toBe(0);
  });
}
