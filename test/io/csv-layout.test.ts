import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { session } from "../support/session.ts";
import { contentOf, failure, file, read } from "./reading.ts";

const TIDY = "id,store,price\n1,Malmö,1.5\n2,“Café” €,20.25\n";
const TABLE = {
  types: "id int, store string, price double",
  rows: [
    [1, "Malmö", 1.5],
    [2, "“Café” €", 20.25],
  ],
};
const utf16 = (text) => Buffer.from(text, "utf16le");
const utf32 = (text) => Uint32Array.from(text, (character) => character.codePointAt(0));
const windows1252 = (text) =>
  Buffer.from(text.replace("“", "\x93").replace("”", "\x94").replace("€", "\x80"), "latin1");

describe("the same table comes from", () => {
  it.each(
    Object.entries({
      "a tidy file": TIDY,
      "a byte-order mark": `\ufeff${TIDY}`,
      "UTF-16": utf16(`\ufeff${TIDY}`),
      "UTF-16, big-endian": utf16(`\ufeff${TIDY}`).swap16(),
      "UTF-16 without a mark": utf16(TIDY),
      "UTF-32": utf32(`\ufeff${TIDY}`),
      "Windows-1252": windows1252(TIDY),
      CRLF: TIDY.replaceAll("\n", "\r\n"),
      CR: TIDY.replaceAll("\n", "\r"),
      "doubled carriage returns": TIDY.replaceAll("\n", "\r\r\n"),
      "no last line end": TIDY.trimEnd(),
      "a DOS end-of-file mark": `${TIDY}\x1a`,
      tabs: TIDY.replaceAll(",", "\t"),
      pipes: TIDY.replaceAll(",", "|"),
      "semicolons and decimal commas": TIDY.replaceAll(",", ";").replaceAll(".", ","),
      "a sep= line": `sep=:\n${TIDY.replaceAll(",", ":")}`,
      padding: TIDY.replaceAll(",", " ,  "),
      "quotes everywhere": TIDY.replace(/[^,\n]+/g, '"$&"'),
      "padded quotes": TIDY.replace(/[^,\n]+/g, ' "$&" '),
      "single quotes": TIDY.replace(/[^,\n]+/g, "'$&'"),
      "a title": `Sales\n${TIDY}`,
      "a title with a comma": `Sales, by store\n${TIDY}`,
      "a title as wide as the table": `Sales, by store, 2024\n\n${TIDY}`,
      "padded titles": `Sales,,\nExported,2024-01-31,\n,,\n${TIDY}`,
      comments: `# one, two, three, four\n# five\n${TIDY}`,
      "comments as wide as the table": `# Sales\n# by store, day, till\n${TIDY}`,
      "entries as wide as the table": `Account,123,main\nPeriod,Jan,2024\n\n${TIDY}`,
      "entries wider than the table": `From:,2024-01-01,To:,2024-01-31\nBy:,Ann\n\n${TIDY}`,
      "a header that comes again": TIDY.replace("\n2", "\nid,store,price\n2"),
      "joined files with byte-order marks": `\ufeff${TIDY.replace("\n2", "\n\ufeffid,store,price\n2")}`,
      "a row of units": TIDY.replace("\n", "\n-,,[EUR]\n"),
      "a total and a remark": `${TIDY}Total,,21.75\nSource: tills,,\n`,
      "a remark in one cell": `${TIDY}Total,,21.75\n\nSource: tills\n`,
      "a Markdown fence": `\`\`\`csv\n${TIDY}\`\`\`\n`,
      "a Markdown table": TIDY.replace("\n", "\n---,---,---:\n").replace(
        /^(?=.)|,|(?=\n)/gm,
        " | ",
      ),
      "psql's table": `${TIDY.replace("\n", "\n---+-------+------\n").replaceAll(",", " | ")}(2 rows)\n\n`,
      "Spark's show()": `+--+-----+-----+\n${TIDY.replace(/^(?=.)|,|(?<=.)$/gm, "|").replace("\n", "\n+--+-----+-----+\n")}+--+-----+-----+\nonly showing top 2 rows\n`,
      "sqlcmd's rule and count": `${TIDY.replace("\n", "\n--,-----,-----\n")}\n(2 rows affected)\n`,
      "Hive's separator": TIDY.replaceAll(",", "\x01"),
      "R's spaces": '"id" "store" "price"\n1 "Malmö" 1.5\n2 "“Café” €" 20.25\n',
      "empty lines": `\n\n${TIDY.replaceAll("\n", "\n\n")}`,
      "rows of separators": TIDY.replaceAll("\n", "\n,,\n"),
      "a separator after each line": TIDY.replaceAll("\n", ",\n"),
      "a separator after the header alone": TIDY.replace("\n", ",\n"),
      "a separator after the rows alone": TIDY.replaceAll("5\n", "5,\n"),
      "an empty first column": TIDY.replace(/^(?=.)/gm, ","),
      gzip: gzipSync(TIDY),
      "gzip in two members": Buffer.concat([gzipSync(TIDY.slice(0, 20)), gzipSync(TIDY.slice(20))]),
      zip: zipSync({ "sales.csv": Buffer.from(TIDY), "__MACOSX/._sales.csv": Buffer.from("x") }),
    }),
  )("%s, and again from its report", async (_, content) => {
    const frame = await session.read.auto(file(content));
    expect(await contentOf(frame)).toEqual(TABLE);
    const { format, options } = frame.report;
    expect(await contentOf(await session.read[format](file(content), options))).toEqual(TABLE);
  });
});

