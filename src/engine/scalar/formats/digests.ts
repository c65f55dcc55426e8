/** The standard digests and encodings of a text's UTF-8. */
import { md5, sha1 } from "@noble/hashes/legacy.js";
import { sha224, sha256, sha384, sha512 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { crc32 } from "../../../io/compression/crc32.ts";
import type { Implementations } from "../node.ts";
import { checkTextLength } from "../results/text-pool.ts";
import { byValue } from "../strict.ts";
import { isDue, type Work } from "../work.ts";

interface Algorithm {
  create(): { update(bytes: Uint8Array): unknown; digest(): Uint8Array };
}

const SHA2: Readonly<Record<number, Algorithm | undefined>> = {
  0: sha256,
  224: sha224,
  256: sha256,
  384: sha384,
  512: sha512,
};

const BYTES_BETWEEN_YIELDS = 1 << 16;
/** What one line of Base64 holds. */
const LINE_BYTES = 57;

const encoder = new TextEncoder();

function* digest(text: string, algorithm: Algorithm): Work<string> {
  const bytes = encoder.encode(text);
  const state = algorithm.create();
  for (let start = 0; start < bytes.length; start += BYTES_BETWEEN_YIELDS) {
    if (start > 0) {
      yield;
    }
    state.update(bytes.subarray(start, start + BYTES_BETWEEN_YIELDS));
  }
  return bytesToHex(state.digest());
}

function* base64(text: string): Work<string> {
  checkTextLength((4 * text.length) / 3);
  const bytes = encoder.encode(text);
  const lines: string[] = [];
  for (let start = 0; start < bytes.length; start += LINE_BYTES) {
    lines.push(btoa(String.fromCharCode(...bytes.subarray(start, start + LINE_BYTES))));
    if (isDue(LINE_BYTES)) {
      yield;
    }
  }
  return lines.join("\r\n");
}

export const digestFunctions: Implementations = {
  md5: byValue((text: string) => digest(text, md5)),
  sha1: byValue((text: string) => digest(text, sha1)),
  sha2: byValue((text: string, bits: number) => (SHA2[bits] ? digest(text, SHA2[bits]) : null)),
  crc32: byValue((text: string) => BigInt(crc32(encoder.encode(text)))),
  base64: byValue(base64),
};
