/**
 * Reads the runtime's chunks as text for the sandbox, which can load nothing by URL. Most are the
 * page's own chunks and come from the cache, so the library is downloaded once.
 */
import runtimeUrl from "virtual:sandbox-url";
import { DYNAMIC_IMPORT, STATIC_IMPORT } from "./imports.ts";

/** A chunk. In its source, `"sandbox:NAME"` stands for the URL that the sandbox gives the chunk NAME. */
export interface SandboxModule {
  readonly name: string;
  readonly source: string;
}

const RUNTIME = runtimeUrl.slice(runtimeUrl.lastIndexOf("/") + 1);

/** The sandbox may ask for these alone, since any other name could carry data to the server. */
const importable = new Set([RUNTIME]);
const loaded = new Map<string, Promise<SandboxModule[]>>();

async function read(name: string): Promise<SandboxModule[]> {
  // A built chunk's name changes with its content.
  const cache = import.meta.env.DEV ? "no-store" : "force-cache";
  const response = await fetch(new URL(name, runtimeUrl), { cache });
  if (!response.ok) {
    throw new Error(`A part of the page (${name}) could not be loaded. Reload the page.`);
  }
  const text = await response.text();
  for (const [, lazy] of text.matchAll(DYNAMIC_IMPORT)) {
    importable.add(lazy);
  }
  const imports = await Promise.all(
    [...text.matchAll(STATIC_IMPORT)].map((match) => load(match[2])),
  );
  const source = text
    .replace(STATIC_IMPORT, '$1"sandbox:$2"')
    .replace(DYNAMIC_IMPORT, 'globalThis.importLazily("$1")');
  return [...new Set(imports.flat()), { name, source }];
}

function load(name: string): Promise<SandboxModule[]> {
  const modules = loaded.get(name) ?? read(name);
  loaded.set(name, modules);
  modules.catch(() => loaded.delete(name));
  return modules;
}

/** The runtime, or a chunk that it imports lazily, after all that it imports. */
export async function sandboxModules(name = RUNTIME): Promise<SandboxModule[]> {
  if (!importable.has(name)) {
    throw new Error("The sandbox has no such module.");
  }
  return load(name);
}
