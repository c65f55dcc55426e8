/** Sets of characters, with the members that Java gives them. */

export interface CharacterSet {
  has(codePoint: number): boolean;
  /** Whether it has all characters beyond ASCII (true), none (false), or perhaps some. */
  readonly beyondAscii?: boolean;
}

/** The flags that change what a set holds. */
export interface SetFlags {
  readonly ignoresCase: boolean;
  /** Whether ignoring case reaches beyond ASCII. */
  readonly unicodeCase: boolean;
  /** Whether `\w`, `\d`, `\s` and the POSIX classes do. */
  readonly unicodeClasses: boolean;
}

export const ASCII_END = 128;

export const EVERYTHING: CharacterSet = { has: () => true, beyondAscii: true };

export function complement({ has, beyondAscii }: CharacterSet): CharacterSet {
  return {
    has: (codePoint) => !has(codePoint),
    beyondAscii: beyondAscii === undefined ? undefined : !beyondAscii,
  };
}

export function union(sets: readonly CharacterSet[]): CharacterSet {
  const reaches = sets.map(({ beyondAscii }) => beyondAscii);
  return {
    has: (codePoint) => sets.some(({ has }) => has(codePoint)),
    beyondAscii: reaches.includes(true) || (reaches.includes(undefined) ? undefined : false),
  };
}

export function intersection(sets: readonly CharacterSet[]): CharacterSet {
  return complement(union(sets.map(complement)));
}

/** The set that a class of JavaScript's holds, given what stands between its brackets. */
export function setOf(members: string): CharacterSet {
  const pattern = new RegExp(`[${members}]`, "u");
  const isAscii = !/\\[pPu]|^\^/.test(members);
  return {
    has: (codePoint) => pattern.test(String.fromCodePoint(codePoint)),
    beyondAscii: isAscii ? false : undefined,
  };
}

/** A change of case that gives one character, as Java's `Character` has. */
function simpleCase(codePoint: number, change: (character: string) => string): number {
  const changed = [...change(String.fromCodePoint(codePoint))];
  // İ is the one capital whose small form is two characters.
  return changed.length === 1 || changed[0] === "i"
    ? (changed[0].codePointAt(0) as number)
    : codePoint;
}

function capital(codePoint: number): number {
  return simpleCase(codePoint, (character) => character.toUpperCase());
}

function folded(codePoint: number): number {
  return simpleCase(capital(codePoint), (character) => character.toLowerCase());
}

export function range(first: number, last: number, flags: SetFlags): CharacterSet {
  const isWithin = (codePoint: number): boolean => codePoint >= first && codePoint <= last;
  const foldsAll = flags.ignoresCase && flags.unicodeCase;
  const foldsUpTo = foldsAll ? Infinity : flags.ignoresCase ? ASCII_END : 0;
  return {
    has: (codePoint) =>
      isWithin(codePoint) ||
      (codePoint < foldsUpTo && (isWithin(capital(codePoint)) || isWithin(folded(codePoint)))),
    beyondAscii: last < ASCII_END && !foldsAll ? false : undefined,
  };
}

export function single(character: number, flags: SetFlags): CharacterSet {
  if (!flags.ignoresCase || !flags.unicodeCase) {
    return range(character, character, flags);
  }
  const wanted = folded(character);
  return { has: (codePoint) => folded(codePoint) === wanted };
}

const ALPHABETIC = "\\p{Alphabetic}";
const UNICODE_WORD = `${ALPHABETIC}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}`;
const NOT_PRINTED = "\\p{Cc}\\p{Cs}\\p{Cn}";

/** Each POSIX class in ASCII, and in Unicode. */
const POSIX: Readonly<Record<string, readonly [string, string]>> = {
  lower: ["a-z", "\\p{Lowercase}"],
  upper: ["A-Z", "\\p{Uppercase}"],
  ascii: ["\\0-\\x7f", "\\0-\\x7f"],
  alpha: ["a-zA-Z", ALPHABETIC],
  digit: ["0-9", "\\p{Nd}"],
  alnum: ["a-zA-Z0-9", `${ALPHABETIC}\\p{Nd}`],
  punct: ["!-/:-@\\[-`{-~", "\\p{P}"],
  graph: ["!-~", `^\\p{Z}${NOT_PRINTED}`],
  print: [" -~", `^\\p{Zl}\\p{Zp}${NOT_PRINTED}`],
  blank: [" \\t", "\\p{Zs}\\t"],
  cntrl: ["\\0-\\x1f\\x7f", "\\p{Cc}"],
  xdigit: ["0-9a-fA-F", "\\p{Nd}\\p{Hex_Digit}"],
  space: [" \\t-\\r", "\\p{White_Space}"],
  word: ["\\w", UNICODE_WORD],
};

