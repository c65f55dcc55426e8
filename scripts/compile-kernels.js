/**
 * Compiles each entry `asm/NAME.ts` to `build/NAME.wasm`, with its types in `build/NAME.d.ts` and its
 * bytes as base64 in `build/NAME-bytes.js`. Inlined bytes leave no URL for a bundler to break.
 */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const sources = join(root, "asm");
const output = join(root, "build");
const BYTES_DECLARATION = "declare const base64: string;\nexport default base64;\n";

/** A digest of the kernels and of this script, so that an unchanged build is skipped. */
function fingerprint() {
  const hash = createHash("sha256").update(readFileSync(fileURLToPath(import.meta.url)));
  const files = readdirSync(sources, { recursive: true }).filter((file) => file.endsWith(".ts"));
  for (const file of files.sort()) {
    hash.update(file).update(readFileSync(join(sources, file)));
  }
  return hash.digest("hex");
}

/** Compiles one entry. `simd: false` gives the scalar build that the benchmark compares against. */
export async function compileModule(entry, outFile, { simd }) {
  const { default: asc } = await import("assemblyscript/asc");
  const { error, stderr } = await asc.main([
    join("asm", entry),
    ...["--baseDir", root, "--outFile", outFile, "--bindings", "raw"],
    ...["--optimizeLevel", "3", "--shrinkLevel", "0", "--noAssert"],
    ...["--runtime", "stub", "--use", "abort="],
    ...[simd ? "--enable" : "--disable", "simd"],
  ]);
  if (error) {
    throw new Error(`asm/${entry} does not compile:\n${stderr}`);
  }
}

export default async function compileKernels() {
  const stamp = join(output, "kernels.stamp");
  const current = fingerprint();
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === current) {
    return;
  }
  mkdirSync(output, { recursive: true });
  for (const entry of readdirSync(sources).filter((file) => file.endsWith(".ts"))) {
    const name = basename(entry, ".ts");
    const binary = join(output, `${name}.wasm`);
    await compileModule(entry, binary, { simd: true });
    const base64 = readFileSync(binary, "base64");
    writeFileSync(join(output, `${name}-bytes.js`), `export default "${base64}";\n`);
    writeFileSync(join(output, `${name}-bytes.d.ts`), BYTES_DECLARATION);
  }
  writeFileSync(stamp, current);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  await compileKernels();
}
