/** Functions that replace characters one by one. The kernels ask what each becomes, and remember it. */
import type { Implementation, Implementations } from "../node.ts";
import { compiledOnce } from "../strict.ts";
import { byKernel } from "./by-kernel.ts";
import { type Question, question } from "./workspace.ts";

const encoder = new TextEncoder();

/** Answers with up to seven bytes of UTF-8, and their count in the top byte. */
function mapping(change: (character: string) => string): Question {
  return question((codePoint) => {
    const answer = new Uint8Array(8);
    answer[7] = encoder.encodeInto(change(String.fromCodePoint(codePoint)), answer).written;
    return new DataView(answer.buffer).getBigUint64(0, true);
  });
}

/** Unicode's title case, which JavaScript lacks. It differs from upper case in a few alphabets. */
function titleCase(character: string): string {
  const lower = character.toLowerCase();
  // Where a letter has a title form of its own, that is among the next few to its small form.
  const small = lower.codePointAt(0) as number;
  const own = [-1, 8, 9]
    .map((distance) => String.fromCodePoint(Math.max(small + distance, 0)))
    .find((other) => /\p{Lt}/u.test(other) && other.toLowerCase() === lower);
  if (own !== undefined || !/\p{Changes_When_Titlecased}/u.test(character)) {
    return own ?? character;
  }
  // A ligature keeps one capital, and a Greek iota that is written below stays there.
  const capitals = character.toUpperCase().replace(/(?<=.)Ι$/, "\u0345");
  return capitals.replace(/(?<=\p{Lu}).+/u, (rest) => rest.toLowerCase());
}

const UPPER = mapping((character) => character.toUpperCase());
const LOWER = mapping((character) => character.toLowerCase());
const TITLE = mapping(titleCase);

/** What decides whether a sigma ends a word: 2 for a character that is passed over, 1 for one with a case. */
const KINDS = question((codePoint) => {
  const character = String.fromCodePoint(codePoint);
  return /\p{Case_Ignorable}/u.test(character) ? 2n : BigInt(/\p{Cased}/u.test(character));
});

const upper: Implementation = (args, type) =>
  byKernel(args, type, {
    run: (kernels, { space, count, pointers: [texts] }) =>
      kernels.changeCase(count, texts, space.pose(UPPER), 0),
  });

export const lower: Implementation = (args, type) =>
  byKernel(args, type, {
    run: (kernels, { space, count, pointers: [texts] }) =>
      kernels.changeCase(count, texts, space.pose(LOWER), space.pose(KINDS)),
  });

const initcap: Implementation = (args, type) =>
  byKernel(args, type, {
    run: (kernels, { space, count, pointers: [texts] }) =>
      kernels.capitalise(count, texts, space.pose(TITLE), space.pose(LOWER), space.pose(KINDS)),
  });

/** A function of a text and then of settings, from which `mappingOf` says what each character becomes. */
function mappingCharacters(mappingOf: (...settings: never[]) => Question): Implementation {
  return (args, type) => {
    const compiled = compiledOnce((key) => mappingOf(...(JSON.parse(key) as never[])));
    return byKernel(args, type, {
      settings: args.length - 1,
      run: (kernels, { space, count, pointers: [texts], settings }) =>
        kernels.mapCharacters(count, texts, space.pose(compiled(JSON.stringify(settings)))),
    });
  };
}

/** Where `from` has a character twice, the first counts. */
function translation(from: string, to: string): Question {
  const targets = to[Symbol.iterator]();
  const changes = new Map<string, string>();
  for (const character of from) {
    const target = targets.next().value ?? "";
    changes.set(character, changes.get(character) ?? target);
  }
  return mapping((character) => changes.get(character) ?? character);
}

/** The kinds of character that `mask` tells apart, but for the last: all others. */
const MASKED = [/\p{Lu}/u, /\p{Ll}/u, /\p{Nd}/u];

const mask: Implementation = ([text, ...masks], type) => {
  const characters = masks.map(({ constant }) => constant as string | null);
  const masked = mapping((character) => {
    const kind = MASKED.findIndex((test) => test.test(character));
    return characters.at(kind) ?? character;
  });
  return mappingCharacters(() => masked)([text], type);
};

export const letterFunctions: Implementations = {
  upper,
  lower,
  initcap,
  mask,
  translate: mappingCharacters(translation),
};
