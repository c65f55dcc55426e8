import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { session } from "../support/session.ts";
import { checkForeignFile } from "./foreign-files.ts";

const folder = fileURLToPath(new URL("fixtures/", import.meta.url));

describe("files that other tools wrote", () => {
  it.each(readdirSync(folder))("%s holds the values that went in", (name) =>
    checkForeignFile(folder + name),
  );

  it.each(["pyarrow-snappy.parquet", "pyarrow-lz4.feather"])(
    "%s notes each type that changed",
    async (name) => {
      const { notes } = (await session.read.auto(folder + name)).report;
      expect(notes.map((note) => note.split("`")[1])).toEqual(
        expect.arrayContaining(["nanos", "time", "binary", "huge"]),
      );
    },
  );
});
