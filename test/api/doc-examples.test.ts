/** Every public name has a doc comment with an example, and every example runs. */
import { readdirSync, readFileSync } from "node:fs";
import * as sashframe from "sashframe";
import * as tooling from "sashframe/tooling";
import { transform } from "sucrase";
import { describe, expect, it, vi } from "vitest";
import { newSession } from "../support/session.ts";

const AsyncFunction = (async () => undefined).constructor;

function documentedIn(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".ts"));
  return files.flatMap((file) => {
    const source = readFileSync(`${folder}/${file}`, "utf8");
    const comments = source.matchAll(/@example\n((?:(?!\*\/)[\s\S])*)\*\/\n(.*)/g);
    return Array.from(comments, ([, example, declaration]) => ({
      file,
      name: declaration.match(/([\w$]+)\s*(?:[(<:={]|extends)/)?.[1],
      example: example.replace(/^ *\* ?/gm, ""),
    }));
  });
}

const documented = ["src/api", "src/plan", "src/tooling"].flatMap(documentedIn);

function membersOf(object) {
  const prototype = Object.getPrototypeOf(object);
  return prototype === Object.prototype
    ? []
    : [...Object.getOwnPropertyNames(prototype), ...membersOf(prototype)];
}

describe("doc comments", () => {
  it("give an example for every export and method", async () => {
    const session = await newSession();
    const frame = session.range(1);
    const objects = [
      session,
      session.read,
      frame,
      frame.write,
      frame.groupBy(),
      frame.$.id,
      sashframe.Window.orderBy("id"),
    ];
    const names = [...Object.keys(sashframe), ...objects.flatMap(membersOf)];
    const known = new Set([
      "constructor",
      "derive",
      "adopt",
      "applyTo",
      "expression",
      ...documented.map(({ name }) => name),
    ]);
    expect(names.filter((name) => !known.has(name))).toEqual([]);
  });

  it.each(documented)("run the example of $name in $file", async ({ example }) => {
    const session = await newSession();
    const scope = { ...sashframe, ...tooling, session, createSession: newSession };
    const { code } = transform(`{${example}}`, { transforms: ["typescript"] });
    const log = vi.spyOn(console, "log").mockImplementation(() => undefined);
    const run = new AsyncFunction(...Object.keys(scope), code);
    await expect(run(...Object.values(scope))).resolves.toBeUndefined();
    log.mockRestore();
    await session.close();
  });
});
