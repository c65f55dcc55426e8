/** What can be known of a pattern beforehand, to spare the machine the places where it cannot match. */
import { ANY, BEYOND_ASCII, type Bytes, bytesOfSet, bytesOfText } from "./first-bytes.ts";
import type { Pattern } from "./parse.ts";

/** The kernel tests this many bytes from each place at once. */
const OPENING_BYTES = 3;

/** How the matches of a pattern begin. */
interface Opening {
  /** The bytes that can stand at each offset. */
  readonly bytes: readonly Bytes[];
  /** The lengths that a match can have, of those below `OPENING_BYTES`. */
  readonly lengths: readonly number[];
}

const OFFSETS = [...Array(OPENING_BYTES).keys()];
const EMPTY: Opening = { bytes: OFFSETS.map(() => 0n), lengths: [0] };

/** The length of a character beyond ASCII is not known, and so neither is anything after it. */
function oneCharacter(first: Bytes): Opening {
  const later = first & BEYOND_ASCII ? ANY : 0n;
  return { bytes: OFFSETS.map((offset) => (offset === 0 ? first : later)), lengths: [1] };
}

function either(a: Opening, b: Opening): Opening {
  const lengths = [...new Set([...a.lengths, ...b.lengths])];
  return { bytes: OFFSETS.map((offset) => a.bytes[offset] | b.bytes[offset]), lengths };
}

function followedBy(a: Opening, b: Opening): Opening {
  const shifted = a.lengths.map((shift) => ({
    bytes: OFFSETS.map((offset) => b.bytes[offset - shift] ?? 0n),
    lengths: b.lengths.map((length) => shift + length).filter((length) => length < OPENING_BYTES),
  }));
  return shifted.reduce(either, { bytes: a.bytes, lengths: [] });
}

function openingOf(pattern: Pattern): Opening {
  switch (pattern.kind) {
    case "text": {
      const characters = [...pattern.text.slice(0, OPENING_BYTES)];
      return characters.map((each) => oneCharacter(bytesOfText(each))).reduce(followedBy);
    }
    case "set":
      return oneCharacter(bytesOfSet(pattern.set));
    case "assertion":
    case "look":
      return EMPTY;
    case "sequence":
      return pattern.parts.reduce(
        (soFar, part) => (soFar.lengths.length > 0 ? followedBy(soFar, openingOf(part)) : soFar),
        EMPTY,
      );
    case "choice":
      return pattern.parts.map(openingOf).reduce(either);
    case "group":
    case "atomic":
      return openingOf(pattern.body);
    case "repeat": {
      const body = openingOf(pattern.body);
      const rounds = OFFSETS.filter((round) => round < pattern.most);
      return rounds
        .map((round) => (round < pattern.least ? body : either(body, EMPTY)))
        .reduce(followedBy, EMPTY);
    }
  }
}

/** The bytes that can be a match's first, second and third. Where it can have ended, any can. */
export function openingBytes(pattern: Pattern): Bytes[] {
  const { bytes, lengths } = openingOf(pattern);
  return bytes.map((each, offset) => (lengths.some((length) => length <= offset) ? ANY : each));
}

/** The parts that every match goes through, in order. */
function stepsOf(pattern: Pattern): Pattern[] {
  if (pattern.kind === "group") {
    return stepsOf(pattern.body);
  }
  return pattern.kind === "sequence" ? pattern.parts.flatMap(stepsOf) : [pattern];
}

/** The longest text that every match contains, unless the search starts from a text anyway. */
export function requiredText(pattern: Pattern): string {
  const steps = stepsOf(pattern);
  const texts = steps.map((step) => (step.kind === "text" ? step.text : ""));
  if (
    steps[0]?.kind === "text" ||
    (steps[0]?.kind === "assertion" && steps[0].assertion === "start")
  ) {
    return "";
  }
  return texts.reduce((longest, text) => (text.length > longest.length ? text : longest), "");
}

/**
 * The members of the run that a pattern opens with, as in `\w+@`. If no match starts at one place in such
 * a run, none starts later in it.
 */
export function leadingRun(pattern: Pattern): Bytes {
  const [first] = stepsOf(pattern);
  if (first?.kind !== "repeat" || first.most < Infinity || first.body.kind !== "set") {
    return 0n;
  }
  const { set } = first.body;
  return set.beyondAscii ? bytesOfSet(set) : bytesOfSet(set) & ~BEYOND_ASCII;
}

function bytesTaken(pattern: Pattern): Bytes {
  switch (pattern.kind) {
    case "text":
      return bytesOfText(pattern.text);
    case "set":
      return bytesOfSet(pattern.set);
    case "assertion":
    case "look":
      return 0n;
    case "sequence":
    case "choice":
      return pattern.parts.reduce((bytes, part) => bytes | bytesTaken(part), 0n);
    case "group":
    case "atomic":
    case "repeat":
      return bytesTaken(pattern.body);
  }
}

/** For a pattern that must reach the text's end: the bytes that can lie between a match's start and there. */
export function bytesBeforeEnd(pattern: Pattern): Bytes | undefined {
  const last = stepsOf(pattern).at(-1);
  const reachesEnd = last?.kind === "assertion" && ["end", "lastLineEnd"].includes(last.assertion);
  return reachesEnd ? bytesTaken(pattern) | bytesOfSet(last.set) : undefined;
}
