/**
 * What `<sash-frame>` and its iframe say to each other. A browser may hold an older embed.js than
 * the iframe's page, so these messages are only ever added to.
 */

export const ATTRIBUTES = [
  "language",
  "data",
  "table",
  "view",
  "inspect",
  "theme",
  "readonly",
  "autorun",
  "timezone",
  "dialect",
] as const;

export type Attributes = Partial<Record<(typeof ATTRIBUTES)[number], string>>;

export type Theme = "light" | "dark";

/** Posted to the iframe once, with a port. The port then brings each new `Theme`. */
export interface Opening {
  readonly code: string;
  readonly attributes: Attributes;
  readonly theme: Theme;
  /** What a `data` URL gave the host page, or why it gave nothing. */
  readonly download?: Blob | string;
}

/** Sent back through the port whenever it changes. */
export interface Report {
  readonly height: number;
  /** Whether the reader has done anything that a restart would lose. */
  readonly isTouched: boolean;
}

export function kindOfData(data: string): "csv" | "sample" | "link" | "url" {
  if (data.includes("\n")) {
    return "csv";
  }
  if (data.startsWith("#")) {
    return "link";
  }
  return /^\w*$/.test(data) ? "sample" : "url";
}

/** Takes away the blank lines around a text, and the indentation that HTML gave all its lines. */
export function dedent(text: string): string {
  const lines = text
    .replace(/^\s*\n/, "")
    .trimEnd()
    .split("\n");
  const indents = lines.map((line) => line.search(/\S/)).filter((indent) => indent >= 0);
  const common = indents.reduce((least, indent) => Math.min(least, indent), text.length);
  return lines.map((line) => line.slice(common)).join("\n");
}