describe("cells", () => {
  it("keep quoted separators, quotes, line ends and spaces", async () => {
    const { rows } = await read('a,b\n"x,y","say ""hi"""\n"one\r\ntwo"," z "\n');
    expect(rows).toEqual([
      ["x,y", 'say "hi"'],
      ["one\r\ntwo", " z "],
    ]);
  });

  it("that are empty are NULL where everything is quoted", async () => {
    expect((await read('"a","b"\n"1",""\n"2","x"\n')).rows).toEqual([
      [1, null],
      [2, "x"],
    ]);
    expect((await read('"a","b"\n1,""\n2,"x"\n')).rows).toEqual([
      [1, ""],
      [2, "x"],
    ]);
  });

  it("may escape quotes with a backslash, but a path keeps its own", async () => {
    expect((await read('a,b\n"say \\"hi\\", Ann",1\n')).rows).toEqual([['say "hi", Ann', 1]]);
    expect((await read('a,b\n"C:\\data\\",1\n')).rows).toEqual([["C:\\data\\", 1]]);
  });

  it.each([
    ['"say \\"hi\\""', 'say "hi"'],
    ['"say \\"hi\\", Ann"', 'say "hi", Ann'],
    ['"C:\\data\\"', "C:\\data\\"],
  ])("may show their escape only at the end of a long file: %s", async (cell, text) => {
    const { rows } = await read(`a,b\n${"x,1\n".repeat(500)}${cell},2\n`);
    expect([rows.length, rows[500]]).toEqual([501, [text, 2]]);
  });

  it("keep quotes that enclose nothing", async () => {
    const { rows } = await read('a\tb\n5" pipe\t"Hi" she said\n');
    expect(rows).toEqual([['5" pipe', '"Hi" she said']]);
  });

  it("may be longer than a window", async () => {
    const long = 'line "one"\n'.repeat(40_000);
    expect((await read(`a,b\n1,"${long.replaceAll('"', '""')}"\n2,x\n`)).rows).toEqual([
      [1, long],
      [2, "x"],
    ]);
  });

  it("follow the options", async () => {
    const options = { sep: "::", comment: "#", trim: false, quote: "", header: false };
    expect((await read('#a::b\n"x:y:: z\n#c\n', options)).rows).toEqual([['"x:y', " z"]]);
  });
});

