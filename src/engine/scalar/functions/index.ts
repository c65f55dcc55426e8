/** Every scalar function's implementation, by the name that the binder gives its calls. */
import { accessFunctions } from "../collections/access.ts";
import { buildFunctions } from "../collections/build.ts";
import { lambdaFunctions } from "../collections/lambdas.ts";
import { rearrangeFunctions } from "../collections/rearrange.ts";
import type { Implementation } from "../node.ts";
import { concatFunctions } from "../text/concat.ts";
import { likeFunctions } from "../text/like.ts";
import { regexFunctions } from "../text/regex.ts";
import { stringFunctions } from "../text/strings.ts";
import { arithmeticFunctions } from "./arithmetic.ts";
import { comparisonFunctions } from "./comparison.ts";
import { dateFunctions } from "./dates.ts";
import { logicFunctions } from "./logic.ts";
import { mathsFunctions } from "./maths.ts";
import { randomFunctions } from "./random.ts";
import { timestampFunctions } from "./timestamps.ts";

export const implementations: ReadonlyMap<string, Implementation> = new Map(
  [
    arithmeticFunctions,
    comparisonFunctions,
    logicFunctions,
    mathsFunctions,
    randomFunctions,
    dateFunctions,
    timestampFunctions,
    stringFunctions,
    concatFunctions,
    likeFunctions,
    regexFunctions,
    accessFunctions,
    buildFunctions,
    rearrangeFunctions,
    lambdaFunctions,
  ].flatMap((family) => Object.entries(family)),
);
