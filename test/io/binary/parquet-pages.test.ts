import fc from "fast-check";
import { parquetMetadata, parquetReadObjects } from "hyparquet";
import { readRleBitPackedHybrid } from "hyparquet/src/encoding.js";
import { snappyUncompress } from "hyparquet/src/snappy.js";
import { parquetWriteBuffer } from "hyparquet-writer";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writeRleBitPackedHybrid } from "hyparquet-writer/src/encoding.js";
import { describe, expect, it } from "vitest";
import { ByteBuilder, dataViewOf } from "../../../src/io/byte-builder.ts";
import { snappy, unsnappy } from "../../../src/io/compression/snappy.ts";
import { zstdPageExpander } from "../../../src/io/compression/zstd-pages.ts";
import { readHybrid, writeHybrid } from "../../../src/io/parquet/hybrid.ts";
import { session } from "../../support/session.ts";
import { exactContent } from "./random-results.ts";

const SEEDED = { seed: 1, numRuns: 150 };

/** Runs of repeats between single items, as encoders treat those differently. */
function inRuns(item) {
  const run = fc.tuple(item, fc.constantFrom(1, 1, 1, 7, 9, 40));
  return fc
    .array(run, { minLength: 1, maxLength: 40 })
    .map((runs) => runs.flatMap(([value, count]) => Array(count).fill(value)));
}

describe("runs and packed numbers", () => {
  const ofWidth = (greatest) =>
    fc
      .integer({ min: 1, max: greatest })
      .chain((width) => fc.tuple(fc.constant(width), inRuns(fc.nat(2 ** width - 1))));

  it("are read as hyparquet writes them, and written as it reads them", () => {
    const agrees = ([width, numbers]) => {
      const theirs = new ByteWriter();
      writeRleBitPackedHybrid(theirs, numbers, width);
      const read = new Int32Array(numbers.length);
      readHybrid(theirs.getBytes(), width, read);
      const ours = new ByteBuilder();
      writeHybrid(ours, Int32Array.from(numbers), width);
      const written = Array(numbers.length);
      readRleBitPackedHybrid(
        { view: dataViewOf(ours.bytes()), offset: 0 },
        width,
        written,
        ours.length,
      );
      expect([[...read], written]).toEqual([numbers, numbers]);
    };
    fc.assert(fc.property(ofWidth(16), agrees), SEEDED);
  });

  it("come back at every width", () => {
    const comesBack = ([width, numbers]) => {
      const [bytes, read] = [new ByteBuilder(), new Int32Array(numbers.length)];
      writeHybrid(bytes, Int32Array.from(numbers), width);
      readHybrid(bytes.bytes(), width, read);
      expect([...read]).toEqual(numbers);
    };
    fc.assert(fc.property(ofWidth(31), comesBack), SEEDED);
  });
});

describe("random columns", () => {
  const text = fc.oneof(
    fc.string({ unit: "grapheme" }),
    fc.string({ minLength: 90, maxLength: 110 }),
  );
  const KINDS = [
    ["BOOLEAN", fc.boolean(), ["PLAIN", "RLE"]],
    [
      "INT32",
      fc.integer(),
      ["PLAIN", "RLE_DICTIONARY", "DELTA_BINARY_PACKED", "BYTE_STREAM_SPLIT"],
    ],
    [
      "INT64",
      fc.bigInt(-(2n ** 60n), 2n ** 60n),
      ["PLAIN", "RLE_DICTIONARY", "DELTA_BINARY_PACKED"],
    ],
    [
      "DOUBLE",
      fc.double({ noNaN: true }).map((x) => x + 0),
      ["PLAIN", "RLE_DICTIONARY", "BYTE_STREAM_SPLIT"],
    ],
    ["STRING", text, ["PLAIN", "RLE_DICTIONARY", "DELTA_BYTE_ARRAY", "DELTA_LENGTH_BYTE_ARRAY"]],
  ];

  it.each(KINDS)(
    "of %s go to and from hyparquet in every encoding",
    async (type, value, encodings) => {
      const layouts = fc.record({
        rowGroupSize: fc.constantFrom(50, 1000),
        pageSize: fc.constantFrom(64, 1 << 20),
        codec: fc.constantFrom("SNAPPY", "UNCOMPRESSED"),
      });
      const agrees = async (data, encoding, layout) => {
        const frame = await session.read.parquet(
          parquetWriteBuffer({ columnData: [{ name: "x", type, data, encoding }], ...layout }),
        );
        expect((await exactContent(frame)).columns).toEqual([data]);
        const rows = await parquetReadObjects({ file: (await frame.write.parquet()).buffer });
        expect(rows.map(({ x }) => x)).toEqual(data);
      };
      const property = fc.asyncProperty(
        inRuns(fc.option(value)),
        fc.constantFrom(...encodings),
        layouts,
        agrees,
      );
      await fc.assert(property, { ...SEEDED, numRuns: 40 });
    },
  );
});

