import { describe, expect, it } from "vitest";
import { read, reading } from "../reading.ts";

const lines = (...rows) => `${rows.join("\n")}\n`;
const namesIn = ({ types }) => types.split(", ").map((column) => column.replace(/ \w+$/, ""));

describe("a header of several rows is joined", () => {
  it.each([
    [["Shop,2023,,2024,", ",Q1,Q2,Q1,Q2"], "Shop|2023 Q1|2023 Q2|2024 Q1|2024 Q2"],
    [["Shop,2023,2023,2024,2024", ",Q1,Q2,Q1,Q2"], "Shop|2023 Q1|2023 Q2|2024 Q1|2024 Q2"],
    [
      [",Sales,,Cost,", "Shop,2023,2024,2023,2024"],
      "Shop|Sales 2023|Sales 2024|Cost 2023|Cost 2024",
    ],
    [
      ["Shop,Sales,Sales,Cost,Cost", ",2023,2024,2023,2024"],
      "Shop|Sales 2023|Sales 2024|Cost 2023|Cost 2024",
    ],
    [["Report,,,,", ",,,,", "Shop,In,,Out,", ",a,b,a,b"], "Shop|In a|In b|Out a|Out b"],
    [["Shop,In,,Out,", ",a,,a,", ",x,y,x,y"], "Shop|In a x|In a y|Out a x|Out a y"],
    // pandas, from agg, from pivot_table, and with named levels.
    [
      [",net,net,tax,tax", ",sum,mean,sum,mean", "shop,,,,"],
      "shop|net sum|net mean|tax sum|tax mean",
    ],
    [[",net,net,tax,tax", "week,1,2,1,2", "shop,,,,"], "shop|net 1|net 2|tax 1|tax 2"],
    [["Field,Low,Low,High,High", "Item,A,B,A,B", "shop,,,,"], "shop|Low A|Low B|High A|High B"],
  ])("from %j", async (header, names) => {
    const table = await reading(lines(...header, "Oslo,7.5,2,3,41", "Rome,5.5,6,17,8"));
    expect([namesIn(table).join("|"), table.rows]).toEqual([
      names,
      [
        ["Oslo", 7.5, 2, 3, 41],
        ["Rome", 5.5, 6, 17, 8],
      ],
    ]);
    expect([table.notes.at(-1).option, table.warnings]).toEqual(["headerRows", []]);
  });

  it("without a level of pandas that has one value", async () => {
    const text = lines(
      "Field,Low,High",
      "Item,A,A",
      "Day,,",
      "2024-01-02,1.5,2.5",
      "2024-01-03,3.5,4.5",
    );
    expect((await reading(text)).types).toBe("Day date, Low double, High double");
  });

  it("or not, by option", async () => {
    const text = lines("Unit,Total", "price,sales", "1,2", "3,4");
    expect((await reading(text, { headerRows: 2 })).types).toBe("Unit price int, Total sales int");
    expect(
      (await read(lines("k,v,v", ",x,y", "a,1,2", "b,3,4"), { headerRows: 1, unitsRow: false }))
        .rows,
    ).toHaveLength(3);
    await expect(read(text, { header: false, headerRows: 2 })).rejects.toThrow("needs a header");
  });
});

describe("rows that describe the columns", () => {
  const text = lines(
    "Box 7,a,b,c,d,e",
    "at,level,flow",
    "UTC,metres,l/s",
    ",,Avg",
    "2024-01-01,1.5,2",
    "2024-01-02,2.5,3",
  );

  it("are left out with a warning each, below a title of any width", async () => {
    const { types, warnings } = await reading(text);
    expect(types).toBe("at date, level double, flow int");
    expect(warnings).toMatchObject([3, 4].map((line) => ({ line, option: "unitsRow" })));
  });

  it("are kept by option", async () => {
    expect((await read(text, { unitsRow: false })).rows).toHaveLength(4);
  });

  it.each([
    ["name,a,b", "Bo,absent,ill"],
    ["id,a,b", "0,absent,ill"],
    ["x,y,z", "NaN,inf,-inf"],
    ["x,y,z", "ERR,ERR,ERR"],
  ])("are not seen below %s in %s", async (header, row) => {
    const key = header.startsWith("name") ? "Cy" : "1";
    expect(
      (await read(lines(header, row, `${key},2,3`, `${key},5,4`, `${key},1,9`))).rows,
    ).toHaveLength(4);
  });
});

describe("a first row with both words and values", () => {
  it.each([
    [["k,1,2", "N,1.5,2.5", "S,3.5,4.5"], 2],
    [["k,1,2,3,4,5", "N,7,0,3,9,2", "S,1,1,8,4,4"], 2],
    [["id,1,2", "7,5,0", "8,3,4"], 2],
    [["a,1,2", "b,3,4", "c,5,6"], 3],
    [["2024-01-01,x,ERR", "2024-01-02,y,1.5", "2024-01-03,z,2.5"], 3],
    [["1,x,ERR", "2,y,1.5", "3,z,2.5"], 2],
  ])("as in %j leaves %i rows, and a note that gives the other reading", async (rows, count) => {
    const table = await reading(lines(...rows));
    expect([table.rows.length, table.notes[0].option]).toEqual([count, "header"]);
    expect((await read(lines(...rows), table.notes[0].alternative)).rows).toHaveLength(5 - count);
  });
});
