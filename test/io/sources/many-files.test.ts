import { rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { session } from "../../support/session.ts";
import { contentOf, failure } from "../reading.ts";
import { folderOf, parquetOf } from "./folder.ts";

const named = (files) => Object.entries(files).map(([name, content]) => new File([content], name));
const zipOf = (files) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]),
    ),
  );
const kindsOf = ({ report }) => report.noteDetails.map(({ kind }) => kind);

describe("an array of sources", () => {
  it.each(["csv", "tsv", "json", "parquet", "arrow", "avro"])(
    "of %s is one table, with columns matched by name and widened",
    async (format) => {
      const queries = [
        "SELECT 1 AS n, 'a' AS s, true AS first",
        "SELECT 'b' AS S, 2.5D AS n, 7 AS last",
      ];
      const sources = await Promise.all(queries.map((query) => session.sql(query).write[format]()));
      const frame = await session.read[format](sources);
      expect(frame.columns).toEqual(["n", "s", "first", "last"]);
      expect(frame.dtypes[0]).toEqual(["n", "double"]);
      expect((await contentOf(frame)).rows).toEqual([
        [1, "a", true, null],
        [2.5, "b", null, 7],
      ]);
      expect(kindsOf(frame)).toEqual(["widened", "absentColumn", "absentColumn"]);
    },
  );

  it("widens decimals, dates, NULLs and the fields of structs", async () => {
    const sources = await Promise.all([
      parquetOf(
        "SELECT 1.5 AS m, DATE'2024-01-02' AS t, NULL AS v, array(named_struct('a', 1, 'b', 'x')) AS s",
      ),
      parquetOf(
        "SELECT 300 AS m, TIMESTAMP'2024-01-03 04:00:00' AS t, 'v' AS v, array(named_struct('c', true, 'a', 2L)) AS s",
      ),
    ]);
    expect(await contentOf(await session.read.parquet(sources))).toEqual({
      types: "m decimal(11,1), t timestamp, v string, s array<struct<a:bigint,b:string,c:boolean>>",
      rows: [
        [1.5, new Date("2024-01-02"), null, [{ a: 1, b: "x", c: null }]],
        [300, new Date("2024-01-03T04:00Z"), "v", [{ a: 2, b: null, c: true }]],
      ],
    });
  });

  it("names both files where no type holds a column", async () => {
    const files = {
      "a.parquet": await parquetOf("SELECT 1 AS n"),
      "b.parquet": await parquetOf("SELECT 'x' AS n"),
    };
    const { code, message, details } = await failure(session.read.parquet(named(files)));
    expect([code, details]).toEqual(["TYPE_MISMATCH", { column: "n", file: "b.parquet" }]);
    expect(message).toContain("string in b.parquet, but int in a.parquet");
  });

  it("keeps the spelling of cells that another file makes text", async () => {
    const files = {
      "a.csv": "id,code\n1,1.50\n",
      "b.csv": "id,code\n2,A7\n",
      "c.csv": "id,code\n3,\n",
    };
    const frame = await session.read.csv(named(files));
    expect((await contentOf(frame)).rows).toEqual([
      [1, "1.50"],
      [2, "A7"],
      [3, null],
    ]);
    expect(frame.report.noteDetails).toMatchObject([
      { kind: "keptAsText", column: "code", file: "a.csv" },
    ]);
  });

  it("takes no type from a file with no values, and passes over an empty one", async () => {
    const files = { "a.csv": "id,n\n", "b.csv": "id,n\n1,\n", "c.csv": "", "d.csv": "id,n\n2,5\n" };
    expect(await contentOf(await session.read.csv(named(files)))).toEqual({
      types: "id int, n int",
      rows: [
        [1, null],
        [2, 5],
      ],
    });
  });

  it("reads an ambiguous date as the other files have theirs, and says so", async () => {
    const files = { "a.csv": "day,n\n01/02/2024,1\n", "b.csv": "day,n\n13/02/2024,2\n" };
    const frame = await session.read.csv(named(files));
    expect((await frame.first()).day).toBe("2024-02-01");
    expect(frame.report.noteDetails).toContainEqual(
      expect.objectContaining({ file: "a.csv", option: "dateOrder" }),
    );
    const disagreeing = named({ ...files, "c.csv": "day,n\n02/13/2024,3\n" });
    expect((await failure(session.read.csv(disagreeing))).details).toMatchObject({
      file: "a.csv",
      option: "dateOrder",
    });
  });

  it("lets an option name a column that only some files have, but not one that none has", async () => {
    const files = named({ "a.csv": "id,n\n1,1\n", "b.csv": "id,n,day\n2,2,01-02-2024\n" });
    for (const schema of [{ id: "bigint", day: "date" }, "id bigint, n int, day date"]) {
      const frame = await session.read.csv(files, { schema, dateFormat: { day: "dd-MM-yyyy" } });
      expect(await contentOf(frame)).toEqual({
        types: "id bigint, n int, day date",
        rows: [
          [1, 1, null],
          [2, 2, "2024-02-01"],
        ],
      });
    }
    for (const schema of [{ dey: "date" }, "x int, y int, z string"]) {
      const reading = session.read.csv(files, { schema, dateOrder: "dayFirst" });
      expect((await failure(reading)).code).toBe("UNKNOWN_COLUMN");
    }
  });

  it("names the file of a dirty row, in the error and among the rows set aside", async () => {
    const files = named({ "a.csv": "id,n\n1,1\n", "b.csv": "id,n\n2,2\n3,x\n" });
    const options = { schema: { n: "int" } };
    const error = await failure(session.read.csv(files, options));
    expect([error.code, error.message]).toEqual([
      "DIRTY_ROW",
      expect.stringMatching(/^In b.csv: Line 3/),
    ]);
    const { badRows } = await session.read.csv(files, { ...options, badRows: "setAside" });
    expect(await badRows.select("file", "line").collect()).toEqual([{ file: "b.csv", line: 3 }]);
  });

  it("gives each row's file by option, which its report passes back", async () => {
    const files = [...named({ "a.csv": "n\n1\n2\n" }), Buffer.from("n\n3\n")];
    const frame = await session.read.auto(files, { fileNameColumn: "from" });
    const rows = [
      [1, "a.csv"],
      [2, "a.csv"],
      [3, "file 2"],
    ];
    expect((await contentOf(frame)).rows).toEqual(rows);
    expect((await contentOf(await session.read.csv(files, frame.report.options))).rows).toEqual(
      rows,
    );
    expect(await (await session.read.csv(files[0], { fileNameColumn: "f" })).first()).toEqual({
      n: 1,
      f: "a.csv",
    });
    expect((await failure(session.read.csv(files, { fileNameColumn: "N" }))).code).toBe(
      "AMBIGUOUS_COLUMN",
    );
  });

  it("tells files of one name apart by their paths", async () => {
    const folder = folderOf({ "a/t.csv": "n\n1\n", "b/t.csv": "n\n2\n" });
    const paths = [join(folder, "a/t.csv"), join(folder, "b/t.csv")];
    expect((await session.read.csv(paths)).report.files).toEqual(paths);
  });

  it("is refused if it is empty, or holds only empty files", async () => {
    expect((await failure(session.read.csv([]))).code).toBe("INVALID_ARGUMENT");
    expect((await failure(session.read.csv(named({ a: "", b: "\n" })))).code).toBe("INVALID_FILE");
  });
});

