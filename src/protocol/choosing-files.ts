/** Which files of a folder or an archive are meant. */
import { SashframeError } from "../plan/errors.ts";
import type { ReadRequest } from "./files.ts";
import { EXTENSIONS, extensionOf, foldersIn, lastSegment } from "./paths.ts";

const DOCUMENT =
  /^(readme|licen[cs]e|notice|changelog|citation|copying)\b|\.(md|pdf|html?|docx?|pptx?|png|jpe?g|gif|svg)$|^(thumbs\.db|desktop\.ini)$/i;

/** Spark's rule for the files and folders that hold no rows, such as `_SUCCESS`; and Excel's lock files. */
export function isHidden(name: string): boolean {
  return /^(\.|~\$|_[^=]*$)|\._COPYING_$/.test(name);
}

export interface ChosenFiles {
  readonly tables: readonly string[];
  /** What a person may have expected among them. */
  readonly passedOver: readonly string[];
}

/**
 * The files named for `format`, and those with no extension, as Hive writes them. Where none is named for
 * it, all but documents.
 */
export function tablesAmong(paths: readonly string[], format: ReadRequest["format"]): ChosenFiles {
  const extensions = [
    "zip",
    ...(format === "auto" ? Object.values(EXTENSIONS).flat() : EXTENSIONS[format]),
  ];
  const isNamed = (path: string): boolean => extensions.includes(extensionOf(path));
  const reachable = paths.filter((path) => !foldersIn(path).some(isHidden));
  const visible = new Set(reachable.filter((path) => !isHidden(lastSegment(path))));
  const someAreNamed = [...visible].some(isNamed);
  const isTable = (path: string): boolean =>
    visible.has(path) &&
    (isNamed(path) ||
      (!DOCUMENT.test(lastSegment(path)) && !(someAreNamed && extensionOf(path) !== "")));
  const isMissed = (path: string): boolean =>
    visible.has(path) || (isNamed(path) && lastSegment(path).startsWith("_"));
  return {
    tables: reachable.filter(isTable),
    passedOver: reachable.filter((path) => !isTable(path) && isMissed(path)),
  };
}

/** Of the files that a glob matched. One that spells out an extension means each file that it matches. */
export function tablesMatched(
  glob: string,
  paths: readonly string[],
  format: ReadRequest["format"],
): ChosenFiles {
  return /\.[^*]+$/.test(lastSegment(glob))
    ? { tables: paths, passedOver: [] }
    : tablesAmong(paths, format);
}

const TABLE_LOGS = new Map([
  ["_delta_log", "Delta Lake"],
  [".hoodie", "Hudi"],
]);

/** Refuses a folder whose files include old versions of its rows, which only its log tells apart. */
export function checkIsPlainFolder(names: readonly string[]): void {
  const isIceberg = names.some((name) =>
    /^(v\d+|\d+-[\da-f-]+)(\.gz)?\.metadata\.json$/.test(name),
  );
  const format = isIceberg ? "Iceberg" : names.map((name) => TABLE_LOGS.get(name)).find(Boolean);
  if (format) {
    throw new SashframeError(
      "UNSUPPORTED",
      `The folder holds a table of ${format}, whose files may include rows that were deleted or replaced. Export it as plain Parquet, or name the files that you mean.`,
    );
  }
}

export function isGlob(path: string): boolean {
  return /[*?]|\[.+\]|\{.*,.*\}/.test(path);
}

function globPattern(glob: string): string {
  return glob.replace(/\*\*\/|\*+|\?|\[[!^]?[^\]]+\]|\{[^{}]*,[^{}]*\}|\W/g, (token) => {
    if (token.length > 1 && token[0] === "[") {
      return token.replace(/^\[!/, "[^").replaceAll("\\", "\\\\");
    }
    if (token.length > 1 && token[0] === "{") {
      return `(?:${token.slice(1, -1).split(",").map(globPattern).join("|")})`;
    }
    if (token[0] === "*") {
      return token === "**/" ? "(?:[^/]+/)*" : "[^/]*";
    }
    return token === "?" ? "[^/]" : `\\${token}`;
  });
}

/** Matches the paths that `glob` stands for, and all that is in those of them that are folders. */
export function globMatcher(glob: string): RegExp {
  try {
    return new RegExp(`^${globPattern(glob.replace(/\/+$/, ""))}(?:/|$)`);
  } catch {
    throw new SashframeError(
      "INVALID_ARGUMENT",
      `The glob ${glob} has a range that runs backwards.`,
    );
  }
}
