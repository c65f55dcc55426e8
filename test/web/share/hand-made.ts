/** Makes links from the documented format with Node's zlib, apart from the page's own writer. */
import { gzipSync } from "node:zlib";

export function packed(header, ...files) {
  const parts = [`${JSON.stringify(header)}\n`, ...files].map((part) => Buffer.from(part));
  return gzipSync(Buffer.concat(parts));
}

export function fragmentOf(header, ...files) {
  return `#v1=${packed(header, ...files).toString("base64url")}`;
}

/** A link with one CSV file for each entry of `tables`. */
export function linkTo(language, code, tables = {}, rest = {}) {
  const entries = Object.entries<string>(tables).map(([name, text]) => ({
    name,
    fileName: `${name}.csv`,
    size: Buffer.byteLength(text),
  }));
  return fragmentOf({ language, code, tables: entries, ...rest }, ...Object.values(tables));
}

/** Text that compresses badly, the same each time. */
export function noisyCsv(rowCount) {
  let state = 1;
  const rows = Array.from({ length: rowCount }, (_, id) => {
    state = (state * 48271) % 2147483647;
    return `${id},${state}`;
  });
  return `id,noise\n${rows.join("\n")}\n`;
}
