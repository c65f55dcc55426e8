/** Java's syntax for what replaces a match. */
import type { SashframeError } from "../../../plan/errors.ts";
import { describeValue } from "../../../plan/types/cast.ts";
import { STRING } from "../../../plan/types/data-type.ts";
import { checkParsedLength, invalidValue } from "../strict.ts";
import type { Workspace } from "../text/workspace.ts";
import type { ParsedRegex } from "./parse.ts";

/** A text, or the number of a group. */
export type Piece = string | number;

function piecesOf(token: string, { groupCount, namedGroups }: ParsedRegex): Piece[] | undefined {
  if (token[0] !== "$" && token !== "\\") {
    return [token[0] === "\\" ? token.slice(1) : token];
  }
  if (token[1] === "{") {
    const group = namedGroups.get(token.slice(2, -1));
    return group === undefined ? undefined : [group];
  }
  // As in Java, "$12" is group 1 and then "2" unless there are twelve groups.
  for (let end = token.length; end > 1; end--) {
    if (Number(token.slice(1, end)) <= groupCount) {
      return [Number(token.slice(1, end)), token.slice(end)];
    }
  }
  return undefined;
}

/** The pieces, or the error that a match is to raise. */
export function parseReplacement(
  replacement: string,
  regex: ParsedRegex,
): Piece[] | SashframeError {
  checkParsedLength(replacement, "a replacement");
  const pieces: Piece[] = [];
  for (const [token] of replacement.matchAll(/\\.?|\$(?:\{\w+\}|\d{0,9})|[^\\$]+/gsu)) {
    const more = piecesOf(token, regex);
    if (!more) {
      return invalidValue(
        `In the replacement ${describeValue(STRING, replacement)}, ${token} names no group. Write \\$ for a dollar sign and \\\\ for a backslash.`,
      );
    }
    pieces.push(...more.filter((piece) => piece !== ""));
  }
  return pieces;
}

const encoder = new TextEncoder();

/** Lays the pieces out as asm/text/regex/rows.ts reads them. */
export function loadReplacement(space: Workspace, pieces: readonly Piece[]): number {
  const words = pieces.flatMap((piece) => {
    if (typeof piece === "number") {
      return [0, piece];
    }
    const bytes = encoder.encode(piece);
    const address = space.copyIn(bytes);
    return [address, address + bytes.length];
  });
  return space.copyIn(Int32Array.from([pieces.length, ...words]));
}
