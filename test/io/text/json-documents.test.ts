import { describe, expect, it } from "vitest";
import { failure, read, reading } from "../reading.ts";

const json = (value) => JSON.stringify(value, null, 1);
const OBJECTS = [
  { date: "2024-01-01", v: 1 },
  { date: "2024-01-02", v: 2 },
];
const ARRAYS = OBJECTS.map(Object.values);
const BY_DATE = { "2024-01-01": { v: 1 }, "2024-01-02": { v: 2 } };
const TABLE = { types: "date date, v int", rows: ARRAYS };

describe("the rows are found, with a note", () => {
  it.each([
    [{ data: { orders: OBJECTS } }, "data.orders"],
    [{ status: "ok", result: { total: 2, page: 1, orders: OBJECTS } }, "result.orders"],
    [{ a: { b: { c: { "d.e": OBJECTS } } } }, "a.b.c.d.e"],
    [{ meta: { fields: [{ name: "v" }] }, response: { docs: OBJECTS } }, "response.docs"],
    [{ columns: ["date", "v"], rows: ARRAYS }, "rows"],
    [
      {
        fields: [
          { name: "date", type: "x" },
          { name: "v", type: "y" },
        ],
        data: ARRAYS,
      },
      "data",
    ],
    [{ result: { series: ARRAYS, headers: ["date", "v"] } }, "result.series"],
    [{ data: { date: ["2024-01-01", "2024-01-02"], v: [1, 2] } }, "data"],
    [BY_DATE, undefined],
    [{ base: "EUR", rates: BY_DATE }, "rates"],
  ])("in %j", async (document, path) => {
    const table = await reading(json(document));
    expect(table).toMatchObject({ ...TABLE, notes: [{ kind: "rowsFound", option: "rowsAt" }] });
    expect(await read(json(document), { rowsAt: path })).toEqual(TABLE);
    expect((await read(json(document), { rowsAt: "" })).rows).toHaveLength(1);
  });

  it.each([
    [{ "2024-01": 1.5, "2024-02": 2.5 }, "date string, value double"],
    [
      { v: { "2024-01-01": 1, "2024-01-02": 2 }, w: { "2024-01-01": 3, "2024-01-02": 4 } },
      "index date, v int, w int",
    ],
    [{ 0: { v: 1 }, 1: { v: 2 } }, "v int"],
    [
      { "2024-01-01": { v: [{ n: 1 }, { n: 2 }] }, "2024-01-02": { w: 2 } },
      "date date, v array<struct<n:int>>, w int",
    ],
  ])("where keys are data, as in %j", async (document, types) => {
    const table = await reading(json(document));
    expect([table.types, table.rows.length]).toEqual([types, 2]);
  });

  it("with every row of the lists within them", async () => {
    const { rows } = await read(json({ "2024-01-01": { v: [{ n: 1 }, { n: 2 }] } }));
    expect(rows).toEqual([["2024-01-01", [{ n: 1 }, { n: 2 }]]]);
  });
});

describe("an object that may be a row itself is one, and a note has the path to the rows in it", () => {
  it.each([
    [{ id: 7, data: { lines: OBJECTS } }, ARRAYS],
    [{ name: "Ann", shop: { city: "Oslo", sales: OBJECTS } }, ARRAYS],
    [{ tags: [{ t: 1 }], sales: OBJECTS }, ARRAYS],
    [[{ data: { sales: OBJECTS } }], ARRAYS],
    [{ results: [{ columns: ["date", "v"], values: ARRAYS }] }, ARRAYS],
    [{ nodes: OBJECTS, links: [{ t: 1 }] }, ARRAYS],
    [
      { ann: { v: 1 }, bo: { v: 2 } },
      [
        ["ann", 1],
        ["bo", 2],
      ],
    ],
    [
      { shop: "Oslo", staff: { ann: { v: 1 }, bo: { v: 2 } } },
      [
        ["ann", 1],
        ["bo", 2],
      ],
    ],
  ])("as %j", async (document, rows) => {
    const one = await reading(json(document));
    expect(one.rows).toHaveLength(1);
    expect((await reading(json(document), one.notes.at(-1).alternative)).rows).toEqual(rows);
  });
});

describe("a path", () => {
  const pages = { pages: [{ rows: [] }, { rows: OBJECTS }] };

  it.each([
    [pages, "pages.1.rows"],
    [pages, "pages[1].rows"],
    [[{ page: 1 }, OBJECTS], "1"],
    [
      {
        ...Object.fromEntries(Array.from({ length: 100 }, (_, at) => [`k${at}`, at])),
        late: OBJECTS,
      },
      "late",
    ],
  ])("may go through arrays, and far (%#)", async (document, rowsAt) => {
    expect(await read(json(document), { rowsAt })).toEqual(TABLE);
  });

  it.each([
    ["data.order", /no "order"\. Did you mean `orders`/],
    ["data.n", /neither an array nor an object/],
  ])("such as %s is refused at the step that fails", async (rowsAt, message) => {
    const error = await failure(read(json({ data: { n: 1, orders: OBJECTS } }), { rowsAt }));
    expect([error.message, error.details.option]).toEqual([
      expect.stringMatching(message),
      "rowsAt",
    ]);
  });
});