describe("headers", () => {
  it("that come again are left out with a warning, and later lines keep their numbers", async () => {
    const text = "a,b\n1,2\na,b\n3,x\n";
    expect((await session.read.csv(file(text))).warnings).toEqual([
      expect.stringContaining("line 3"),
    ]);
    expect((await failure(read(text, { schema: { b: "int" } }))).details.line).toBe(4);
    expect((await read(text, { repeatedHeaders: "keep" })).rows).toHaveLength(3);
  });

  it("that come again among nothing but text are data, unless the option says otherwise", async () => {
    const text = "a,b\nx,y\na,b\n";
    expect((await read(text)).rows).toHaveLength(2);
    expect((await read(text, { repeatedHeaders: "skip" })).rows).toEqual([["x", "y"]]);
  });

  it.each([
    ["name,,score\nBo,y,absent\nCy,z,3\nDi,w,4\n", ["name", "_c1", "score"]],
    ["name,score,\nBo,absent,ill\nCy,3,\nDi,4,\n", ["name", "score", "_c2"]],
  ])(
    "that lack a name are no title, though the next row has only words: %j",
    async (text, names) => {
      const frame = await session.read.csv(file(text));
      expect([frame.columns, await frame.count()]).toEqual([names, 3]);
    },
  );

  it("may start with #", async () => {
    expect((await read("# id,n\nA,pending\nB,2\nC,3\n")).rows).toHaveLength(3);
  });

  it("are not looked for below a gap in the data", async () => {
    expect((await read("name,n\nAnn,1\n\nBo,none yet\nCy,2\nDi,3\n")).rows).toHaveLength(4);
  });

  it("get names where theirs are empty or repeated", async () => {
    const frame = await session.read.csv(file(",a,A,a_2,__proto__\n1,2,3,4,5\n"));
    expect(frame.columns).toEqual(["_c0", "a", "A_3", "a_2", "__proto__"]);
    expect(frame.report.notes.join()).toContain("`A_3`");
  });

  it.each([
    ["1,x\n2,y\n", "_c0 int, _c1 string", 2],
    ["name,city\nAnn,Oslo\n", "name string, city string", 1],
    ["name,\nAnn,Oslo\nBo,Rome\n", "name string, _c1 string", 2],
    ["country,2019,2020\nNorway,1,2\n", "country string, 2019 int, 2020 int", 1],
    ["name,2024\nAnn,5\nBo,6\n", "name string, 2024 int", 2],
    ["a,b\n1,x\0y\n", "a int, b string", 1],
    ["city\nOslo, NO\nRome, IT\n", "city string", 2],
    ["day\nJan 31, 2024\nFeb 1, 2024\n", "day date", 2],
    ["Sales\nid, n\n1, 2\n", "id int, n int", 1],
    [",0,1\n0,7,8\n", "_c0 int, 0 int, 1 int", 1],
    ["Ann,NA\nBo,3\nCy,4\n", "_c0 string, _c1 int", 3],
    [",score\nAnn,absent\nBo,3\nCy,4\n", "_c0 string, score string", 3],
    ["a\tb\nr1\t1.5\tx\nr2\t2.5\ty\n", "_c0 string, a double, b string", 2],
    ['"1","2"\n5,6\n', "1 int, 2 int", 1],
    ["| k | v |\n|:--|--:|\n| x | y |\n| z | w |\n", "k string, v string", 2],
    ["name,n\n(unknown),\n3M,4\n", "name string, n int", 2],
    ["a,b\n", "a string, b string", 0],
    ["Report\nname,city\nAnn,Oslo\n", "name string, city string", 1],
  ])("are told from data in %j", async (text, types, rowCount) => {
    const table = await read(text);
    expect([table.types, table.rows.length]).toEqual([types, rowCount]);
  });

  it("are not taken for a title when every row has another width", async () => {
    const error = await failure(read("a,b\nx,1,2\ny,3,4\n"));
    expect([error.code, error.details.line]).toEqual(["DIRTY_ROW", 2]);
  });

  it("of a second table do not turn the first into a title", async () => {
    const frame = await session.read.csv(file("a,b\n1,2\n\nc,d,e\n3,4,5\n6,7,8\n9,1,2\n"));
    expect(await contentOf(frame)).toEqual({ types: "a int, b int", rows: [[1, 2]] });
    expect(frame.warnings).toEqual([expect.stringContaining("Another table starts on line 4")]);
  });

  it("can be placed and named by option", async () => {
    const options = { skipRows: 1, header: false, schema: "n bigint, `a b` string" };
    const frame = await session.read.csv(file("x,y\n1,2\n"), options);
    const table = { types: "n bigint, a b string", rows: [[1, "2"]] };
    expect(await contentOf(frame)).toEqual(table);
    expect(await read("x,y\n1,2\n", frame.report.options)).toEqual(table);
  });
});