describe("Spark's output folder", () => {
  async function sparkFiles() {
    return {
      _SUCCESS: "",
      "_temporary/0/part-9.parquet": await parquetOf("SELECT -1 AS v"),
      "year=2023/region=North/.part-0.parquet.crc": "crc",
      "year=2023/region=North/part-0.parquet": await parquetOf("SELECT 1 AS v"),
      "year=2024/region=A%2FB%3D%25/part-0.parquet": await parquetOf("SELECT 2 AS v"),
      "year=2024/region=__HIVE_DEFAULT_PARTITION__/part-0.parquet":
        await parquetOf("SELECT 3 AS v"),
    };
  }
  const CONTENT = {
    types: "v int, year int, region string",
    rows: [
      [1, 2023, "North"],
      [2, 2024, "A/B=%"],
      [3, 2024, null],
    ],
  };

  it("reads as in Spark: by its path, by a glob, from a folder picker or zipped", async () => {
    const files = await sparkFiles();
    const folder = folderOf(files);
    const picked = Object.entries(files).map(([path, bytes]) => new File([bytes], `sales/${path}`));
    for (const source of [
      folder,
      `${folder}/`,
      pathToFileURL(folder),
      `${folder}/*/*/*.parquet`,
      `${folder}/**`,
      picked,
    ]) {
      const frame = await session.read.auto(source);
      expect([await contentOf(frame), frame.report.notes]).toEqual([CONTENT, []]);
    }
    expect(await contentOf(await session.read.auto(zipOf(files), { entry: "**" }))).toEqual(
      CONTENT,
    );
  });

  it("has no partition above the folder that is read, nor for a file named by itself", async () => {
    const folder = join(folderOf(await sparkFiles()), "year=2023");
    expect((await session.read.parquet(folder)).columns).toEqual(["v", "region"]);
    expect(
      (await session.read.parquet(join(folder, "region=North/part-0.parquet"))).columns,
    ).toEqual(["v"]);
  });

  it.each([
    [["01", "12"], "int"],
    [["1", "3000000000"], "bigint"],
    [["1", "1.5"], "double"],
    [["2024-01-31", "2024-02-01"], "date"],
    [["2024-01-31", "2024-01-31 10%3A00%3A00"], "timestamp"],
    [["2024-02-30"], "string"],
    [["1", "true"], "string"],
  ])("types the partitions %j as %s", async (values, type) => {
    const folder = folderOf(
      Object.fromEntries(values.map((value) => [`k=${value}/a.csv`, "n\n1\n"])),
    );
    expect((await session.read.csv(folder)).dtypes[1]).toEqual(["k", type]);
  });

  it("lets a partition's type be declared, and its value replace a column of its name", async () => {
    const folder = folderOf({ "zip=00501/a.csv": "zip,n\n9,1\n" });
    expect(kindsOf(await session.read.csv(folder))).toEqual(["valuesChanged"]);
    const frame = await session.read.csv(folder, { schema: { zip: "string" } });
    expect(await frame.collect()).toEqual([{ zip: "00501", n: 1 }]);
  });

  it("opens no file that a filter on a partition rules out", async () => {
    const folder = folderOf(await sparkFiles());
    const frame = await session.read.parquet(folder, { lazy: true });
    rmSync(join(folder, "year=2023"), { recursive: true });
    for (const filter of [
      "year = 2024",
      "year % 2 = 0",
      "region IS NULL OR lower(region) LIKE 'a%'",
    ]) {
      expect(await frame.filter(filter).select("v").collect()).toEqual([{ v: 2 }, { v: 3 }]);
    }
    const { code, details } = await failure(frame.collect());
    expect([code, details.file]).toEqual([
      "SOURCE_UNAVAILABLE",
      "year=2023/region=North/part-0.parquet",
    ]);
  });

  it("is refused where a log decides which of its files count", async () => {
    const folder = folderOf({
      "_delta_log/0.json": "{}",
      "a.parquet": await parquetOf("SELECT 1"),
    });
    expect((await failure(session.read.parquet(folder))).message).toContain("Delta Lake");
  });
});

