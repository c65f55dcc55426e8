/** The family of functions on dates and times, which share their kernels. */

import type { Implementations } from "../node.ts";
import { timeArithmeticFunctions } from "./arithmetic.ts";
import { bucketFunctions } from "./buckets.ts";
import { dateFunctions } from "./dates.ts";
import { makingFunctions } from "./making.ts";
import { timeTextFunctions } from "./text.ts";
import { timestampFunctions } from "./timestamps.ts";
import { zoneFunctions } from "./zones.ts";

export const timeFunctions: Implementations = {
  ...dateFunctions,
  ...timestampFunctions,
  ...timeArithmeticFunctions,
  ...timeTextFunctions,
  ...makingFunctions,
  ...zoneFunctions,
  ...bucketFunctions,
};
