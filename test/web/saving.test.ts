/** Saving programs from several tabs, against a store in memory whose writes end when a test says so. */
import { signal } from "@preact/signals";
import fc from "fast-check";
import { expect, test } from "vitest";
import { editBetween } from "../../web/components/text-edit.ts";
import { newProgram, Programs } from "../../web/store/programs.ts";
import { keyFor, keyOf } from "../../web/store/records.ts";
import { SavedPrograms } from "../../web/store/saving/saved-programs.ts";

function openTab(disk, program) {
  const waiting = [];
  const records = signal(new Map(disk));
  const transaction = {
    get: async (kind, name) => disk.get(keyFor(kind, name)),
    put: (record) => disk.set(keyOf(record), record),
    remove: (record) => disk.delete(keyOf(record)),
  };
  const change = (_, work) => new Promise((resolve) => waiting.push({ work, resolve }));
  const saved = new SavedPrograms({ records, change }, (_, copy) => {
    programs.current.value = copy;
  });
  const programs = new Programs(saved, program);

  function hear() {
    records.value = new Map(disk);
  }

  async function write() {
    const { work, resolve } = waiting.shift() ?? {};
    if (work) {
      const result = await work(transaction);
      hear();
      resolve({ result });
      await new Promise(setImmediate);
    }
  }

  return { programs, hear, write, waiting };
}

test("however two tabs type, write and hear of each other, every word that was typed is kept", () => {
  const step = fc.tuple(fc.nat(1), fc.constantFrom("type", "type", "write", "hear"));
  return fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 30 }), async (steps) => {
      const program = newProgram({ language: "sql" });
      const disk = new Map([[keyOf(program), program]]);
      const tabs = [openTab(disk, program), openTab(disk, program)];
      const typed = [];
      for (const [which, action] of steps) {
        const { programs } = tabs[which];
        if (action === "type") {
          typed.push(`w${typed.length}`);
          programs.edit({ sql: `${programs.current.value.sql} ${typed.at(-1)}` });
        } else {
          await tabs[which][action]();
        }
      }
      for (const tab of tabs) {
        while (tab.waiting.length > 0) {
          await tab.write();
        }
      }
      const stored = [...disk.values()].flatMap(({ sql = "" }) => sql.split(" "));
      expect(stored).toEqual(expect.arrayContaining(typed));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("typing keeps no versions, overwriting keeps one, and deleting keeps the last", async () => {
  const tab = openTab(new Map(), newProgram({ language: "sql" }));
  const { saved, current } = tab.programs;
  const versions = () => saved.versionsOf(current.value.id).map(({ program }) => program.sql);
  for (const sql of ["SELECT 1", "SELECT 12", "SELECT 1", "VALUES 2"]) {
    tab.programs.edit({ sql });
    await tab.write();
  }
  expect(versions()).toEqual(["SELECT 1"]);
  saved.save(current.value, "delete");
  await tab.write();
  expect(versions()).toEqual(["VALUES 2", "SELECT 1"]);
  expect(saved.deleted.value).toHaveLength(1);
  saved.erase(current.value);
  await tab.write();
  expect(saved.deleted.value).toEqual([]);
});

test("the edit between two texts turns one into the other, and parts no character", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "b", "😀", "😁", "🈀") });
  fc.assert(
    fc.property(text, text, (before, after) => {
      const edit = editBetween(before, after);
      expect(before.slice(0, edit.start) + edit.text + before.slice(edit.end)).toBe(after);
      expect(edit.text.isWellFormed()).toBe(true);
    }),
    { seed: 1 },
  );
});