describe("a folder or a glob", () => {
  const FILES = {
    "a1.csv": "n\n1\n",
    "a2.csv.gz": gzipSync("n\n2\n"),
    "b[1].csv": "n\n3\n",
    "deep/er/c.csv": "n\n4\n",
    "README.md": "# Sales\n",
    "_draft.csv": "n\n5\n",
    "meta.json": '{"n": 6}',
  };

  it.each([
    ["", [1, 2, 3, 4]],
    ["*", [1, 2, 3, 4]],
    ["*.csv", [1, 3]],
    ["**/*.csv", [1, 3, 4]],
    ["a?.csv*", [1, 2]],
    ["[!a]*.csv", [3]],
    ["{a1,_draft}.csv", [1]],
    ["_*.csv", [5]],
    ["b[1].csv", [3]],
    ["d*", [4]],
  ])("%j gives the rows %j", async (glob, numbers) => {
    const frame = await session.read.csv(`${folderOf(FILES)}/${glob}`);
    expect((await contentOf(frame)).rows.flat()).toEqual(numbers);
  });

  it("says what it passed over, and follows no link in a circle", async () => {
    const folder = folderOf(FILES);
    symlinkSync(folder, join(folder, "deep/again"), "junction");
    const { report } = await session.read.csv(folder);
    expect(report.notes).toEqual([expect.stringContaining("README.md, _draft.csv, meta.json.")]);
    expect(report.rowCount).toBe(4);
  });

  it("with nothing to read gives an error", async () => {
    const folder = folderOf({ "README.md": "# Sales\n" });
    for (const path of [folder, `${folder}/*.csv`, `${folder}/absent/*.csv`]) {
      expect((await failure(session.read.auto(path))).code).toBe("SOURCE_UNAVAILABLE");
    }
  });
});

describe("a zip", () => {
  const archive = zipOf({
    "README.txt": "Sales.\n",
    "2024/a.csv": "n\n1\n",
    "2024/b.csv": "n\n2\n",
    "c.json": '{"n": 3}',
  });

  it("gives its one table, whatever else it holds", async () => {
    const frame = await session.read.auto(
      zipOf({ "README.txt": "Sales.\n", "a.csv": "n\n1\n", "__MACOSX/._a.csv": "x" }),
    );
    expect(await frame.collect()).toEqual([{ n: 1 }]);
    expect(frame.report).toMatchObject({ files: ["a.csv"], entries: ["README.txt", "a.csv"] });
    expect(await (await session.read.json(archive)).collect()).toEqual([{ n: 3 }]);
  });

  it.each([
    ["2024/b.csv", [2]],
    ["2024", [1, 2]],
    ["**/*.csv", [1, 2]],
    [
      ["c.json", "2024/a.csv"],
      [3, 1],
    ],
  ])("gives the entries %j", async (entry, numbers) => {
    expect((await contentOf(await session.read.auto(archive, { entry }))).rows.flat()).toEqual(
      numbers,
    );
  });

  it("may hold zips of a table each", async () => {
    const zips = zipOf({
      "1.zip": zipOf({ "a.csv": "n\n1\n" }),
      "2.zip": zipOf({ "b.csv": "n\n2\n" }),
    });
    const frame = await session.read.auto(zips, { entry: "**", fileNameColumn: "file" });
    expect((await contentOf(frame)).rows).toEqual([
      [1, "1.zip/a.csv"],
      [2, "2.zip/b.csv"],
    ]);
  });

  it("lists its tables where it has several, or none of the name", async () => {
    const choices = ["2024/a.csv", "2024/b.csv", "c.json"];
    expect((await failure(session.read.auto(archive))).details).toEqual({
      option: "entry",
      choices,
    });
    expect((await failure(session.read.auto(archive, { entry: "a.csv" }))).message).toContain(
      "2024/a.csv",
    );
  });
});