/** Java's names for properties that JavaScript names otherwise, in lower case and without `_`. */
const PROPERTIES: Readonly<Record<string, string>> = {
  whitespace: "\\p{White_Space}",
  hexdigit: POSIX.xdigit[1],
  joincontrol: "\\p{Join_Control}",
  punctuation: "\\p{P}",
  titlecase: "\\p{Lt}",
  ld: "\\p{L}\\p{Nd}",
  l1: "\\0-\\u00ff",
  all: "^",
  javalowercase: "\\p{Lowercase}",
  javauppercase: "\\p{Uppercase}",
  javaalphabetic: ALPHABETIC,
  javadigit: "\\p{Nd}",
  javaletter: "\\p{L}",
  javaletterordigit: "\\p{L}\\p{Nd}",
  javawhitespace: "\\t-\\r\\x1c- \\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000",
};

/** Ignoring case widens a class of one case to all. */
const WITHOUT_CASE: Readonly<Record<string, string>> = {
  "a-z": "a-zA-Z",
  "A-Z": "a-zA-Z",
  "\\p{Lu}": "\\p{LC}",
  "\\p{Ll}": "\\p{LC}",
  "\\p{Lt}": "\\p{LC}",
  "\\p{Lowercase}": "\\p{Cased}",
  "\\p{Uppercase}": "\\p{Cased}",
};

/** The ways in which JavaScript might spell a property. */
function spellingsOf(property: string, flags: SetFlags): string[] {
  const name = property.replace(/^(Is|(sc|script|gc|general_category)=)/, "");
  const key = name.toLowerCase().replaceAll("_", "");
  if (Object.hasOwn(POSIX, key)) {
    return [POSIX[key][Number(flags.unicodeClasses || name !== property)]];
  }
  if (Object.hasOwn(PROPERTIES, key)) {
    return [PROPERTIES[key]];
  }
  const capitalised = name.toLowerCase().replace(/(?<=^|_)[a-z]/g, (first) => first.toUpperCase());
  const spellings = [name, capitalised, `Script=${capitalised}`];
  return /^\w+$/.test(name) ? spellings.map((spelling) => `\\p{${spelling}}`) : [];
}

/** The set that `\p{name}` stands for, if it is known. */
export function propertySet(name: string, flags: SetFlags): CharacterSet | undefined {
  for (const members of spellingsOf(name, flags)) {
    try {
      return setOf((flags.ignoresCase && WITHOUT_CASE[members]) || members);
    } catch {
      // JavaScript has no property of that name.
    }
  }
  return undefined;
}

const SHORTHANDS: Readonly<Record<string, readonly [string, string?]>> = {
  d: POSIX.digit,
  s: POSIX.space,
  w: POSIX.word,
  h: [" \\t\\u00a0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000"],
  v: ["\\n-\\r\\u0085\\u2028\\u2029"],
};

/** The set that a backslash and this letter stand for, such as `\d` or `\W`, if they do. */
export function shorthandSet(letter: string, flags: SetFlags): CharacterSet | undefined {
  if (!/^[dswhv]$/i.test(letter)) {
    return undefined;
  }
  const [plain, unicode = plain] = SHORTHANDS[letter.toLowerCase()];
  const set = setOf(flags.unicodeClasses ? unicode : plain);
  return letter === letter.toLowerCase() ? set : complement(set);
}

const BOUNDED_WORD = setOf("\\p{L}\\p{Nd}_");
export const MARKS = setOf("\\p{Mn}");

/** What `\b` takes for a word's characters. In Java 17 those are Unicode's even where `\w` is ASCII. */
export function wordSet(flags: SetFlags): CharacterSet {
  return flags.unicodeClasses ? setOf(UNICODE_WORD) : BOUNDED_WORD;
}
