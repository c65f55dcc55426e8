/** Writes what is derived from the functions: docs/functions.md, and the worker's index of families. */
import { writeFileSync } from "node:fs";
import { familyIndex } from "./family-index.ts";
import { functionReference } from "./function-reference.ts";

writeFileSync(new URL("../docs/functions.md", import.meta.url), functionReference());
writeFileSync(
  new URL("../src/engine/scalar/family-index.ts", import.meta.url),
  await familyIndex(),
);
