/** URLs, encodings and hashes. */
import { type Column, callColumn } from "../../../column.ts";
import { type ColumnOrName, named, valued } from "../../../operands.ts";
import { type ColumnOrNumber, measured, optional } from "../arguments.ts";

/**
 * The HOST, PATH, QUERY, REF, PROTOCOL, FILE, AUTHORITY or USERINFO of a URL. With a key, it gives
 * that key's value in the QUERY.
 *
 * @example
 * const df = session.createDataFrame([{ n: 3, url: "https://example.com/a?n=7" }]);
 * await df.select(parseUrl("url", "QUERY", "n")).show();
 */
export function parseUrl(
  column: ColumnOrName,
  part: Column | string,
  key?: Column | string,
): Column<string | null> {
  return callColumn("parse_url", named(column), valued(part), ...optional(key, valued));
}

/**
 * `parseUrl`, or NULL for what is no URL.
 *
 * @example
 * const df = session.createDataFrame([{ url: "https://example.com/a?n=7" }]);
 * await df.select(tryParseUrl("url", "HOST")).show();
 */
export function tryParseUrl(
  column: ColumnOrName,
  part: Column | string,
  key?: Column | string,
): Column<string | null> {
  return callColumn("try_parse_url", named(column), valued(part), ...optional(key, valued));
}

/**
 * The text as a web form sends it.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(urlEncode("name")).show();
 */
export function urlEncode(column: ColumnOrName): Column<string> {
  return callColumn("url_encode", named(column));
}

/**
 * Undoes `urlEncode`.
 *
 * @example
 * const df = session.createDataFrame([{ url: "https://example.com/a?n=7" }]);
 * await df.select(urlDecode("url")).show();
 */
export function urlDecode(column: ColumnOrName): Column<string> {
  return callColumn("url_decode", named(column));
}

/**
 * `urlDecode`, or NULL where a % has no two digits after it.
 *
 * @example
 * const df = session.createDataFrame([{ url: "https://example.com/a?n=7" }]);
 * await df.select(tryUrlDecode("url")).show();
 */
export function tryUrlDecode(column: ColumnOrName): Column<string | null> {
  return callColumn("try_url_decode", named(column));
}

/**
 * Spark's 32-bit Murmur3 hash of the values.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace", n: 3 }]);
 * await df.select(hash("name", "n")).show();
 */
export function hash(...columns: ColumnOrName[]): Column<number> {
  return callColumn("hash", ...columns.map(named));
}

/**
 * Spark's 64-bit hash of the values.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace", n: 3 }]);
 * await df.select(xxhash64("name", "n")).show();
 */
export function xxhash64(...columns: ColumnOrName[]): Column<number | bigint> {
  return callColumn("xxhash64", ...columns.map(named));
}

/**
 * The MD5 digest of the text's UTF-8, in base 16.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(md5("name")).show();
 */
export function md5(column: ColumnOrName): Column<string> {
  return callColumn("md5", named(column));
}

/**
 * The SHA-1 digest of the text's UTF-8, in base 16.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(sha1("name")).show();
 */
export function sha1(column: ColumnOrName): Column<string> {
  return callColumn("sha1", named(column));
}

/**
 * Another name for `sha1`.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(sha("name")).show();
 */
export function sha(column: ColumnOrName): Column<string> {
  return callColumn("sha", named(column));
}

/**
 * The SHA-2 digest of 224, 256, 384 or 512 bits.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(sha2("name", 256)).show();
 */
export function sha2(column: ColumnOrName, bits: ColumnOrNumber): Column<string | null> {
  return callColumn("sha2", named(column), measured(bits));
}

/**
 * The CRC-32 checksum of the text's UTF-8.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(crc32("name")).show();
 */
export function crc32(column: ColumnOrName): Column<number> {
  return callColumn("crc32", named(column));
}

/**
 * The text's UTF-8 in Base64, in lines of 76 characters.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(base64("name")).show();
 */
export function base64(column: ColumnOrName): Column<string> {
  return callColumn("base64", named(column));
}
