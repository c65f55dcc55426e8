import { expect, test } from "vitest";
import { inDialogTerms } from "../../web/data/advice.ts";
import { session } from "../support/session.ts";

async function adviceOn(text: string): Promise<string> {
  const said = await session.read.csv(new Blob([text])).then(
    ({ report }) => report.notes.join("\n"),
    ({ message }) => message,
  );
  return inDialogTerms(said);
}

test.each([
  ["a,b\n1,2\n3,4,5\n6,7\n", "or set “Rows that do not fit” to read"],
  ["day\n01/02/2024\n", "settles it. Set “Dates”."],
  ["Report\n\na,b\n1,2\n3,4\n", "The option “Lines to skip” changes that."],
  ["header,b\n01,2\n34,5\n", /^`header` is text.* in “Column types”/],
])("the advice on %j names the dialog's field", async (text, advice) => {
  expect(await adviceOn(text)).toMatch(advice);
});
