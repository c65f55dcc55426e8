import { describe, expect, it } from "vitest";
import { session } from "../support/session.ts";
import { failure, file, read } from "./reading.ts";

async function notesOn(content, options) {
  return (await session.read.auto(file(content), options)).report.noteDetails;
}

describe("a note", () => {
  it.each([
    ["Report\n\na,b\n1,2\n3,4\n", { kind: "titleRows", option: "skipRows", line: 3 }],
    ["header,b\n01,2\n34,5\n", { kind: "keptAsText", option: "schema", column: "header", line: 2 }],
    ["1,x\n2,y\n", { kind: "header", option: "header", alternative: { header: true } }],
    ["k,n\na,1\nb,2\nTotal,3\n", { kind: "rowsLeftOut", option: "skipFooter", isWarning: true }],
    ['{"data": [{"a": 1}]}', { kind: "rowsFound", option: "rowsAt" }],
  ])("on %j has a kind and fields, and only its advice names the option", async (text, fields) => {
    const { report } = await session.read.auto(file(text));
    expect(report.noteDetails).toMatchObject([fields]);
    const [note] = report.noteDetails;
    expect(report.notes).toEqual([`${note.text} ${note.advice}`]);
    expect(note.advice).toContain(`\`${note.option}`);
    expect(note.text).not.toMatch(/\b(pass|option)\b/i);
  });

  it("is no warning for quoting a warning's words", async () => {
    const frame = await session.read.csv(file("n\n1\n2\nand was left out. Pass\n"));
    expect([frame.report.notes.length, frame.warnings]).toEqual([1, []]);
  });
});

it("an error gives its problem apart from its advice", async () => {
  const error = await failure(read("day\n01/02/2024\n"));
  expect(error.problem).toMatch(/no other value settles it\.$/);
  expect(error.message).toContain(`${error.problem} Pass \`dateOrder`);
});

describe("times finer than microseconds", () => {
  const fine = "2024-01-31T10:00:00.123456900";
  const padded = "2024-01-31T10:00:00.123456000";

  it.each([
    ["CSV", `t\n${fine}\n`, {}],
    ["the end of a long CSV", `t\n${`${padded}\n`.repeat(20_000)}${fine}Z\n`, {}],
    ["a declared column", `t\n${fine}\n`, { schema: "t timestamp" }],
    ["a pattern", `t\n${fine}\n`, { timestampFormat: "yyyy-MM-dd'T'HH:mm:ss.SSSSSSSSS" }],
    ["JSON", `[{"t": "${fine}"}]`, {}],
  ])("leave a note in %s", async (_, text, options) => {
    expect(await notesOn(text, options)).toMatchObject([{ kind: "valuesChanged", column: "t" }]);
  });

  it("leave none where only zeros are dropped", async () => {
    expect(await notesOn(`t\n${padded}\n`)).toEqual([]);
  });
});
