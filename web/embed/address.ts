/** Works out what a widget shows from an iframe's own address. */
import { asCode } from "../share/as-code.ts";
import { readFragment } from "../share/format/link.ts";
import { parametersOf } from "../share/format/parameters.ts";
import type { Attributes } from "./protocol.ts";
import { type Setup, setUp } from "./setup.ts";

/** The fragment is a link's, and may go on with attributes, such as `&readonly`. */
export async function setUpFromAddress(fragment: string): Promise<Setup> {
  const attributes: Attributes = Object.fromEntries(parametersOf(fragment));
  const destination = await readFragment(fragment);
  if (destination.kind === "bundle") {
    return setUp(asCode(destination.bundle), attributes);
  }
  const { example, language } = destination;
  const { title, inspect } = example;
  const bundle = { title, language, code: example[language], view: { inspect }, tables: [] };
  return setUp(bundle, attributes);
}
