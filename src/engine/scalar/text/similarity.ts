/** Functions that say how alike texts are, or whether one is well formed. */
import type { Implementations } from "../node.ts";
import { byValue } from "../strict.ts";
import { isDue, type Work } from "../work.ts";

function codePointsOf(text: string): Int32Array {
  const codePoints = new Int32Array(text.length);
  let count = 0;
  for (let at = 0; at < text.length; at += codePoints[count - 1] > 0xffff ? 2 : 1) {
    codePoints[count++] = text.codePointAt(at) as number;
  }
  return codePoints.subarray(0, count);
}

/** Turns the distances from each prefix of `b` into those for one more character of the other text. */
function extend(distances: Int32Array, b: Int32Array, character: number): void {
  let diagonal = distances[0]++;
  for (let index = 0; index < b.length; index++) {
    const changed = diagonal + (b[index] === character ? 0 : 1);
    diagonal = distances[index + 1];
    distances[index + 1] = Math.min(changed, diagonal + 1, distances[index] + 1);
  }
}

/** Wagner and Fischer's table, a row at a time. */
function* levenshtein(first: string, second: string, most = Infinity): Work<number> {
  const [a, b] = [codePointsOf(first), codePointsOf(second)];
  if (Math.abs(a.length - b.length) > most) {
    return -1;
  }
  const distances = new Int32Array(b.length + 1).map((_, index) => index);
  for (const character of a) {
    extend(distances, b, character);
    if (isDue(b.length)) {
      yield;
    }
  }
  return distances[b.length] > most ? -1 : distances[b.length];
}

const WINKLER_PREFIX = 4;
const WINKLER_WEIGHT = 0.1;

/** As in Spark, it goes by UTF-16 units, and a common start counts however unlike the rest is. */
function* jaroWinkler(first: string, second: string): Work<number> {
  if (first === second) {
    return 1;
  }
  const unitsOf = (text: string): Uint16Array =>
    new Uint16Array(text.length).map((_, at) => text.charCodeAt(at));
  const [a, b] = [unitsOf(first), unitsOf(second)].sort((x, y) => x.length - y.length);
  const reach = Math.max((b.length >> 1) - 1, 0);
  const [inA, inB] = [new Uint8Array(a.length), new Uint8Array(b.length)];
  for (let index = 0; index < a.length; index++) {
    const end = Math.min(index + reach + 1, b.length);
    for (let other = Math.max(index - reach, 0); other < end && !inA[index]; other++) {
      if (!inB[other] && a[index] === b[other]) {
        inA[index] = 1;
        inB[other] = 1;
      }
    }
    if (isDue(reach)) {
      yield;
    }
  }
  const [ofA, ofB] = [a.filter((_, index) => inA[index]), b.filter((_, index) => inB[index])];
  const shared = ofA.length;
  if (shared === 0) {
    return 0;
  }
  const swapped = ofA.filter((character, index) => character !== ofB[index]).length / 2;
  const jaro = (shared / a.length + shared / b.length + (shared - swapped) / shared) / 3;
  let prefix = 0;
  while (prefix < Math.min(a.length, WINKLER_PREFIX) && a[prefix] === b[prefix]) {
    prefix++;
  }
  return jaro + WINKLER_WEIGHT * prefix * (1 - jaro);
}

/** The digit of each letter from A. A vowel has 0, and H and W, which part nothing, have 7. */
const SOUNDS = "01230127022455012623017202";

function soundOf(character: string): string {
  return /[a-z]/i.test(character) ? SOUNDS[character.toUpperCase().charCodeAt(0) - 65] : "0";
}

function soundex(text: string): string {
  if (!/^[a-z]/i.test(text)) {
    return text;
  }
  let code = text[0].toUpperCase();
  let last = soundOf(code);
  for (let at = 1; at < text.length && code.length < 4; at++) {
    const sound = soundOf(text[at]);
    if (sound !== "7") {
      code += sound === "0" || sound === last ? "" : sound;
      last = sound;
    }
  }
  return code.padEnd(4, "0");
}

function luhnCheck(digits: string): boolean {
  let sum = 0;
  for (let place = 0; place < digits.length; place++) {
    const digit = (digits.charCodeAt(digits.length - 1 - place) - 48) << (place & 1);
    sum += digit > 9 ? digit - 9 : digit;
  }
  return digits !== "" && !/\D/.test(digits) && sum % 10 === 0;
}

function findInSet(text: string, list: string): number {
  const place = text.includes(",") ? -1 : `,${list},`.indexOf(`,${text},`);
  let position = place < 0 ? 0 : 1;
  for (let at = 0; at < place; at++) {
    position += Number(list[at] === ",");
  }
  return position;
}

export const similarityFunctions: Implementations = {
  levenshtein: byValue(levenshtein),
  jaro_winkler_similarity: byValue(jaroWinkler),
  soundex: byValue(soundex),
  luhn_check: byValue(luhnCheck),
  find_in_set: byValue(findInSet),
};
