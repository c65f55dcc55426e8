/** The function that fails on purpose. */
import type { Implementations } from "../node.ts";
import { byValue, invalidValue } from "../strict.ts";

export const errorFunctions = {
  raise_error: byValue((message: string) => {
    throw invalidValue(message);
  }),
} satisfies Implementations;
