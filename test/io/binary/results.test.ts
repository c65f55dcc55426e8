import { tableToIPC } from "apache-arrow";
import { describe, expect, it } from "vitest";
import { session } from "../../support/session.ts";
import { exactContent, randomResults } from "./random-results.ts";

const WRITERS = {
  parquet: (frame) => frame.write.parquet(),
  arrow: (frame) => frame.write.arrow(),
  "an Arrow stream": (frame) => frame.write.arrow({ stream: true }),
  "Arrow's own writer": async (frame) => tableToIPC(await frame.toArrow()),
  avro: (frame) => frame.write.avro(),
};

describe("the results of random queries come back unchanged", () => {
  it.each(Object.keys(WRITERS))("through %s", async (name) => {
    for (const query of randomResults(60, 2)) {
      const frame = session.sql(query);
      const back = await session.read.auto(await WRITERS[name](frame));
      expect(await exactContent(back), query).toEqual(await exactContent(frame));
    }
  });

  it.each([
    ["json", 2, {}],
    ["csv", 0, { emptyRows: "keep", unitsRow: false, skipFooter: 0 }],
    ["tsv", 0, { emptyRows: "keep", unitsRow: false, skipFooter: 0 }],
  ])("through %s, given their schema", async (format, depth, options) => {
    for (const query of randomResults(40, depth, 2)) {
      const frame = session.sql(query);
      const bytes = await frame.write[format]();
      const back = await session.read[format](bytes, { ...options, schema: frame.schema });
      expect(await exactContent(back), query).toEqual(await exactContent(frame));
    }
  });
});

describe("columns that share a buffer", () => {
  it.each(Object.keys(WRITERS))("each keep their values through %s", async (name) => {
    const frame = session.sql("SELECT id, id AS b, struct(id) AS c FROM range(3)");
    const back = await session.read.auto(await WRITERS[name](frame));
    expect(await back.collect()).toEqual([0, 1, 2].map((id) => ({ id, b: id, c: { id } })));
  });
});
