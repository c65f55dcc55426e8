/** `to_number` and `to_char`, by formats such as '$9,990.00MI'. */
import { SashframeError } from "../../../plan/errors.ts";
import { describeValue } from "../../../plan/types/cast.ts";
import { STRING } from "../../../plan/types/data-type.ts";
import { absolute, formatDecimal, parseDecimal, scaleOf } from "../../../plan/types/decimal.ts";
import { type NumberPicture, numberPicture } from "../../../plan/types/number-picture.ts";
import { constantNode, type Implementation } from "../node.ts";
import { byRule, checkParsedLength } from "../strict.ts";

const MARK_PATTERNS: Readonly<Record<string, string>> = { S: "[+-]?", MI: "-?", $: "\\$" };

/** A group that starts with 0 needs all of its digits, and one that starts with 9 may have fewer. */
function fitsGroups(digits: string, whole: string): boolean {
  const found = digits.split(",").reverse();
  const wanted = whole.split(",").reverse();
  const fits = (group: string, index: number): boolean => {
    const { length } = found[index] ?? "";
    return group[0] === "0" ? length === group.length : length <= group.length;
  };
  return found.length <= wanted.length && wanted.every(fits);
}

function readerFor(picture: NumberPicture): (text: string) => bigint | undefined {
  const { before, whole, hasPoint, after, hasBrackets, type } = picture;
  const marks = (list: readonly string[]): string =>
    list.map((mark) => MARK_PATTERNS[mark]).join("");
  const fraction = hasPoint ? `(?:\\.(\\d{0,${type.scale}}))?` : "";
  const number = `${marks(before)}([\\d,]*)${fraction}${marks(after)}`;
  const pattern = new RegExp(hasBrackets ? `^(?:<(?=.*>$)|(?!.*>))${number}>?$` : `^${number}$`);
  return (spaced) => {
    checkParsedLength(spaced, "a number");
    const text = spaced.replace(/\s/g, "");
    const [isMatch, digits, places = ""] = pattern.exec(text) ?? [];
    if (isMatch === undefined || !fitsGroups(digits, whole)) {
      return undefined;
    }
    const sign = /[-<]/.test(text) ? "-" : "";
    return parseDecimal(`${sign}${digits.replaceAll(",", "")}.${places}`, type.scale);
  };
}

export function toNumber(lenient: boolean): Implementation {
  return ([text, { constant: format }], type) => {
    if (typeof format !== "string") {
      return constantNode(type, null).run;
    }
    const fault = ([value]: readonly unknown[]): SashframeError => {
      const message = `The text ${describeValue(STRING, value as string)} does not fit the format '${format}'. Use try_to_number to get NULL instead.`;
      return new SashframeError("INVALID_CAST", message, { value: value as string });
    };
    const exact = readerFor(numberPicture(format));
    return byRule([text], type, { exact, fault: lenient ? null : fault });
  };
}

/** The digits before the point in their places. Zeros in front stay where their group starts with 0. */
function wholePart(digits: string, whole: string): string {
  let left = digits.length;
  const groups = whole.split(",").reverse();
  const filled = groups.map((group) => {
    const part = digits.slice(Math.max(left - group.length, 0), Math.max(left, 0));
    left -= group.length;
    return part.padStart(group.length, group[0] === "0" ? "0" : " ");
  });
  return filled
    .reverse()
    .join(",")
    .replace(/(?<!\d),/g, " ");
}

/** Spark writes # for each digit if the number has more than the format, on either side of the point. */
function writerFor(picture: NumberPicture, scale: number): (digits: bigint) => string {
  const { before, whole, hasPoint, after, hasBrackets, type } = picture;
  return (digits) => {
    const [integer, decimals = ""] = formatDecimal(absolute(digits), scale).split(".");
    const [first, second] = [integer.replace(/^0/, ""), decimals.replace(/0+$/, "")];
    const room = type.precision - type.scale;
    const fits = first.length <= room && second.length <= type.scale;
    const isNegative = digits < 0n;
    const mark = (name: string): string =>
      name === "$" ? name : isNegative ? "-" : name === "S" ? "+" : " ";
    const [open, close] = !hasBrackets ? ["", ""] : isNegative ? ["<", ">"] : ["", "  "];
    const start =
      open + before.map(mark).join("") + wholePart(fits ? first : "#".repeat(room), whole);
    // A sign moves up to the digits, and a zero stands before the point if there is a space for it.
    const left = start.replace(/([-+<])( +)/, "$2$1").replace(/ $/, hasPoint ? "0" : " ");
    const places = fits ? second.padEnd(type.scale, "0") : "#".repeat(type.scale);
    const point = !hasPoint ? "" : places === "" ? " " : ".";
    return left + point + places + after.map(mark).join("") + close;
  };
}

export const toChar: Implementation = ([value, { constant: format }], type) =>
  typeof format === "string"
    ? byRule([value], type, { exact: writerFor(numberPicture(format), scaleOf(value.type)) })
    : constantNode(type, null).run;
