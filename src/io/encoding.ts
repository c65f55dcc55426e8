/** Turns a text file of any encoding into UTF-8 without a byte-order mark. */

import { SashframeError } from "../plan/errors.ts";
import type { ReadNote } from "../protocol/notes.ts";
import type { Task } from "../protocol/task.ts";
import { ByteBuilder, dataViewOf, hasMark } from "./byte-builder.ts";
import { optionWouldSettle } from "./file-content.ts";

export interface DecodedText {
  readonly bytes: Uint8Array;
  readonly encoding: string;
  readonly notes: readonly ReadNote[];
}

const UTF8_MARK = "\xef\xbb\xbf";
const FENCE = "```";
const MARKS = [
  ["utf-8", UTF8_MARK],
  ["utf-32le", "\xff\xfe\0\0"],
  ["utf-32be", "\0\0\xfe\xff"],
  ["utf-16le", "\xff\xfe"],
  ["utf-16be", "\xfe\xff"],
];
const NAME_IT = "Name that with the option `encoding`.";
const CHUNK_BYTES = 1 << 18;
const SAMPLE_BYTES = 4096;
/** The end-of-file mark that DOS programs write. */
const CONTROL_Z = 0x1a;

/** The encoding that a byte-order mark, or the zero bytes of ASCII in UTF-16, give away. */
export function evidentEncoding(bytes: Uint8Array): string | undefined {
  const marked = MARKS.find(([, mark]) => hasMark(bytes, mark));
  if (marked) {
    return marked[0];
  }
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const [even, odd] = [0, 1].map(
    (side) => sample.filter((byte, index) => byte === 0 && index % 2 === side).length,
  );
  if (
    Math.max(even, odd) <= Math.max(2, sample.length / 16) ||
    Math.min(even, odd) > sample.length / 64
  ) {
    return undefined;
  }
  return odd > even ? "utf-16le" : "utf-16be";
}

function unionOfWords(words: Int32Array): number {
  let bits = 0;
  for (let index = 0; index < words.length; index += 4) {
    bits |= words[index] | words[index + 1] | words[index + 2] | words[index + 3];
  }
  return bits;
}

function isAscii(bytes: Uint8Array): boolean {
  const head = Math.min(-bytes.byteOffset & 3, bytes.length);
  const wordCount = ((bytes.length - head) >> 4) << 2;
  const bits =
    wordCount > 0
      ? unionOfWords(new Int32Array(bytes.buffer, bytes.byteOffset + head, wordCount))
      : 0;
  const ends = [...bytes.subarray(0, head), ...bytes.subarray(head + 4 * wordCount)];
  return (bits & 0x80808080) === 0 && ends.every((byte) => byte < 0x80);
}

/** Where the first chunk that is not UTF-8 starts, or -1. */
async function findInvalidUtf8(bytes: Uint8Array, task: Task): Promise<number> {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end = start + CHUNK_BYTES;
    for (let step = 0; step < 3 && (bytes[end] & 0xc0) === 0x80; step++) {
      end++;
    }
    const chunk = bytes.subarray(start, end);
    try {
      if (!isAscii(chunk)) {
        decoder.decode(chunk);
      }
    } catch {
      return start;
    }
    await task.checkpoint();
  }
  return -1;
}

/** The line, from 1, that the byte at `position` is on. */
export function lineAt(bytes: Uint8Array, position: number): number {
  let line = 1;
  for (let at = bytes.indexOf(10); at >= 0 && at < position; at = bytes.indexOf(10, at + 1)) {
    line++;
  }
  return line;
}

interface ChunkDecoder {
  decode(bytes?: Uint8Array, options?: { stream: boolean }): string;
}

/** `TextDecoder` has no UTF-32. Chunks are whole code points. */
function utf32Decoder(littleEndian: boolean): ChunkDecoder {
  return {
    decode(bytes = new Uint8Array()) {
      const view = dataViewOf(bytes);
      let text = "";
      for (let position = 0; position < bytes.length; position += 4) {
        text += String.fromCodePoint(view.getUint32(position, littleEndian));
      }
      return text;
    },
  };
}

/** The standard name of an encoding, for the labels of the web and those of Python and Java. */
function encodingNamed(label: string): string {
  if (/^utf-?32(le|be)?$/i.test(label)) {
    return /be$/i.test(label) ? "utf-32be" : "utf-32le";
  }
  const respelled = label
    .replace(/^utf[-_]?(8|16)[-_]?(le|be)?([-_]?(sig|bom))?$/i, "utf-$1$2")
    .replace(/^latin-/i, "latin")
    .replace(/^cp932$/i, "shift_jis")
    .replace(/^cp936$/i, "gbk")
    .replace(/^cp949$/i, "euc-kr")
    .replace(/^mac[-_]?roman$/i, "macintosh");
  try {
    return new TextDecoder(respelled).encoding;
  } catch {
    const message = `There is no encoding called "${label}". Use a label such as utf-8, utf-16le, windows-1252 or shift_jis.`;
    throw new SashframeError("INVALID_ARGUMENT", message, { option: "encoding" });
  }
}

export function chunkDecoder(encoding: string, fatal: boolean): ChunkDecoder {
  return encoding.startsWith("utf-32")
    ? utf32Decoder(encoding === "utf-32le")
    : new TextDecoder(encoding, { fatal });
}

