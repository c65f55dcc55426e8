/** A link's fragment: `#v1=` and a bundle in base64url, or `#example=` and an example's id. */
import { SashframeError } from "sashframe";
import type { Example } from "../../examples/index.ts";
import type { Language } from "../../runner/index.ts";
import { type Bundle, damaged, pack, tooNew, unpack } from "./bundle.ts";
import { parametersOf } from "./parameters.ts";

/** Tables go along while the fragment stays within this, which mail and chat mostly carry whole. */
export const SHORT_FRAGMENT_LENGTH = 32_000;

/** Firefox takes no URL over 1 MiB. */
const MAX_FRAGMENT_LENGTH = 1_000_000;

export type Destination =
  | { readonly kind: "bundle"; readonly bundle: Bundle }
  | { readonly kind: "example"; readonly example: Example; readonly language: Language };

function toBase64Url(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Mail may have wrapped the link, and the end of a sentence may have stuck to it. */
function fromBase64Url(text: string): Uint8Array<ArrayBuffer> {
  const digits = text.replace(/\s/g, "").match(/^[\w-]*/)?.[0] ?? "";
  try {
    const binary = atob(digits.replaceAll("-", "+").replaceAll("_", "/"));
    return Uint8Array.from(binary, (character) => character.charCodeAt(0));
  } catch {
    throw damaged("link");
  }
}

export function exampleFragment(example: Example, language: Language): string {
  return `#example=${example.id}${language === "sql" ? "&language=sql" : ""}`;
}

/** Gives nothing if the fragment would be longer than `maxLength`. */
export async function bundleFragment(
  bundle: Bundle,
  maxLength = MAX_FRAGMENT_LENGTH,
): Promise<string | undefined> {
  const prefix = "#v1=";
  const packed = await pack(bundle, "link");
  if (!packed || prefix.length + (packed.size * 4) / 3 > maxLength) {
    return undefined;
  }
  return prefix + toBase64Url(new Uint8Array(await packed.arrayBuffer()));
}

export async function readFragment(fragment: string): Promise<Destination> {
  const parameters = parametersOf(fragment);
  const packed = parameters.get("v1");
  if (packed !== null) {
    return { kind: "bundle", bundle: await unpack(fromBase64Url(packed), "link") };
  }
  const id = parameters.get("example");
  if (id === null) {
    throw /^#v[1-9]\d*=/.test(fragment) ? tooNew("link") : damaged("link");
  }
  // Most widgets bring their own program, and so need not download the examples.
  const { findExample } = await import("../../examples/index.ts");
  const example = findExample(id);
  if (!example) {
    const message =
      "This link names an example that is not here. It may be cut off, or come from a newer Sashframe.";
    throw new SashframeError("INVALID_ARGUMENT", message);
  }
  const language = parameters.get("language") === "sql" ? "sql" : "typescript";
  return { kind: "example", example, language };
}
