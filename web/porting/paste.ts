/** Says so when PySpark or Scala is pasted into the editor. */

import { manualUrl } from "../manual/address.ts";
import { notify } from "../store/notices.ts";
import { foreignLanguageOf, foreignNotice } from "./recognise.ts";

export function noteForeignPaste(text: string): void {
  const language = foreignLanguageOf(text);
  if (language) {
    const run = () => open(manualUrl("porting.html"), "_blank", "noopener");
    notify({ tone: "info", text: foreignNotice(language), action: { label: "See how", run } });
  }
}
