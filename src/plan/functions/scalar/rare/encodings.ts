/** URLs, encodings and hashes. */
import { BIGINT, type DataType, INT, isOrdered, STRING } from "../../../types/data-type.ts";
import type { ScalarDefinition } from "../../definition.ts";
import { also, type Bind, call, definer, mismatch, typed } from "../define.ts";

const onText = typed([STRING], STRING);

function hashing(type: DataType): Bind {
  return (args, name) => {
    if (!args.every((arg) => isOrdered(arg.type))) {
      throw mismatch(name, "values with no map in them", args);
    }
    return call(name, args, type);
  };
}

const url = definer("URLs");
const hash = definer("Hashes and encodings");

export const encodingDefinitions: readonly ScalarDefinition[] = [
  url(
    "parse_url(url, part[, key])",
    "The HOST, PATH, QUERY, REF, PROTOCOL, FILE, AUTHORITY or USERINFO; with a key, its value in the QUERY.",
    ["parse_url('https://example.com/a?n=7', 'QUERY', 'n')", "7"],
    onText,
  ),
  url(
    "try_parse_url(url, part[, key])",
    "`parse_url`, or NULL for what is no URL.",
    ["try_parse_url('not a URL', 'HOST')", "NULL"],
    onText,
  ),
  url(
    "url_encode(text)",
    "The text as a web form sends it.",
    ["url_encode('a b&c')", "a+b%26c"],
    onText,
  ),
  url("url_decode(text)", "Undoes `url_encode`.", ["url_decode('a+b%26c')", "a b&c"], onText),
  url(
    "try_url_decode(text)",
    "`url_decode`, or NULL where a % has no two digits after it.",
    ["try_url_decode('5%')", "NULL"],
    onText,
  ),

  hash(
    "hash(value, ...)",
    "Spark's 32-bit Murmur3 hash of the values. It is never NULL.",
    ["hash(1)", "-559580957"],
    hashing(INT),
  ),
  hash(
    "xxhash64(value, ...)",
    "Spark's 64-bit hash of the values. It is never NULL.",
    ["xxhash64(1)", "-6698625589789238999"],
    hashing(BIGINT),
  ),
  hash(
    "md5(text)",
    "The MD5 digest of the text's UTF-8, in base 16.",
    ["left(md5('a'), 8)", "0cc175b9"],
    onText,
  ),
  hash("sha1(text)", "The SHA-1 digest.", ["left(sha1('a'), 8)", "86f7e437"], onText, also("sha")),
  hash(
    "sha2(text, bits)",
    "The SHA-2 digest of 224, 256 (or 0), 384 or 512 bits; NULL for any other number.",
    ["left(sha2('a', 256), 8)", "ca978112"],
    typed([STRING, INT], STRING),
  ),
  hash(
    "crc32(text)",
    "The CRC-32 checksum.",
    ["crc32('a')", "3904355907"],
    typed([STRING], BIGINT),
  ),
  hash(
    "base64(text)",
    "The text's UTF-8 in Base64, in lines of 76 characters.",
    ["base64('sash')", "c2FzaA=="],
    onText,
  ),
];