describe("a guess is noted", () => {
  it.each([
    ["A1,up\nA2,down\n", "header: false"],
    ["Ann,Oslo,\nBo,Rome,3\nCy,Bern,4\n", "header: false"],
    ["name n\nAnn 2\nBo 4\n", 'sep: " "'],
    ["k\tn\nx\t1.234\ny\t12\n", 'decimalSeparator: ","'],
  ])("in %j", async (text, advice) => {
    const { report } = await session.read.auto(file(text));
    expect(report.notes).toEqual([expect.stringContaining(advice)]);
  });
});

describe("a single column", () => {
  it("has NULL for an empty line", async () => {
    expect((await read('s\na\n\n""\n')).rows).toEqual([["a"], [null], [""]]);
  });

  it("is not split at decimal commas, nor at a comma here and there", async () => {
    expect((await read("price\n1,5\n2,25\n")).rows).toEqual([[1.5], [2.25]]);
    expect((await read("name\nAnn\nBo, Jr\nCy\n")).rows).toEqual([["Ann"], ["Bo, Jr"], ["Cy"]]);
  });
});

describe("rows of empty cells", () => {
  it("are skipped with a note, or kept by option", async () => {
    const text = "a,b\n1,2\n,\n";
    expect((await session.read.csv(file(text))).report.notes).toEqual([
      expect.stringContaining("1 empty row"),
    ]);
    expect((await read(text, { emptyRows: "keep" })).rows).toEqual([
      [1, 2],
      [null, null],
    ]);
  });
});

describe("what we write reads back", () => {
  it.each([
    "values (null, null), (1, 'x'), (null, null), (2, ''), (null, null) t(a, b)",
    "values (null, null), ('x', 'absent'), ('y', '1'), ('z', '2'), ('', '') t(a, b)",
    "values (null), ('x'), (''), (null) t(a)",
    "values ('NA', 'a,b'), (null, null), (' x', '') t(a, b)",
    `values ("'p'", 'a,b'), ("'q'", "'r'") t(a, b)`,
    "values (3, 4), (5, 6) t(`1`, `2`)",
  ])("from %s", async (source) => {
    const frame = session.sql(`select * from ${source}`);
    expect(await read(await frame.write.csv())).toEqual(await contentOf(frame));
    expect(await read(await frame.write.tsv())).toEqual(await contentOf(frame));
  });
});

describe("a last row called Total", () => {
  it("is left out with a note, or kept by option", async () => {
    const text = "store,n\nOslo,1\nRome,2\nTotal,3\n";
    expect((await session.read.csv(file(text))).report.notes).toEqual([
      expect.stringMatching(/Line 4 .*Total,3.*skipFooter/),
    ]);
    expect((await read(text, { skipFooter: 0 })).rows).toHaveLength(3);
    expect((await read(text, { skipFooter: 2 })).rows).toEqual([["Oslo", 1]]);
  });

  it("is warned of, for those who read no report", async () => {
    const frame = await session.read.csv(file("store,n\nOslo,1\nRome,2\nTotal,3\n"));
    expect(frame.select("n").warnings).toEqual([expect.stringMatching(/Line 4 .*left out/)]);
  });

  it("counts as one row of a footer, as does a line with too few cells", async () => {
    const text = "store,n\nOslo,1\nRome,2\nTotal,3\nThe end\n";
    expect((await failure(read(text))).code).toBe("DIRTY_ROW");
    expect((await read(text, { skipFooter: 1 })).rows).toHaveLength(3);
    expect((await read(text, { skipFooter: 2 })).rows).toHaveLength(2);
  });

  it("is data where other rows are called that too", async () => {
    expect((await read("sex,n\nTotal,1\nF,2\nTotal,3\n")).rows).toHaveLength(3);
  });
});

describe("encodings", () => {
  const russian = Buffer.from("city\n\xcc\xee\xf1\xea\xe2\xe0\n", "latin1");

  it("are not guessed for other scripts", async () => {
    const error = await failure(read(russian));
    expect([error.code, error.details]).toEqual([
      "AMBIGUOUS_FILE",
      { line: 2, option: "encoding" },
    ]);
    expect((await read(russian, { encoding: "cp1251" })).rows).toEqual([["Москва"]]);
  });

  it("refuse UTF-8 that is cut within a letter", async () => {
    const error = await failure(read(Buffer.from("city\nMalmö\nMalmö").subarray(0, -1)));
    expect([error.code, error.details.line]).toEqual(["INVALID_FILE", 3]);
  });
});
