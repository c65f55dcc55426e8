/** Walks the XML of a workbook's parts. Workers have no `DOMParser`, and a sheet is too large for a tree. */
import { evidentEncoding } from "../encoding.ts";

/** Names come without their namespace prefix. An empty element opens and closes. */
export interface XmlVisitor {
  open(name: string, attributes: string): void;
  close?(name: string): void;
  text?(text: string): void;
}

const TOKEN =
  /([^<]*)<(?:(\/?)(?:[\w.-]+:)?([\w.-]+)([^<>"']*(?:(?:"[^"<]*"|'[^'<]*')[^<>"']*)*)>|!\[CDATA\[(.*?)\]\]>|!--.*?-->|\?.*?\?>|!DOCTYPE[^>]*>)/sy;
const ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));
const CHUNK_BYTES = 1 << 18;
const attributePatterns = new Map<string, RegExp>();

function unescaped(text: string): string {
  return text.replace(/&(?:#x([\da-f]+)|#(\d+)|(\w+));|\r\n?/gi, (whole, hex, decimal, name) => {
    if (hex || decimal) {
      return String.fromCodePoint(hex ? Number.parseInt(hex, 16) : Number(decimal));
    }
    return name ? (ENTITIES.get(name) ?? whole) : "\n";
  });
}

export function attribute(attributes: string, name: string): string | undefined {
  let pattern = attributePatterns.get(name);
  if (!pattern) {
    pattern = new RegExp(`[\\s:]${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)')`);
    attributePatterns.set(name, pattern);
  }
  const match = pattern.exec(attributes);
  const value = match?.[1] ?? match?.[2];
  return value?.includes("&") ? unescaped(value) : value;
}

/** Visits the whole tokens in `xml`, and gives what is left after them. */
function visitTokens(xml: string, visitor: XmlVisitor): string {
  let position = 0;
  TOKEN.lastIndex = 0;
  for (let token = TOKEN.exec(xml); token; token = TOKEN.exec(xml)) {
    const [, text, slash, name, attributes, verbatim = ""] = token;
    position = TOKEN.lastIndex;
    if (text || verbatim) {
      visitor.text?.(unescaped(text) + verbatim);
    }
    if (name && !slash) {
      visitor.open(name, attributes);
    }
    if (name && (slash || attributes.endsWith("/"))) {
      visitor.close?.(name);
    }
  }
  return xml.slice(position);
}

/** `step` is awaited between chunks, with the fraction done. */
export async function walkXml(
  bytes: Uint8Array,
  visitor: XmlVisitor,
  step: (fraction: number) => Promise<void>,
): Promise<void> {
  const decoder = new TextDecoder(evidentEncoding(bytes));
  let rest = "";
  for (let start = 0; start < bytes.length; ) {
    // A token that spans chunks is tried again, so chunks grow with it.
    const end = start + Math.max(CHUNK_BYTES, rest.length);
    rest = visitTokens(
      rest + decoder.decode(bytes.subarray(start, end), { stream: true }),
      visitor,
    );
    start = end;
    await step(Math.min(1, end / bytes.length));
  }
  if (rest.trim() !== "") {
    throw new Error("one of its parts is not valid XML");
  }
}

/** Collects the text of a shared or inline string, without the phonetic guides that Japanese text carries. */
export class RichText {
  #text = "";
  #isInText = false;
  #isInGuide = false;

  enter(name: string, isOpen: boolean): void {
    if (name === "rPh") {
      this.#isInGuide = isOpen;
    } else if (name === "t" || name === "v") {
      this.#isInText = isOpen;
    }
  }

  add(text: string): void {
    this.#text += this.#isInText && !this.#isInGuide ? text : "";
  }

  /** Excel writes control characters as `_x000D_`. */
  take(): string {
    const text = this.#text;
    this.#text = "";
    return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, hex) =>
      String.fromCharCode(Number.parseInt(hex, 16)),
    );
  }
}
