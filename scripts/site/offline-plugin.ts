/** Once the site is written, gives it a version and a service worker that lists its files. */
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import type { Plugin } from "vite";
import { MANUAL_FOLDER } from "../../web/manual/address.ts";
import { type Manifest, type SiteFile, VERSION_META } from "../../web/offline/manifest.ts";
import { rewrite } from "../rewrite.ts";
import { classicScript } from "./classic-script.ts";

const SERVICE_WORKER = "service-worker.js";
const PAGE = /index\.html$/;
const STAMP = new RegExp(`(<meta name="${VERSION_META}"[^>]*>)?</head>`);

function digest(content: string | Buffer, encoding: "base64" | "hex"): string {
  return createHash("sha256").update(content).digest(encoding);
}

/** The manual is large and is read a page at a time, so it is left to the network. */
export function storedPaths(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => path !== SERVICE_WORKER && statSync(join(folder, path)).isFile())
    .map((path) => path.replaceAll(sep, "/"))
    .filter((path) => !path.startsWith(MANUAL_FOLDER))
    .sort();
}

export async function addServiceWorker(folder: string): Promise<void> {
  const paths = storedPaths(folder);
  const digests = paths.map((path) => digest(readFileSync(join(folder, path)), "base64"));
  const version = digest(JSON.stringify([paths, digests]), "hex").slice(0, 16);

  for (const page of paths.filter((path) => PAGE.test(path))) {
    const html = readFileSync(join(folder, page), "utf8");
    const stamp = `<meta name="${VERSION_META}" content="${version}"></head>`;
    writeFileSync(join(folder, page), rewrite(html, STAMP, stamp, page));
  }
  const files = paths.map(
    (path, index): SiteFile =>
      PAGE.test(path)
        ? { path: path.replace(PAGE, "") }
        : { path, integrity: `sha256-${digests[index]}` },
  );
  const manifest: Manifest = { version, files };
  const define = { MANIFEST: JSON.stringify(manifest) };
  const code = await classicScript("offline/service-worker.ts", define);
  writeFileSync(join(folder, SERVICE_WORKER), code);
}

export function offlinePlugin(): Plugin {
  return {
    name: "sashframe:offline",
    writeBundle: ({ dir }) => addServiceWorker(dir as string),
  };
}
