import { describe, expect, it } from "vitest";
import { unzstd } from "../../src/io/compression/zstd.ts";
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
