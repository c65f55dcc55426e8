/** Short ways to read a file and look at the result. */
import { expect } from "vitest";
import { session } from "../support/session.ts";

export function file(content) {
  return new Blob([content]);
}

/** A frame's types as DDL, and its rows as arrays. */
export async function contentOf(frame) {
  const rows = await frame.collect();
  const types = frame.dtypes.map(([name, type]) => `${name} ${type}`).join(", ");
  return { types, rows: rows.map((row) => frame.columns.map((name) => row[name])) };
}

export async function read(content, options = {}) {
  return contentOf(await session.read.auto(file(content), options));
}

/** As `read`, with the notes. It also checks that the options in the report give the same table. */
export async function reading(content, options = {}) {
  const frame = await session.read.auto(file(content), options);
  const table = await contentOf(frame);
  const { format, options: chosen, noteDetails: notes } = frame.report;
  expect(await contentOf(await session.read[format](file(content), chosen))).toEqual(table);
  return { ...table, notes, warnings: notes.filter(({ isWarning }) => isWarning) };
}

/** The type and values of the second column of a file whose first numbers the rows. */
export async function column(cells, options = {}) {
  const sep = options.sep ?? ";";
  const lines = cells.map((cell, row) => `${row}${sep}${cell}\n`);
  const frame = await session.read.csv(file(`row${sep}x\n${lines.join("")}`), options);
  return [frame.dtypes[1][1], ...(await frame.collect()).map((row) => row.x)];
}

export async function failure(promise) {
  return promise.then(
    () => Promise.reject(new Error("expected an error")),
    (error) => error,
  );
}

export function textOf(bytes) {
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
}

/** For calling src/io directly. */
export const idleTask = { checkpoint: async () => undefined, report: () => undefined };
