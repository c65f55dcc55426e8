/** Decompresses a file and tells its format from its content, explaining what it is where it is no table. */
import { SashframeError } from "../plan/errors.ts";
import type { ReadFormat, ReadRequest } from "../protocol/files.ts";
import type { Task } from "../protocol/task.ts";
import { hasMark } from "./byte-builder.ts";
import { firstFrame } from "./compression/frames.ts";
import { chunkDecoder, evidentEncoding } from "./encoding.ts";
import { advance, decoding } from "./file-content.ts";
import { FORMATS } from "./formats.ts";
import { checkIsNoOtherFormat } from "./opening/other-formats.ts";

const CODECS = [
  {
    name: "gzip",
    mark: "\x1f\x8b",
    load: async () => (await import("./compression/deflate.ts")).gunzip,
  },
  {
    name: "Zstandard",
    mark: "\x28\xb5\x2f\xfd",
    load: async () => (await import("./compression/zstd.ts")).unzstd,
  },
  {
    name: "LZ4",
    mark: "\x04\x22\x4d\x18",
    load: async () => (await import("./compression/lz4.ts")).unlz4,
  },
];

const NO_TABLES = [
  ["%PDF-", "a PDF document. Export its table as CSV"],
  [
    "version https://git-lfs",
    "a Git LFS pointer, not the data. Download the file that it points to",
  ],
];

const SAMPLE_BYTES = 4096;
const MARKUP =
  /^\s*<(!doctype\s|!--|\?xml\s|(html|head|body|table|meta|script|title|div|h1)[\s>])/i;
const MARKED_UP_TABLE = /<table[\s>]|schemas-microsoft-com:office:(excel|spreadsheet)/i;
/** Unlike a header such as `<TICKER>,<DATE>`. */
const NESTED_TAGS = /^\s*<[\w:.-]+( [^<>]*)?>[\r\n ]*<.*(<\/|\/>)/s;
/** Unlike a header such as `[id],[name]` or `{a},{b}`. */
const JSON_START =
  /^(\s|\/\/.*\n|\/\*[^*]*\*+([^/*][^*]*\*+)*\/)*(\{\s*(["}/]|$)|\[\s*([[\]{"/]|$|(-?[\d.eE+-]+|true|false|null)\s*(,|\]\s*$)))/;

function refusal(what: string): SashframeError {
  return new SashframeError("INVALID_FILE", `The file is ${what}.`);
}

export async function unpack(bytes: Uint8Array, task: Task): Promise<Uint8Array> {
  const start = firstFrame(bytes);
  const codec = CODECS.find(({ mark }) => hasMark(bytes, mark, start));
  if (codec) {
    await advance(task, "Decompressing", 0);
    const expand = await codec.load();
    return decoding(codec.name, () => expand(bytes, task));
  }
  return bytes;
}

function textFormat(bytes: Uint8Array): ReadFormat {
  const decoder = chunkDecoder(evidentEncoding(bytes) ?? "utf-8", false);
  const sample = bytes.subarray(0, Math.min(SAMPLE_BYTES, bytes.length));
  const text = decoder.decode(sample, { stream: true }).replace(/^\ufeff*(```.*\r?\n)?/, "");
  if (MARKUP.test(text) || NESTED_TAGS.test(text)) {
    throw refusal(
      MARKED_UP_TABLE.test(text)
        ? "a web page (HTML or XML) with a table in it, which some programs call .xls. Open it in a spreadsheet and save it as .xlsx, or copy the table and paste it"
        : "a web page (HTML or XML), not a table. If it came from a URL, use the address of the raw file, and check that it needs no login",
    );
  }
  const controlCount = [...text].filter(
    (character) => character < "\t" && character !== "\x01",
  ).length;
  if (controlCount > Math.max(2, text.length / 100)) {
    throw refusal(
      "in no format that can be read: CSV, TSV, JSON, Parquet, Arrow, Avro or Excel (.xlsx)",
    );
  }
  return JSON_START.test(text) ? "json" : "csv";
}

/** The format to read the file in. One that was asked for must agree with the content. */
export async function formatOf(
  bytes: Uint8Array,
  { format, sep }: ReadRequest,
): Promise<ReadFormat> {
  if (bytes.length === 0) {
    throw refusal("empty");
  }
  checkIsNoOtherFormat(bytes);
  const other = NO_TABLES.find(([mark]) => hasMark(bytes, mark));
  if (other) {
    throw refusal(other[1]);
  }
  const signed = (Object.keys(FORMATS) as ReadFormat[]).find((each) =>
    FORMATS[each].isSigned?.(bytes),
  );
  const found = signed ?? (await decoding("text", () => textFormat(bytes)));
  if (format === "auto") {
    return found;
  }
  const isDelimited = format === "csv" || format === "tsv";
  const isText = found === "csv" || (found === "json" && sep !== undefined);
  if (found === format || (isDelimited && isText) || (format === "json" && found === "csv")) {
    return format;
  }
  const seeming = found === "csv" ? "plain text" : FORMATS[found].name;
  throw refusal(
    `${seeming}, not ${FORMATS[format].name}. Read it with \`read.${found}\` or \`read.auto\``,
  );
}