async function transcode(bytes: Uint8Array, encoding: string, task: Task): Promise<Uint8Array> {
  const decoder = chunkDecoder(encoding, true);
  const output = new ByteBuilder(bytes.length);
  for (let start = 0; start <= bytes.length; start += CHUNK_BYTES) {
    let text: string;
    try {
      // Streaming also avoids a shortcut in some versions of Node that takes Windows-1252 for Latin-1.
      text = decoder.decode(bytes.subarray(start, start + CHUNK_BYTES), { stream: true });
      text += start + CHUNK_BYTES > bytes.length ? decoder.decode() : "";
    } catch {
      const problem = `The file is not valid ${encoding}: it is cut short, or has another encoding.`;
      throw optionWouldSettle("INVALID_FILE", problem, NAME_IT, { option: "encoding" });
    }
    output.appendText(text);
    await task.checkpoint();
  }
  return output.bytes();
}

/** Western text has accented letters here and there; other scripts have runs of high bytes. */
function looksWestern(sample: Uint8Array): boolean {
  let high = 0;
  let inRuns = 0;
  sample.forEach((byte, index) => {
    high += byte >> 7;
    inRuns += (byte & sample[index - 1] & sample[index - 2]) >> 7;
  });
  const hasUnassigned = sample.some((byte) => [0x81, 0x8d, 0x8f, 0x90, 0x9d].includes(byte));
  return inRuns <= high / 8 && !hasUnassigned;
}

/** Refuses bytes that are not UTF-8 unless a code page of the Latin script is a fair guess. */
async function guessCodePage(
  bytes: Uint8Array,
  chunkStart: number,
  mustBeUtf8: boolean,
): Promise<{ encoding: string; note: ReadNote }> {
  const sample = bytes.subarray(chunkStart, chunkStart + CHUNK_BYTES + 3);
  const text = new TextDecoder().decode(sample);
  const before = text.slice(0, text.indexOf("\ufffd"));
  const line = lineAt(bytes, chunkStart) + before.split("\n").length - 1;
  const valid = text.replace(/[\p{ASCII}\ufffd]/gu, "").length;
  const invalid = text.replace(/[^\ufffd]/g, "").length;
  const details = { line, option: "encoding" } as const;
  if (mustBeUtf8 || valid >= invalid || !isAscii(bytes.subarray(0, chunkStart))) {
    const problem = `Line ${line} is not valid UTF-8: the file is damaged, cut short or in another encoding.`;
    throw optionWouldSettle("INVALID_FILE", problem, NAME_IT, details);
  }
  const { likeliestCodePage, WESTERN } = await import("./code-pages.ts");
  const encoding = likeliestCodePage(sample);
  if (encoding === WESTERN && !looksWestern(sample)) {
    throw optionWouldSettle(
      "AMBIGUOUS_FILE",
      `Line ${line} is not UTF-8, and the file does not say what it is.`,
      'Pass `encoding`, such as "windows-1251", "windows-1252", "shift_jis" or "gbk".',
      details,
    );
  }
  const name = encoding.replace("windows", "Windows").replace("iso", "ISO");
  const note: ReadNote = {
    kind: "encoding",
    text: `Line ${line} is not UTF-8, so the file was read as ${name}.`,
    advice: "If letters look wrong, pass `encoding`.",
    ...details,
  };
  return { encoding, note };
}

function withoutMarks(bytes: Uint8Array): Uint8Array {
  let start = 0;
  while (hasMark(bytes, UTF8_MARK, start)) {
    start += UTF8_MARK.length;
  }
  return bytes.subarray(start, bytes.at(-1) === CONTROL_Z ? -1 : undefined);
}

/** Text copied from Markdown comes between lines of backticks. The first line's end stays, for line numbers. */
function withoutFence(bytes: Uint8Array): Uint8Array {
  const start = bytes.indexOf(10);
  const end = bytes.findLastIndex((byte) => byte > 32) + 1 - FENCE.length;
  const isFenced = hasMark(bytes, FENCE) && start > 0 && end > start && hasMark(bytes, FENCE, end);
  return isFenced ? bytes.subarray(start, end) : bytes;
}

/** A byte-order mark overrules the label, as on the web. */
export async function decodeText(
  bytes: Uint8Array,
  label: string | undefined,
  task: Task,
): Promise<DecodedText> {
  const named = label === undefined ? undefined : encodingNamed(label);
  const isMarked = MARKS.some(([, mark]) => hasMark(bytes, mark));
  const known = isMarked ? evidentEncoding(bytes) : (named ?? evidentEncoding(bytes));
  let encoding = known ?? "utf-8";
  const notes: ReadNote[] = [];
  const invalid = encoding === "utf-8" ? await findInvalidUtf8(bytes, task) : -1;
  if (invalid >= 0) {
    const guess = await guessCodePage(bytes, invalid, known !== undefined);
    notes.push(guess.note);
    encoding = guess.encoding;
  }
  const utf8 = encoding === "utf-8" ? bytes : await transcode(bytes, encoding, task);
  return { bytes: withoutFence(withoutMarks(utf8)), encoding, notes };
}
