import { typescriptFor } from "../builder/operator.ts";
import type { Bundle } from "./format/bundle.ts";

/** A widget has no window builder, so there a form becomes the code that it stands for. */
export function asCode(bundle: Bundle): Bundle {
  const { form, ...rest } = bundle;
  return form ? { ...rest, language: "typescript", code: typescriptFor(form) } : bundle;
}
