import { readFileSync } from "node:fs";
import { gzipSync, crc32 as zlibCrc32 } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { crc32 } from "../../src/io/compression/crc32.ts";
import { unzstd } from "../../src/io/compression/zstd.ts";
import { session } from "../support/session.ts";
import { failure, idleTask, read, textOf } from "./reading.ts";

// Frames with checksums, as libzstd writes them.
const SHORT_TEXT = "a,b\n1,hello\n2,world\n";
const SHORT = Buffer.from("KLUv/SQUoQAAYSxiCjEsaGVsbG8KMix3b3JsZAoTlCsk", "base64");
const LONG_TEXT = `${"3,again\n".repeat(50_000)}4,the end\n`;
const LONG = Buffer.from(
  "KLUv/aSKGgYAhAAAQDMsYWdhaW4KAQD1/8sLF0wAAAgzAQD8/zkQAkwAAAgzAQD8/zkQApUAAFgzNCx0aGUgZW5kCgEAfNoDIai8bJU=",
  "base64",
);
const SKIPPABLE = Buffer.from("502a4d1802000000abcd", "hex");

describe("Zstandard", () => {
  it("takes frames end to end, and passes over those for other programs", async () => {
    const bytes = Buffer.concat([SHORT, SKIPPABLE, LONG]);
    expect(textOf(await unzstd(bytes, idleTask))).toBe(SHORT_TEXT + LONG_TEXT);
  });

  it("may start with a frame for another program", async () => {
    expect(await read(Buffer.concat([SKIPPABLE, SHORT]))).toEqual(await read(SHORT_TEXT));
  });

  it("finds a changed byte by the checksum", async () => {
    const bytes = Buffer.from(SHORT);
    bytes.write("7", bytes.indexOf("1,hello"));
    expect((await failure(read(bytes))).message).toContain("checksum");
  });

  it("refuses a frame that is cut anywhere", async () => {
    for (let length = 4; length < LONG.length; length++) {
      expect((await failure(read(LONG.subarray(0, length)))).code).toBe("INVALID_FILE");
    }
  });

  it("can be cancelled before the last block is expanded", async () => {
    const task = { ...idleTask, checkpoint: () => Promise.reject(new Error("cancelled")) };
    expect((await failure(unzstd(LONG.subarray(0, -6), task))).message).toBe("cancelled");
  });
});

/** The positions at which one flipped bit gives other rows, and no error. */
async function unnoticedDamage(bytes) {
  const right = JSON.stringify(await read(bytes));
  const unnoticed = [];
  // A file whose signature is damaged is another file.
  for (let position = 4; position < bytes.length; position++) {
    const damaged = bytes.with(position, bytes[position] ^ (1 << (position % 8)));
    if ((await read(damaged).then(JSON.stringify, () => right)) !== right) {
      unnoticed.push(position);
    }
  }
  return unnoticed;
}

describe("LZ4", () => {
  const TEXT = `a,b\n${"3,again\n".repeat(9)}4,the very end\n`;

  // As the lz4 command writes them.
  it.each([
    ["its content", "BCJNGGRApyAAAAC/YSxiCjMsYWdhaW4IAC7wADQsdGhlIHZlcnkgZW5kCgAAAABOYpy8"],
    ["its blocks", "BCJNGHBArSAAAAC/YSxiCjMsYWdhaW4IAC7wADQsdGhlIHZlcnkgZW5kCtUaFFcAAAAA"],
    [
      "both, and its size",
      "BCJNGHxAWwAAAAAAAAD5IAAAAL9hLGIKMyxhZ2FpbggALvAANCx0aGUgdmVyeSBlbmQK1RoUVwAAAABOYpy8",
    ],
  ])("is checked against the checksum of its header and of %s", async (_, base64) => {
    const bytes = Buffer.from(base64, "base64");
    expect(await read(bytes)).toEqual(await read(TEXT));
    expect(await unnoticedDamage(bytes)).toEqual([]);
    expect((await failure(read(bytes.with(5, 0x50)))).message).toContain("checksum");
  });

  it("is checked within an Arrow file from Polars", async () => {
    const bytes = readFileSync(new URL("fixtures/polars-lz4.arrow", import.meta.url));
    bytes[bytes.indexOf("twelve")] ^= 1;
    const { code, message } = await failure(read(bytes));
    expect([code, message]).toEqual(["INVALID_FILE", expect.stringContaining("checksum")]);
  });
});

describe("gzip", () => {
  const whole = gzipSync(SHORT_TEXT);

  it.each([0, 1, 3, 4, 512])("may be padded with %i zeros, after any member", async (count) => {
    const members = [gzipSync(SHORT_TEXT.slice(0, 9)), gzipSync(SHORT_TEXT.slice(9))];
    for (const parts of [[whole], members, [whole, gzipSync("")]]) {
      const bytes = Buffer.concat([...parts, Buffer.alloc(count)]);
      expect(await read(bytes)).toEqual(await read(SHORT_TEXT));
    }
  });

  it("is checked against its checksum and its size, and must have all of its trailer", async () => {
    expect(await unnoticedDamage(whole)).toEqual([]);
    for (const bytes of [whole.with(-4, 99), whole.with(-1, 1), whole.subarray(0, -1)]) {
      expect((await failure(read(bytes))).code).toBe("INVALID_FILE");
    }
  });

  it("is checked against its header's checksum", async () => {
    const header = Buffer.concat([whole.subarray(0, 10).with(3, 2 | 8), Buffer.from("a.csv\0")]);
    const checksum = new Uint8Array(Uint16Array.of(zlibCrc32(header)).buffer);
    const bytes = Buffer.concat([header, checksum, whole.subarray(10)]);
    expect(await read(bytes)).toEqual(await read(SHORT_TEXT));
    expect((await failure(read(bytes.with(10, 98)))).message).toContain("checksum");
  });
});

describe("CRC-32", () => {
  it("is zlib's, at every length", () => {
    for (let length = 0; length < LONG.length; length++) {
      expect(crc32(LONG.subarray(1, length))).toBe(zlibCrc32(LONG.subarray(1, length)));
    }
  });

  it("guards a zip's entries", async () => {
    expect(await unnoticedDamage(zipSync({ "a.csv": Buffer.from(SHORT_TEXT) }))).toEqual([]);
  });

  it("guards Avro's Snappy blocks", async () => {
    const bytes = Buffer.from(await session.sql("SELECT 'needle' AS text").write.avro());
    bytes[bytes.indexOf("needle")] ^= 1;
    expect((await failure(read(bytes))).message).toContain("checksum");
  });
});
