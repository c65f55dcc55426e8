/** Folders, several files, zips and files too large to keep. The tests share a page, and so run in this order. */
import {
  appendFileSync,
  mkdirSync,
  mkdtempSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { zipSync } from "fflate";
import { parquetWriteBuffer } from "hyparquet-writer";
import { afterAll, expect, test } from "vitest";
import { eventually, usePlayground } from "./playground.ts";

const app = usePlayground();
const root = mkdtempSync(join(tmpdir(), "sashframe-"));
afterAll(() => rmSync(root, { recursive: true }));

function write(path, content) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), content);
  return join(root, path);
}

const parquetOf = (data) =>
  Buffer.from(
    parquetWriteBuffer({ columnData: [{ name: "v", type: "INT32", data }], rowGroupSize: 2 }),
  );

/** As the system does it, which is the only way to drop a folder. */
async function drop(...files) {
  const devTools = await app.page.context().newCDPSession(app.page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await devTools.send("Input.dispatchDragEvent", { type, x: 700, y: 400, data });
  }
}

const SALES = [
  ["1", "2023", "North"],
  ["2", "2024", "South"],
];

test("a dropped folder is one table with its partitions, and is still there after a reload", async () => {
  await app.visit();
  write("sales/_SUCCESS", "");
  write("sales/year=2023/region=North/part-0.parquet", parquetOf([1]));
  write("sales/year=2024/region=South/part-0.parquet", parquetOf([2]));
  await drop(join(root, "sales"));
  await app.shows(SALES);
  await app.page.getByText("From 2 files.").waitFor();
  await app.saved();
  await app.reload();
  await app.run("SELECT * FROM sales", "SQL");
  await app.shows(SALES);
});

test("a folder can be picked too", async () => {
  await app.tab("Data");
  const choosing = app.page.waitForEvent("filechooser");
  await app.button("Folder").click();
  await (await choosing).setFiles(join(root, "sales"));
  await app.button("sales_2 2 rows").waitFor();
});

test("files with the same columns are one table, which can be taken apart", async () => {
  await drop(
    write("visits-feb.csv", "n,shop\n2,Rome\n"),
    write("visits-jan.csv", "shop,n\nOslo,1.5\n"),
  );
  await app.shows([
    ["2.0", "Rome"],
    ["1.5", "Oslo"],
  ]);
  await app.button("Keep them apart").click();
  await app.button("visits_jan 1 row").waitFor();
  await app.button("visits_feb 1 row").waitFor();
  expect(await app.button("visits 2 rows").count()).toBe(0);
});

test("files with other columns are a table each, unless they are asked to be one", async () => {
  await drop(write("people.csv", "id,name\n1,Ada\n"), write("pets.csv", "id,kind\n2,cat\n"));
  await app.button("people 1 row").waitFor();
  await app.button("Make one table").click();
  await app.button("files 2 rows").waitFor();
  await app.button("Options").click();
  await app.type("Column of file names", "source");
  await app.page.getByRole("columnheader", { name: /source/ }).waitFor();
  await app.button("Apply").click();
  await app.shows([
    ["1", "Ada", "NULL", "people.csv"],
    ["2", "NULL", "cat", "pets.csv"],
  ]);
  expect(await app.button("people 1 row").count()).toBe(0);
});

test("a zip of several tables asks which, by name", async () => {
  const archive = zipSync({ "a.csv": Buffer.from("n\n1\n"), "in/b.csv": Buffer.from("n\n2\n3\n") });
  await drop(write("export.zip", archive));
  expect(await app.alert()).toMatch(/a\.csv, in\/b\.csv/);
  await app.field("File").selectOption("in/b.csv");
  await app.page.getByText("CSV, 2 rows").waitFor();
  await app.button("Add table").click();
  await app.shows([["2"], ["3"]]);
});

test("a table that is too large to keep says so, works, and is left out of a link", async () => {
  // Nothing refers to the gap before the footer, which takes up no room on most disks.
  const small = parquetOf([5, 6, 7, 8]);
  const footerStart = small.length - 8 - small.readUInt32LE(small.length - 8);
  const path = write("huge.parquet", small.subarray(0, footerStart));
  truncateSync(path, 3_000_000_000);
  appendFileSync(path, small.subarray(footerStart));
  await drop(path);
  await app.page.getByText("The table huge is too large to keep across a reload.").waitFor();
  await eventually(() => app.code()).toContain("LIMIT 1000");
  await app.run("SELECT sum(v) FROM huge WHERE v > 6", "SQL");
  await app.shows([["15"]]);
  await app.button("Share").click();
  await app.page.getByText("This leaves out huge").waitFor();
  await app.saved();
  await app.reload();
  await app.tab("Data");
  await app.button("export 2 rows").waitFor();
  expect(await app.button(/^huge/).count()).toBe(0);
});

test("a program in the sandbox reads a URL by ranges, for the page's own queries too", async () => {
  const file = parquetOf(Array.from({ length: 4000 }, (_, row) => row));
  const asked = [];
  await app.page.route("**/rows.parquet", (route) => {
    const [start, last] = route.request().headers().range.match(/\d+/g).map(Number);
    const body = file.subarray(start, last + 1);
    const headers = {
      "content-range": `bytes ${start}-${start + body.length - 1}/${file.length}`,
      etag: '"1"',
    };
    asked.push(start);
    return route.fulfill({ status: 206, headers, body });
  });
  await app.run(`import { createSession } from "sashframe";
const session = await createSession();
await (await session.read.parquet("rows.parquet", { lazy: true })).filter("v = 77").show();`);
  await app.shows([["77"]]);
  expect(asked.length).toBeGreaterThan(2);
});
