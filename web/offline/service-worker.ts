/**
 * Keeps each deployment whole in a cache of its own. A page comes from the network where there is
 * one, and whatever that page then asks for comes from the cache of the page's own version.
 */
import { cacheName, type Manifest, type SiteFile } from "./manifest.ts";

interface WorkerEvent extends Event {
  readonly request: Request;
  readonly clientId: string;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

interface Client {
  readonly url: string;
  postMessage(message: unknown, transfer: Transferable[]): void;
}

/** The parts of a service worker's scope that are used here. The DOM's types lack them. */
declare const self: {
  readonly registration: { readonly scope: string };
  readonly clients: { claim(): Promise<void>; get(id: string): Promise<Client | undefined> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

/** scripts/site/offline-plugin.ts fills this in. */
declare const MANIFEST: Manifest;

/** A network or a page that is slower than this to answer counts as absent. */
const PATIENCE_MILLISECONDS = 3000;

const { version, files } = MANIFEST;
const siteUrl = self.registration.scope;
const ownCache = cacheName(siteUrl, version);
const cachePrefix = cacheName(siteUrl, "");
const paths = new Set(files.map(({ path }) => path));

/** A file in assets/ is named by its content, so any version's copy is the right one. */
function isImmutable(path: string): boolean {
  return path.startsWith("assets/");
}

/** Which of the site's pages a URL is, if any. */
function pageAt(url: string): string | undefined {
  const path = url.slice(siteUrl.length).replace(/(index\.html)?([?#].*)?$/, "");
  return url.startsWith(siteUrl) && paths.has(path) ? path : undefined;
}

function inTime<Value>(work: Promise<Value>): Promise<Value | undefined> {
  const timeout = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS));
  return Promise.race([work, timeout]).catch(() => undefined);
}

function findCached(path: string, name?: string): Promise<Response | undefined> {
  return caches.match(siteUrl + path, { cacheName: name, ignoreVary: true });
}

/** Rejects unless the host gives this very version of the file, as midway through an upload. */
async function download({ path, integrity }: SiteFile): Promise<Response> {
  const response = await fetch(siteUrl + path, { integrity, cache: "no-cache" });
  const body = await response.blob();
  if (!response.ok || (!integrity && !(await body.text()).includes(version))) {
    throw new Error(`${siteUrl}${path} is missing, or belongs to another deployment.`);
  }
  // A fresh response bears no trace of a redirect, with which a browser would refuse it as a page.
  return new Response(body, { headers: response.headers });
}

async function install(): Promise<void> {
  const cache = await caches.open(ownCache);
  await Promise.all(
    files.map(async (file) => {
      const known = await findCached(file.path, isImmutable(file.path) ? undefined : ownCache);
      await cache.put(siteUrl + file.path, known ?? (await download(file)));
    }),
  );
  await self.skipWaiting();
}

/** Caches are listed oldest first, and one after ours may be an installation under way. */
async function deleteUnusedCaches(): Promise<void> {
  const names = await caches.keys();
  // Each open page holds a lock with the name of its version's cache.
  const { held = [] } = await navigator.locks.query();
  const inUse = held.map(({ name }) => name);
  const older = names.slice(0, Math.max(names.indexOf(ownCache), 0));
  const unused = older.filter((name) => name.startsWith(cachePrefix) && !inUse.includes(name));
  await Promise.all(unused.map((name) => caches.delete(name)));
}

async function answerWithPage(request: Request, path: string): Promise<Response> {
  // The browser's own cache could give a page whose files the host no longer has.
  const fetching = fetch(request, { cache: "no-cache" });
  const fresh = await inTime(fetching);
  return fresh && fresh.status < 400 ? fresh : ((await findCached(path, ownCache)) ?? fetching);
}

/** A service worker forgets all between requests, so it asks each time. */
async function versionOf(clientId: string): Promise<string | undefined> {
  const client = await self.clients.get(clientId);
  if (!client || pageAt(client.url) === undefined) {
    return undefined;
  }
  const { port1, port2 } = new MessageChannel();
  client.postMessage("version", [port2]);
  return inTime(
    new Promise((resolve) => {
      port1.onmessage = (event) => resolve(event.data);
    }),
  );
}

async function answerWithFile({ request, clientId }: WorkerEvent, path: string): Promise<Response> {
  if (isImmutable(path)) {
    return (await findCached(path)) ?? fetch(request);
  }
  const wanted = await versionOf(clientId);
  const cached = wanted ? await findCached(path, cacheName(siteUrl, wanted)) : undefined;
  const fallBack = async () => (await findCached(path, ownCache)) ?? Response.error();
  return cached ?? fetch(request).catch(fallBack);
}

function handleFetch(event: WorkerEvent): void {
  const { url, method, mode } = event.request;
  if (method !== "GET" || !url.startsWith(siteUrl)) {
    return;
  }
  const path = url.slice(siteUrl.length).replace(/#.*/, "");
  const page = pageAt(url);
  if (mode === "navigate" && page !== undefined) {
    event.respondWith(answerWithPage(event.request, page));
    event.waitUntil(deleteUnusedCaches());
  } else if (paths.has(path) || isImmutable(path)) {
    event.respondWith(answerWithFile(event, path));
  }
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => {
  event.waitUntil(self.clients.claim().then(deleteUnusedCaches));
});
self.addEventListener("fetch", handleFetch);