describe("written statistics", () => {
  it.each([
    ["(3), (NULL), (-4)", { min_value: -4, max_value: 3, null_count: 1n }],
    ["(4294967296L), (-1L), (2147483648L)", { min_value: -1n, max_value: 4294967296n }],
    ["('é'), ('abcdz'), ('abcd'), ('z')", { min_value: "abcd", max_value: "é" }],
    ["(1.25), (-7.5)", { min_value: -7.5, max_value: 1.25 }],
    ["(CAST(2 AS DECIMAL(30, 1))), (-1)", { min_value: -1, max_value: 2 }],
    ["(0D)", { min_value: -0, max_value: 0 }],
    ["(1D), (double('NaN'))", { min_value: undefined, max_value: undefined }],
    ["(true), (false)", { min_value: false, max_value: true }],
  ])("of %s are its bounds", async (rows, statistics) => {
    const bytes = await session.sql(`VALUES ${rows}`).write.parquet();
    expect(
      parquetMetadata(bytes.buffer).row_groups[0].columns[0].meta_data.statistics,
    ).toMatchObject(statistics);
  });
});

describe("a page of the second version", () => {
  it("is expanded though it says that it is not compressed, as Arrow 2 wrote them", async () => {
    const data = Array.from({ length: 200 }, (_, row) => row % 3);
    const bytes = Buffer.from(
      parquetWriteBuffer({ columnData: [{ name: "x", type: "INT32", data, encoding: "PLAIN" }] }),
    );
    // In Thrift, the page header's last field, `true`, and the ends of two structs.
    const flag = bytes.indexOf("\x11\0\0", 4, "latin1");
    expect(flag).toBeLessThan(40);
    bytes[flag] = 0x12;
    expect((await exactContent(await session.read.parquet(bytes))).columns).toEqual([data]);
  });
});

describe("the WebAssembly codecs", () => {
  const content = inRuns(fc.nat(255)).map((bytes) => Uint8Array.from(bytes));

  it("expand Snappy as hyparquet does, damaged or not, and go on working after", () => {
    const agrees = (bytes, position, change) => {
      const damaged = snappy(bytes);
      damaged[1 + (position % (damaged.length - 1))] ^= change;
      const attempt = (expand) => {
        try {
          return expand();
        } catch {
          return undefined;
        }
      };
      const ours = attempt(() => unsnappy(damaged));
      if (ours) {
        const theirs = new Uint8Array(ours.length);
        snappyUncompress(damaged, theirs);
        expect(ours).toEqual(theirs);
      }
      expect(unsnappy(snappy(bytes))).toEqual(bytes);
    };
    fc.assert(fc.property(content, fc.nat(), fc.nat(255), agrees), { ...SEEDED, numRuns: 1000 });
  });

  it("check a zstd page's checksum", async () => {
    const frame = Buffer.from("KLUv/SQUoQAAYSxiCjEsaGVsbG8KMix3b3JsZAoTlCsk", "base64");
    const expand = await zstdPageExpander();
    expect(Buffer.from(expand(frame, 20)).toString()).toBe("a,b\n1,hello\n2,world\n");
    frame[frame.indexOf("hello")] ^= 1;
    expect(() => expand(frame, 20)).toThrow("checksum");
  });
});
