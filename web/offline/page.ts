/** A page's part in working offline. Without a build or a secure context, it has none. */
import { cacheName, VERSION_META } from "./manifest.ts";

const version = document.querySelector<HTMLMetaElement>(`meta[name="${VERSION_META}"]`)?.content;

/** Lets the first result have the network to itself. */
const INSTALL_AFTER_MILLISECONDS = 1500;

/** While this page is open, the service worker keeps its version's files and serves it those. */
export function holdVersion(siteUrl: string): void {
  if (!version || !isSecureContext) {
    return;
  }
  // Both of these fail only where storage is denied, and there nothing is cached.
  try {
    const forever = () => new Promise(() => {});
    navigator.locks
      .request(cacheName(siteUrl, version), { mode: "shared" }, forever)
      .catch(() => {});
    navigator.serviceWorker.onmessage = ({ ports }) => ports[0]?.postMessage(version);
  } catch {}
}

async function install(siteUrl: string): Promise<void> {
  const registration = await navigator.serviceWorker?.register(`${siteUrl}service-worker.js`);
  await registration?.update();
}

/** Stores the whole site, so the playground alone calls this: a widget's reader needs little of it. */
export function keepOffline(siteUrl: string): void {
  holdVersion(siteUrl);
  if (version) {
    // Offline, or with storage full or denied, the page works as it would have anyway.
    setTimeout(() => install(siteUrl).catch(() => {}), INSTALL_AFTER_MILLISECONDS);
  }
}
