/** Every function: the common ones, and the rarer families that a page loads only when it needs them. */
import type { FunctionDefinition } from "./definition.ts";
import { commonDefinitions } from "./registry.ts";
import { arrayDefinitions } from "./scalar/rare/arrays.ts";
import { choiceDefinitions } from "./scalar/rare/choices.ts";
import { editingDefinitions } from "./scalar/rare/editing.ts";
import { encodingDefinitions } from "./scalar/rare/encodings.ts";
import { formatDefinitions } from "./scalar/rare/formats.ts";
import { jsonDefinitions } from "./scalar/rare/json.ts";
import { mapDefinitions } from "./scalar/rare/maps.ts";
import { numberDefinitions } from "./scalar/rare/numbers.ts";
import { pairDefinitions } from "./scalar/rare/pairs.ts";
import { patternDefinitions } from "./scalar/rare/patterns.ts";
import { structGeneratorDefinitions } from "./scalar/rare/structs.ts";
import { makingDefinitions } from "./scalar/time/making.ts";

export const rareDefinitions: readonly FunctionDefinition[] = [
  ...makingDefinitions,
  ...numberDefinitions,
  ...choiceDefinitions,
  ...editingDefinitions,
  ...patternDefinitions,
  ...formatDefinitions,
  ...arrayDefinitions,
  ...mapDefinitions,
  ...pairDefinitions,
  ...structGeneratorDefinitions,
  ...jsonDefinitions,
  ...encodingDefinitions,
];

export const functionDefinitions: readonly FunctionDefinition[] = [
  ...commonDefinitions,
  ...rareDefinitions,
];
