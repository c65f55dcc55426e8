/** LIKE and the plain searches. */
import { describeValue } from "../../../plan/types/cast.ts";
import { STRING } from "../../../plan/types/data-type.ts";
import { apply, constantNode, folded, type Implementation, type Implementations } from "../node.ts";
import { invalidValue } from "../strict.ts";
import { byKernel, plainKernel } from "./by-kernel.ts";
import { lower } from "./letters.ts";

const contains = plainKernel((kernels) => kernels.contains);

function atEdge(atStart: boolean): Implementation {
  return (args, type) =>
    byKernel(args, type, {
      run: (kernels, { count, pointers: [texts, needles] }) =>
        kernels.hasAtEdge(count, texts, needles, atStart),
    });
}

function refusePattern(_text: string, pattern: string, escapeCharacter: string): never {
  const [shown, shownEscape] = [pattern, escapeCharacter].map((text) =>
    describeValue(STRING, text),
  );
  throw invalidValue(
    /^.$/su.test(escapeCharacter)
      ? `In the LIKE pattern ${shown}, ${escapeCharacter} may stand only before %, _ or itself.`
      : `The escape of LIKE must be one character, but is ${shownEscape}.`,
  );
}

/** A pattern that is plain text, with `%` at one end or both. */
const PLAIN_SEARCH = /^(?=%|.*%$)(%?)([^%_\\]*)(%?)$/s;

const like: Implementation = (
  [text, pattern, escapeCharacter = constantNode(STRING, "\\")],
  type,
) => {
  const isUsual = escapeCharacter.constant === "\\" && typeof pattern.constant === "string";
  const plain = isUsual && PLAIN_SEARCH.exec(pattern.constant as string);
  if (plain) {
    const [, before, sought, after] = plain;
    const search = before && after ? contains : atEdge(!before);
    return search([text, constantNode(STRING, sought)], type);
  }
  return byKernel([text, pattern, escapeCharacter], type, {
    *work({ space: { kernels }, count, pointers: [texts, patterns, escapes] }) {
      kernels.beginLike();
      while (!kernels.matchLike(count, texts, patterns, escapes)) {
        yield;
      }
    },
    rule: { exact: refusePattern },
  });
};

const ilike: Implementation = (args, type) => {
  const lowered = args.map((arg, index) =>
    index < 2 ? folded(apply(lower, [arg], STRING), [arg]) : arg,
  );
  return like(lowered, type);
};

export const likeFunctions: Implementations = {
  like,
  ilike,
  contains,
  startswith: atEdge(true),
  endswith: atEdge(false),
};
