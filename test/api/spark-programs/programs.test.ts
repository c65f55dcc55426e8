import { describe, expect, it, vi } from "vitest";
import answers from "./answers.json";
import { printers, programs } from "./programs.ts";

const CODES = {
  "UNRESOLVED_COLUMN.WITH_SUGGESTION": "UNKNOWN_COLUMN",
  AMBIGUOUS_REFERENCE: "AMBIGUOUS_COLUMN",
  CAST_INVALID_INPUT: "INVALID_CAST",
  MISSING_GROUP_BY: "INVALID_GROUPING",
  NUM_COLUMNS_MISMATCH: "INVALID_ARGUMENT",
  ASSIGNMENT_ARITY_MISMATCH: "INVALID_ARGUMENT",
  WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE: "INVALID_WINDOW",
};

async function linesPrintedBy(action) {
  const log = vi.spyOn(console, "log").mockImplementation(() => undefined);
  try {
    await action();
    return log.mock.calls.join("\n").split("\n");
  } finally {
    log.mockRestore();
  }
}

describe(`programs give the answers of Spark ${answers.spark}`, () => {
  const recorded = Object.entries(answers.programs);

  it("has a recording of every program", () => {
    expect(Object.keys(programs)).toEqual(Object.keys(answers.programs));
  });

  it.each(recorded.filter(([, answer]) => !answer.error))("%s", async (name, answer) => {
    const frame = await programs[name]();
    const inOrder = (lines) => (name.startsWith("sorted:") ? lines : lines.toSorted());
    expect(frame.dtypes).toEqual(answer.dtypes);
    expect(inOrder(await linesPrintedBy(() => frame.show(99, false)))).toEqual(
      inOrder(answer.lines),
    );
  });

  it.each(recorded.filter(([, answer]) => answer.error))("refuses %s", async (name, answer) => {
    const run = async () => programs[name]().collect();
    await expect(run()).rejects.toMatchObject({ code: CODES[answer.error] });
  });

  it.each(Object.entries(answers.printed))("%s prints as Spark does", async (name, lines) => {
    expect(await linesPrintedBy(printers[name])).toEqual(lines);
  });
});
