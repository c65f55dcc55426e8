/** A plain static host on loopback, for the tests and the benchmark. */
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, normalize } from "node:path";

const CONTENT_TYPES: Record<string, string> = {
  ".css": "text/css",
  ".csv": "text/csv",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".mjs": "text/javascript",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
};

export interface ServeOptions {
  /** The sub-path to serve under, with both its slashes. */
  readonly base?: string;
  readonly headers?: Readonly<Record<string, string>>;
}

export interface StaticServer {
  /** Ends with `base`. */
  readonly url: string;
  /** The path and query of every request so far. */
  readonly requests: string[];
  close(): Promise<void>;
}

export async function serve(directory: string, options: ServeOptions = {}): Promise<StaticServer> {
  const { base = "/", headers } = options;
  const requests: string[] = [];
  const server = createServer(async (request, response) => {
    requests.push(request.url ?? "");
    const { pathname } = new URL(request.url ?? "/", "http://localhost");
    const page = pathname.endsWith("/") ? `${pathname}index.html` : pathname;
    const file = join(directory, normalize(`/${decodeURIComponent(page.slice(base.length))}`));
    const body = pathname.startsWith(base) ? await readFile(file).catch(() => null) : null;
    const type = body ? (CONTENT_TYPES[extname(file)] ?? "application/octet-stream") : "text/plain";
    response.writeHead(body ? 200 : 404, { "content-type": type, ...headers });
    response.end(body ?? "Not found");
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${base}`,
    requests,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
