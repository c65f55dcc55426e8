/** The scalar functions and operators. */
import type { ScalarDefinition } from "../definition.ts";
import { arithmeticDefinitions } from "./arithmetic.ts";
import { collectionDefinitions } from "./collections.ts";
import { conditionDefinitions } from "./conditions.ts";
import { lambdaDefinitions } from "./lambdas.ts";
import { mathsDefinitions } from "./maths.ts";
import { stringDefinitions } from "./strings.ts";
import { datetimeDefinitions } from "./time/definitions.ts";

export { bindCase } from "./conditions.ts";
export { bindItem } from "./items.ts";
export { VOLATILE_FUNCTIONS } from "./volatile.ts";

export const scalarDefinitions: readonly ScalarDefinition[] = [
  ...arithmeticDefinitions,
  ...conditionDefinitions,
  ...mathsDefinitions,
  ...stringDefinitions,
  ...datetimeDefinitions,
  ...collectionDefinitions,
  ...lambdaDefinitions,
];
