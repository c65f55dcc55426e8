/**
 * Compiles each entry `asm/NAME.ts` to `build/NAME.wasm`, with its types in `build/NAME.d.ts` and its
 * bytes as hex in `build/NAME-bytes.js`. Inlined bytes leave no URL for a bundler to break.
 * An entry `asm/families/NAME.ts` is compiled likewise, to work in the memory of `asm/kernels.ts`.
 */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const sources = join(root, "asm");
const output = join(root, "build");
const FAMILIES = "families";
const BYTES_DECLARATION = "declare const hex: string;\nexport default hex;\n";

/** A digest of an entry, of all that it imports and of this script, so that an unchanged one is skipped. */
function fingerprint(entry) {
  const hash = createHash("sha256").update(readFileSync(fileURLToPath(import.meta.url)));
  const files = new Set([join(sources, entry)]);
  for (const file of files) {
    const text = readFileSync(file, "utf8");
    hash.update(text);
    for (const [, imported] of text.matchAll(/"(\.\.?\/[^"]+)";/g)) {
      const path = join(dirname(file), imported);
      files.add(existsSync(`${path}.ts`) ? `${path}.ts` : join(path, "index.ts"));
    }
  }
  return hash.digest("hex");
}

/** Compiles one entry. `simd: false` gives the scalar build that the benchmark compares against. */
export async function compileModule(entry, outFile, { simd, sharesMemory = false }) {
  const { default: asc } = await import("assemblyscript/asc");
  const { error, stderr } = await asc.main([
    join("asm", entry),
    ...["--baseDir", root, "--outFile", outFile, "--bindings", "raw"],
    ...["--optimizeLevel", "3", "--shrinkLevel", "0", "--noAssert"],
    ...["--runtime", "stub", "--use", "abort="],
    ...[simd ? "--enable" : "--disable", "simd"],
    ...(sharesMemory ? ["--importMemory", "--noExportMemory"] : []),
  ]);
  if (error) {
    throw new Error(`asm/${entry} does not compile:\n${stderr}`);
  }
}

async function compileEntry(entry) {
  const name = basename(entry, ".ts");
  const stamp = join(output, `${name}.stamp`);
  const current = fingerprint(entry);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === current) {
    return;
  }
  const binary = join(output, `${name}.wasm`);
  await compileModule(entry, binary, { simd: true, sharesMemory: dirname(entry) === FAMILIES });
  const hex = readFileSync(binary, "hex");
  writeFileSync(join(output, `${name}-bytes.js`), `export default "${hex}";\n`);
  writeFileSync(join(output, `${name}-bytes.d.ts`), BYTES_DECLARATION);
  writeFileSync(stamp, current);
}

export default async function compileKernels() {
  mkdirSync(output, { recursive: true });
  for (const file of readdirSync(sources, { recursive: true })) {
    if (file.endsWith(".ts") && [".", FAMILIES].includes(dirname(file))) {
      await compileEntry(file);
    }
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  await compileKernels();
}
