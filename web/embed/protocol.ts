/**
 * What `<sash-frame>` and its iframe say to each other. A browser may hold an older embed.js than
 * the iframe's page, so these messages are only ever added to.
 */
import type { Program } from "../runner/index.ts";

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
  "files",
  "chain",
  "compact",
] as const;

/** What the script tag takes, each after `data-`: a selector of code blocks, and a default for any attribute. */
export const PAGE_SETTINGS = ["blocks", ...ATTRIBUTES] as const;

/** Marks an element that gives the same settings for its own page. */
export const SETTINGS_MARK = "data-sashframe";

export type Attributes = Partial<Record<(typeof ATTRIBUTES)[number], string>>;

export type Theme = "light" | "dark";

/** What a URL gave the host page, or why it gave nothing. */
export type Download = Blob | string;

/** Posted to the iframe once, with a port. The port then brings each `Change`. */
export interface Opening {
  readonly code: string;
  readonly attributes: Attributes;
  readonly theme: Theme;
  /** Of a `data` URL. */
  readonly download?: Download;
  /** One for each of `files`. */
  readonly downloads?: readonly Download[];
  /** The examples above this one, which it may build on. */
  readonly earlier?: readonly Program[];
}

/** A new theme, or the earlier examples after the reader has changed one. */
export type Change = Theme | readonly Program[];

/** Sent back through the port whenever it changes. */
export interface Report {
  readonly height: number;
  /** Whether the reader has done anything that a restart would lose. */
  readonly isTouched: boolean;
  /** The code as it last ran to its end. */
  readonly code?: string;
}

/** An attribute that is a switch is on where it is present, unless it says "false". */
export function isOn(value: string | undefined): boolean {
  return value !== undefined && value !== "false";
}

/** Reads `files`: URLs with white space between them, each of which may follow `name=`. */
export function filesIn(files = ""): { table?: string; url: string }[] {
  return Array.from(files.matchAll(/(?:(\w+)=)?(\S+)/g), ([, table, url]) => ({ table, url }));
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
