/** Bundles a file of web/ by itself, as a classic script that imports nothing. */
import { fileURLToPath } from "node:url";
import { build, type Rolldown } from "vite";

export async function classicScript(
  path: string,
  define?: Record<string, string>,
): Promise<string> {
  const entry = fileURLToPath(new URL(`../../web/${path}`, import.meta.url));
  const [{ output }] = (await build({
    configFile: false,
    logLevel: "error",
    publicDir: false,
    define,
    build: { write: false, target: "es2022", lib: { entry, formats: ["iife"], name: "unused" } },
  })) as Rolldown.RolldownOutput[];
  return output[0].code;
}
