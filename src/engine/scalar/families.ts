/** The implementations of the scalar functions, in families that load when a query first calls one. */
import { FAMILY_OF } from "./family-index.ts";
import { arithmeticFunctions } from "./functions/arithmetic.ts";
import { comparisonFunctions } from "./functions/comparison.ts";
import { logicFunctions } from "./functions/logic.ts";
import type { Implementation, Implementations } from "./node.ts";

/** The operators, which nearly every query uses and which are therefore always at hand. */
export const CORE: Implementations = {
  ...arithmeticFunctions,
  ...comparisonFunctions,
  ...logicFunctions,
};

export const FAMILIES = {
  maths: async () => (await import("./functions/maths.ts")).mathsFunctions,
  errors: async () => (await import("./functions/errors.ts")).errorFunctions,
  random: async () => (await import("./functions/random.ts")).randomFunctions,

  time: async () => (await import("./time/index.ts")).timeFunctions,

  strings: async () => (await import("./text/strings.ts")).stringFunctions,
  letters: async () => (await import("./text/letters.ts")).letterFunctions,
  textCasts: async () => (await import("./text/casts.ts")).textCastFunctions,
  similarity: async () => (await import("./text/similarity.ts")).similarityFunctions,
  concat: async () => (await import("./text/concat.ts")).concatFunctions,
  like: async () => (await import("./text/like.ts")).likeFunctions,
  regex: async () => (await import("./regex/functions.ts")).regexFunctions,

  formats: async () => (await import("./formats/functions.ts")).formatFunctions,
  urls: async () => (await import("./formats/urls.ts")).urlFunctions,
  digests: async () => (await import("./formats/digests.ts")).digestFunctions,
  hashes: async () => (await import("./functions/hashes.ts")).hashFunctions,
  json: async () => (await import("./json/functions.ts")).jsonFunctions,

  combine: async () => (await import("./collections/combine.ts")).combineFunctions,
  maps: async () => (await import("./collections/maps.ts")).mapFunctions,
  access: async () => (await import("./collections/access.ts")).accessFunctions,
  build: async () => (await import("./collections/build.ts")).buildFunctions,
  rearrange: async () => (await import("./collections/rearrange.ts")).rearrangeFunctions,
  lambdas: async () => (await import("./collections/lambdas.ts")).lambdaFunctions,
} satisfies Record<string, () => Promise<Implementations>>;

export type Family = keyof typeof FAMILIES;

const loaded = new Map(Object.entries(CORE));

/** Makes `implementationOf` ready for each of these functions. */
export async function loadFunctions(names: Iterable<string>): Promise<void> {
  const missing = [...names].filter((name) => !loaded.has(name) && Object.hasOwn(FAMILY_OF, name));
  const families = new Set(missing.map((name) => FAMILY_OF[name]));
  for (const family of await Promise.all([...families].map((name) => FAMILIES[name]()))) {
    for (const [name, implementation] of Object.entries(family)) {
      loaded.set(name, implementation);
    }
  }
}

export function implementationOf(name: string): Implementation {
  const implementation = loaded.get(name);
  if (!implementation) {
    throw new Error(
      `the function ${name} has no implementation, or family-index.ts is out of date`,
    );
  }
  return implementation;
}
