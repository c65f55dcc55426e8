/** URLs as Java's URI reads them, which is more strictly than a browser does. */
import { describeValue } from "../../../plan/types/cast.ts";
import { STRING } from "../../../plan/types/data-type.ts";
import type { Value } from "../../../plan/types/value.ts";
import type { Implementation, Implementations } from "../node.ts";
import { checkTextLength } from "../results/text-pool.ts";
import { byRule, byValue, checkParsedLength, invalidValue, type ValueFunction } from "../strict.ts";

/** RFC 2396, appendix B. */
const PARTS = /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#([^#]*))?$/s;
const FORBIDDEN = /[\p{Cc}\p{Z}"<>\\^`{|}]|%(?![\da-f]{2})/iu;
const SCHEME = /^[a-z][a-z\d+.-]*$/i;
const SERVER = /^(?:([^@[\]]*)@)?(\[[\da-f:.]+\]|[a-z\d.-]+)(?::\d*)?$/i;
const LABEL = /^(?!-)[a-z\d-]+(?<!-)$/i;

function isHost(host: string): boolean {
  const labels = host.replace(/\.$/, "").split(".");
  const isAddress =
    labels.length === 4 && labels.every((label) => /^\d+$/.test(label) && Number(label) < 256);
  const isName = labels.length === 1 || /^[a-z]/i.test(labels[labels.length - 1]);
  return host[0] === "[" || isAddress || (isName && labels.every((label) => LABEL.test(label)));
}

type UrlParts = Readonly<Record<string, string | undefined>>;

function partsOf(url: string): UrlParts | undefined {
  checkParsedLength(url, "a URL");
  const [isMatch, scheme, authority, path, query, fragment] = PARTS.exec(url) ?? [];
  if (
    isMatch === undefined ||
    FORBIDDEN.test(url) ||
    (scheme !== undefined && !SCHEME.test(scheme))
  ) {
    return undefined;
  }
  // After `mailto:` and its like, the rest has no parts.
  if (scheme !== undefined && authority === undefined && !path.startsWith("/")) {
    return path === "" && query === undefined ? undefined : { PROTOCOL: scheme, REF: fragment };
  }
  const server = SERVER.exec(authority ?? "");
  const [, user, host] = server && isHost(server[2]) ? server : [];
  const hasStrayBracket = /[[\]]/.test(path + (host === undefined ? (authority ?? "") : ""));
  if (
    hasStrayBracket ||
    (url.endsWith(`${scheme ?? ""}${scheme ? ":" : ""}//`) && authority === "")
  ) {
    return undefined;
  }
  return {
    PROTOCOL: scheme,
    AUTHORITY: authority || undefined,
    USERINFO: user,
    HOST: host,
    PATH: path,
    QUERY: query,
    FILE: query === undefined ? path : `${path}?${query}`,
    REF: fragment,
  };
}

function parseUrl(url: string, part: string, key?: string): Value | undefined {
  if (key !== undefined && part !== "QUERY") {
    return null;
  }
  const parts = partsOf(url);
  const found = parts && Object.hasOwn(parts, part) ? parts[part] : undefined;
  if (found === undefined || key === undefined) {
    return parts && (found ?? null);
  }
  const pair = `&${found}`.indexOf(`&${key}=`);
  return pair < 0 ? null : found.slice(pair + key.length + 1).split("&", 1)[0];
}

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const [PLUS, SPACE, PERCENT] = encoder.encode("+ %");

/** What each byte becomes. */
const ENCODED = Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  const escaped = `%${byte.toString(16).padStart(2, "0").toUpperCase()}`;
  return encoder.encode(/[\w.*-]/.test(character) ? character : byte === SPACE ? "+" : escaped);
});

function urlEncode(text: string): string {
  const bytes = encoder.encode(text);
  const encoded = new Uint8Array(3 * bytes.length);
  let length = 0;
  for (let index = 0; index < bytes.length; index++) {
    const spelling = ENCODED[bytes[index]];
    for (let at = 0; at < spelling.length; at++) {
      encoded[length++] = spelling[at];
    }
  }
  checkTextLength(length);
  return decoder.decode(encoded.subarray(0, length));
}

function hexDigit(byte: number): number {
  return (byte & 15) + (byte > 64 ? 9 : 0);
}

function urlDecode(text: string): string | undefined {
  if (/%(?![\da-f]{2})/i.test(text)) {
    return undefined;
  }
  const bytes = encoder.encode(text);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const plain = bytes[at] === PLUS ? SPACE : bytes[at];
    bytes[length++] =
      plain === PERCENT ? 16 * hexDigit(bytes[++at]) + hexDigit(bytes[++at]) : plain;
  }
  return decoder.decode(bytes.subarray(0, length));
}

function strictly(exact: ValueFunction, problem: string, lenientName: string): Implementation {
  const fault = ([text]: readonly Value[]): ReturnType<typeof invalidValue> =>
    invalidValue(
      `${describeValue(STRING, text)} ${problem}. Use ${lenientName} to get NULL instead.`,
    );
  return (args, type) => byRule(args, type, { exact, fault });
}

function leniently(exact: ValueFunction): Implementation {
  return (args, type) => byRule(args, type, { exact, fault: null });
}

export const urlFunctions: Implementations = {
  parse_url: strictly(parseUrl, "is no URL", "try_parse_url"),
  try_parse_url: leniently(parseUrl),
  url_encode: byValue(urlEncode),
  url_decode: strictly(urlDecode, "has a % without two digits after it", "try_url_decode"),
  try_url_decode: leniently(urlDecode),
};
