import { describe, expect, it } from "vitest";
import { session } from "../../support/session.ts";
import { column, failure, file, read, reading } from "../reading.ts";

const at = (text) => new Date(text);
const optionsIn = ({ notes }) => notes.map(({ option, column }) => `${column}: ${option}`);

describe("a column that may not hold numbers at all", () => {
  it("is text where its zeros show lists, and settles no other", async () => {
    const table = await reading('picks,kg\n"1,3",2.125\n4,1.500\n"2,10",3.375\n');
    expect(table.rows).toEqual([
      ["1,3", 2.125],
      ["4", 1.5],
      ["2,10", 3.375],
    ]);
    expect(optionsIn(table)).toEqual(["picks: schema"]);
  });

  it("is numbers with a note where nothing shows that, and still settles no other", async () => {
    const table = await reading('picks,kg\n"1,3",2.125\n"2,4",1.500\n');
    expect([table.rows, optionsIn(table)]).toEqual([
      [
        [1.3, 2.125],
        [2.4, 1.5],
      ],
      ["picks: schema"],
    ]);
  });

  it("is not seen in prices, which do settle the others", async () => {
    expect((await read('price,n\n"12,50",1.250\n"3,99",980\n')).rows).toEqual([
      [12.5, 1250],
      [3.99, 980],
    ]);
  });

  it("of item numbers settles no other, and keeps 1.10 apart from 1.1", async () => {
    const error = await failure(read("item;n\n1.1;2.500\n1.2;70\n2.1;3.100\n"));
    expect([error.code, error.details.column]).toEqual(["AMBIGUOUS_FILE", "n"]);
    const items = Array.from({ length: 10 }, (_, index) => `1.${index + 1}`);
    expect(await column(items, { sep: "," })).toEqual(["string", ...items]);
  });
});

describe("points before three digits leave a note", () => {
  it.each([
    "k\tn\na\t2.500 €\nb\t70 €\n",
    "k|n\na|2.500\nb|70\n",
    "k;n\n0.5;2.500\n1.5;70\n",
    "n\n2.500\n70\n",
  ])("in %j", async (text) => {
    const note = (await reading(text)).notes.find(({ option }) => option === "decimalSeparator");
    expect((await read(text, note.alternative)).rows.map((row) => row.at(-1))).toEqual([2500, 70]);
  });

  it.each(["k,n\na,2.500\nb,70\n", "k\tn\n0.5\t2.500\n1.5\t70\n"])(
    "but not in %j",
    async (text) => {
      expect((await reading(text)).notes).toEqual([]);
    },
  );
});

describe("a declared type converts", () => {
  it.each([
    ...[
      "2024-04",
      "2024/04",
      "04/2024",
      "Apr 2024",
      "April, 2024",
      "Apr-24",
      "2024 Apr",
      "202404",
      "2024M04",
      "2024-Q2",
      "Q2 2024",
      "1711929600",
    ].map((cell) => [cell, "date", "2024-04-01"]),
    ["2024", "date", "2024-01-01"],
    ...[
      "1704067200",
      "1704067200000",
      "1704067200000000",
      "1704067200000000000",
      "1.7040672e9",
      "20240101000000",
      "202401010000",
    ].map((cell) => [cell, "timestamp", at("2024-01-01T00:00Z")]),
    ["1704067200.25", "timestamp", at("2024-01-01T00:00:00.250Z")],
    ["-1000000000", "timestamp", new Date(-1e12)],
  ])("%s to a %s", async (cell, type, value) => {
    expect(await column([`"${cell}"`], { schema: { x: type } })).toEqual([type, value]);
  });

  it.each([
    ["1:02:03", 3723],
    ["25:10:00", 90_600],
    ["-0:00:01.5", -1.5],
    ["9:05", 32_700],
    ["12:05 AM", 300],
    ["1:00 PM", 46_800],
    ["1 days 02:00:00", 93_600],
    ["-1 days +23:00:00", -3600],
    ["1 day, 2:00:00", 93_600],
    ["1.02:00:00", 93_600],
    ["-1 02:00:00", -93_600],
    ["P1DT2H", 93_600],
    ["PT1.5S", 1.5],
    ["1h 30min", 5400],
  ])("%s to an interval of %d seconds", async (cell, seconds) => {
    const frame = await session.read.csv(file(`k;x\n1;${cell}\n`), {
      schema: { x: "interval day to second" },
    });
    const [row] = await frame.selectExpr(`x = INTERVAL '${seconds}' SECOND AS same`).collect();
    expect(row.same).toBe(true);
  });

  it.each([
    ["2024-13", "date"],
    ["1704067201", "date"],
    ["1:60", "interval day to second"],
    ["1:30", "interval hour"],
    ["P", "interval day to second"],
  ])("no %s to a %s", async (cell, type) => {
    expect((await failure(column([cell], { schema: { x: type } }))).code).toBe("DIRTY_ROW");
  });

  it("a column of counts in one unit, which a note names and an option changes", async () => {
    const text = "t\n0\n86400\n1704067200\n1704067260\n1704067320\n";
    const table = await reading(text, { schema: { t: "timestamp" } });
    expect([table.rows[1], optionsIn(table)]).toEqual([[at("1970-01-02Z")], ["t: epochUnit"]]);
    expect((await read(text, { epochUnit: { t: "milliseconds" } })).rows[1]).toEqual([
      new Date(86_400),
    ]);
  });

  it.each([
    ["month\n2024-01\n2024-02\n", "month date"],
    ["ts\n1704067200\n", "ts timestamp"],
    ['[{"createdAt": 1704067200000}]', "createdAt timestamp"],
    ["day\n20240131\n", "day date"],
    ["took\n1:02:03\n25:10:00\n", "took interval day to second"],
  ])("what a note offers for %j", async (text, types) => {
    const { notes } = await reading(text);
    expect(notes).toMatchObject([{ kind: "convertible" }]);
    expect((await read(text, notes[0].alternative)).types).toBe(types);
  });
});

describe("a code page of the Latin script is told by its words", () => {
  const encoded = (text, encoding) => {
    const letters = new TextDecoder(encoding).decode(
      Uint8Array.from({ length: 256 }, (_, byte) => byte),
      { stream: true },
    );
    return Uint8Array.from(text, (letter) => letters.indexOf(letter));
  };

  it.each([
    ["windows-1250", "Děčín|Přerov|Kroměříž|Plzeň"],
    ["windows-1250", "Wrocław|Gdańsk|Elbląg|Kraków"],
    ["iso-8859-2", "Wrocław|Gdańsk|Elbląg|Oświęcim"],
    ["windows-1254", "Çankırı|Eskişehir|Muğla|Gümüşhane|Kırşehir"],
    ["windows-1257", "Rēzekne|Liepāja|Jēkabpils|Kuldīga|Ķekava|Līvāni"],
    ["windows-1252", "José|Søren|Niccolò|François|Müller|Ibáñez|João"],
    ["windows-1252", "Hafnarfjörður|Þorlákshöfn|Ísafjörður|Mývatn"],
    ["windows-1252", "12 m³|£5|20 °C|5 µg|Citroën|Forlì|l’été"],
  ])("%s in %s", async (encoding, words) => {
    const names = words.split("|");
    const { rows, notes } = await reading(
      encoded(`k,name\n${names.map((name) => `x,${name}\n`).join("")}`, encoding),
    );
    expect([rows.map(([, name]) => name), notes[0].option]).toEqual([names, "encoding"]);
  });
});
