/** Writes what is derived from the source: docs/functions.md, docs/spellings.md, and the worker's index of families. */

import { writeFileSync } from "node:fs";
import { familyIndex } from "./family-index.ts";
import { functionReference } from "./function-reference.ts";
import { spellingReference } from "./spelling-reference.ts";

writeFileSync(new URL("../docs/functions.md", import.meta.url), functionReference());
writeFileSync(
  new URL("../src/engine/scalar/family-index.ts", import.meta.url),
  await familyIndex(),
);
writeFileSync(new URL("../docs/spellings.md", import.meta.url), spellingReference());
