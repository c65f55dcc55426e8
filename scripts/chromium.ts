/** Finds Chromium, installs it where there is none, and starts it under Playwright. */
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"];
const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

export function findOnPath(names: readonly string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const paths = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  return paths.find((path) => existsSync(path));
}

function findChromium(): string | undefined {
  const chosen = process.env.CHROME_PATH;
  if (chosen && !existsSync(chosen)) {
    throw new Error(`CHROME_PATH is ${chosen}, where there is no file.`);
  }
  return chosen || findOnPath(NAMES) || [MAC_CHROME, chromium.executablePath()].find(existsSync);
}

function succeeds(command: string, ...args: string[]): boolean {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  return spawnSync(command, args, { stdio: "inherit", env }).status === 0;
}

/** Installs a Debian package, where that needs no password. */
export function installDebianPackage(name: string): boolean {
  const canInstall = process.getuid?.() === 0 && findOnPath(["apt-get"]) !== undefined;
  return (
    canInstall &&
    succeeds("apt-get", "update", "-qq") &&
    succeeds(
      "apt-get",
      "install",
      "-y",
      "-qq",
      "--no-install-recommends",
      name,
      "fonts-dejavu-core",
    )
  );
}

export function ensureChromium(): string {
  if (!findChromium() && !installDebianPackage("chromium")) {
    succeeds("npx", "playwright-core", "install", "chromium");
  }
  const path = findChromium();
  if (!path) {
    throw new Error("Chromium could not be installed. Install it, or Chrome, and set CHROME_PATH.");
  }
  return path;
}

export function launchBrowser(args: readonly string[] = []): Promise<Browser> {
  return chromium.launch({ executablePath: ensureChromium(), args: ["--disable-quic", ...args] });
}
