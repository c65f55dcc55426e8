import { readdirSync, readlinkSync, renameSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { newSession, session } from "../../support/session.ts";
import { failure } from "../reading.ts";
import { folderOf, GROUP_ROWS, idsOf, monthsFile } from "./folder.ts";

const FILE = monthsFile();
const OTHER_FILE = monthsFile(1_000_000);
const MARCH = [2 * GROUP_ROWS, 3 * GROUP_ROWS - 1];
const LAZY = { lazy: true };

/** Serves `site.file` by ranges, in the manner that the other fields of `site` say. */
async function serve(manner = {}) {
  const site = { file: FILE, sent: 0, requests: 0, headers: {}, longest: Infinity, ...manner };
  const server = createServer((request, response) => {
    site.requests++;
    if (site.onRequest?.(response)) {
      return;
    }
    const [, from, to] = /^bytes=(\d+)-(\d+)$/.exec(request.headers.range ?? "") ?? [];
    const isRanged = from !== undefined && !site.ignoresRange;
    const body = isRanged
      ? site.file.subarray(+from, Math.min(+to + 1, +from + site.longest))
      : site.file;
    const place = {
      "content-range": `bytes ${from}-${+from + body.length - 1}/${site.file.length}`,
    };
    const headers = { "content-length": body.length, ...(isRanged && !site.hidesPlace && place) };
    response.writeHead(isRanged ? 206 : 200, { ...headers, ...site.headers }).end(body);
    site.sent += request.method === "HEAD" ? 0 : body.length;
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => server.close().closeAllConnections();
  onTestFinished(close);
  return Object.assign(site, {
    close,
    url: `http://127.0.0.1:${server.address().port}/t.parquet?key=secret`,
  });
}

describe("a Parquet file on a server", () => {
  it.each([
    ["with an ETag", { headers: { etag: '"1"' } }],
    ["with nothing to tell its version by", {}],
    ["that hides Content-Range, as CORS may", { hidesPlace: true }],
  ])("%s gives only the chunks that a query needs, and those once", async (_, manner) => {
    const site = await serve(manner);
    const frame = await session.read.auto(site.url, LAZY);
    const opening = site.sent;
    expect(await frame.count()).toBe(12 * GROUP_ROWS);
    expect(site.sent).toBe(opening);
    expect(await idsOf(frame, 3)).toEqual(MARCH);
    expect(site.sent - opening).toBeLessThan(FILE.length / 12);
    site.close();
    expect(await idsOf(frame, 3)).toEqual(MARCH);
  });

  it("is read by ranges unasked if it is large, and only its first rows for a limit", async () => {
    const file = await session.range(1_500_000).write.parquet({ compression: "none" });
    const site = await serve({ file });
    const frame = await session.read.parquet(site.url);
    expect(await frame.limit(2).collect()).toEqual([{ id: 0 }, { id: 1 }]);
    expect(await frame.filter("id = 1400000").count()).toBe(1);
    expect(site.sent).toBeLessThan(file.length / 4);
  });

  it.each([
    ["is small", {}, {}],
    ["ignores Range", { ignoresRange: true }, LAZY],
    [
      "refuses Range",
      { onRequest: (response) => response.req.headers.range && response.writeHead(501).end() },
      LAZY,
    ],
  ])("is downloaded at once if it %s, and needs its server no more", async (_, manner, options) => {
    const site = await serve(manner);
    const frame = await session.read.parquet(site.url, options);
    site.close();
    expect(await idsOf(frame, 3)).toEqual(MARCH);
    expect(site.requests).toBe(manner.ignoresRange ? 1 : 2);
  });

  it.each([[{ longest: 3000 }], [{ ignoresRange: true }]])(
    "is still read if the server turns to %j",
    async (manner) => {
      const site = await serve();
      const frame = await session.read.parquet(site.url, LAZY);
      Object.assign(site, manner);
      expect(await idsOf(frame, 3)).toEqual(MARCH);
    },
  );

  it.each([
    ["its ETag", { etag: '"1"' }, { file: OTHER_FILE, headers: { etag: '"2"' } }],
    [
      "its date",
      { "last-modified": "Mon, 01 Jan 2024 00:00:00 GMT" },
      { headers: { "last-modified": "Tue, 02 Jan 2024 00:00:00 GMT" } },
    ],
    ["its size", {}, { file: Buffer.concat([FILE, FILE]) }],
    ["its footer alone", {}, { file: OTHER_FILE }],
    ["the whole download that the server turns to", {}, { file: OTHER_FILE, ignoresRange: true }],
  ])("gives an error once %s shows a change", async (_, headers, change) => {
    const site = await serve({ headers });
    const frame = await session.read.parquet(site.url, LAZY);
    await idsOf(frame, 3);
    Object.assign(site, change);
    const { code, message } = await failure(idsOf(frame, 4));
    expect([code, message]).toEqual([
      "SOURCE_UNAVAILABLE",
      expect.stringContaining("t.parquet has changed"),
    ]);
  });

  it("fails while its server does, and works again after", async () => {
    const site = await serve();
    const frame = await session.read.parquet(site.url, LAZY);
    site.onRequest = (response) => response.writeHead(503).end();
    expect((await failure(idsOf(frame, 3))).message).toMatch(
      /t\.parquet has gone out of reach.*503/,
    );
    site.onRequest = undefined;
    expect(await idsOf(frame, 3)).toEqual(MARCH);
  });

  it("drops its request when the query is cancelled, and leaves the worker free", async () => {
    const site = await serve();
    const frame = await session.read.parquet(site.url, LAZY);
    const controller = new AbortController();
    const dropped = new Promise((resolve) => {
      site.onRequest = (response) => {
        controller.abort();
        return response.on("close", resolve);
      };
    });
    expect((await failure(idsOf(frame, 3, { signal: controller.signal }))).code).toBe("ABORTED");
    await dropped;
    site.onRequest = undefined;
    expect(await idsOf(frame, 3)).toEqual(MARCH);
  });
});

describe("text on a server", () => {
  const CZECH = Buffer.from("id,town\n1,Plze\xf2\n", "latin1");

  it.each([
    ["iso-8859-2", CZECH, {}, "Plzeň"],
    ["iso-8859-2", CZECH, { encoding: "latin1" }, "Plzeò"],
    ["iso-8859-1", Buffer.from("id,town\n1,Plzeň\n"), {}, "Plzeň"],
    ["utf-8", Buffer.from("id,town\n1,Z\xfcrich\n", "latin1"), {}, "Zürich"],
    ["nonsense", Buffer.from("id,town\n1,Oslo\n"), {}, "Oslo"],
  ])(
    "with the charset %s is decoded by it, unless that is plainly wrong (%#)",
    async (charset, file, options, town) => {
      const site = await serve({
        file,
        headers: { "content-type": `text/csv; charset=${charset}` },
      });
      expect(await (await session.read.csv(site.url, options)).collect()).toEqual([
        { id: 1, town },
      ]);
    },
  );
});

describe("a Parquet file on disk", () => {
  const pathOfFile = () => join(folderOf({ "t.parquet": FILE }), "t.parquet");

  it("may be overwritten once it is read, if it is small", async () => {
    const path = pathOfFile();
    const frame = await session.read.parquet(path);
    writeFileSync(path, "gone");
    expect(await idsOf(frame, 3)).toEqual(MARCH);
  });

  it("may be deleted or replaced while it is read by ranges", async () => {
    const path = pathOfFile();
    const frame = await session.read.parquet(path, LAZY);
    renameSync(join(folderOf({ other: OTHER_FILE }), "other"), path);
    await idsOf(frame, 1);
    rmSync(path);
    expect(await idsOf(frame, 3)).toEqual(MARCH);
  });

  it.each([[OTHER_FILE], ["short"]])(
    "gives an error if it is written to then (%#)",
    async (content) => {
      const path = pathOfFile();
      utimesSync(path, 0, 0);
      const frame = await session.read.parquet(path, LAZY);
      writeFileSync(path, content);
      expect((await failure(idsOf(frame, 3))).message).toMatch(/has changed.*lazy: false/);
    },
  );

  it.runIf(process.platform === "linux")(
    "is closed with its session, or when its read fails",
    async () => {
      const path = pathOfFile();
      const own = await newSession();
      const openCount = () =>
        readdirSync("/proc/self/fd").filter((fd) => linkOf(`/proc/self/fd/${fd}`) === path).length;
      await failure(own.read.csv(path, LAZY));
      const frame = await own.read.parquet(path, LAZY);
      await expect.poll(openCount).toBe(1);
      expect(await idsOf(frame, 3)).toEqual(MARCH);
      await own.close();
      await expect.poll(openCount).toBe(0);
    },
  );
});

describe("a Parquet File", () => {
  it("is sliced, and never read whole", async () => {
    const file = new File([FILE], "t.parquet");
    let sliced = 0;
    file.slice = (start, end) => {
      sliced += end - start;
      return new Blob([FILE.subarray(start, end)]);
    };
    expect(await idsOf(await session.read.auto(file, LAZY), 3)).toEqual(MARCH);
    expect(sliced).toBeGreaterThan(4 * GROUP_ROWS);
    expect(sliced).toBeLessThan(FILE.length / 4);
  });
});

function linkOf(path) {
  try {
    return readlinkSync(path);
  } catch {
    return undefined;
  }
}
