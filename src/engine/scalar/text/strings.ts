/** Functions that measure, cut and pad text. Positions and lengths count characters. */
import { BOOLEAN, INT, STRING } from "../../../plan/types/data-type.ts";
import { choose } from "../choice.ts";
import { reverseArray } from "../collections/rearrange.ts";
import { comparisonFunctions } from "../functions/comparison.ts";
import {
  apply,
  constantNode,
  folded,
  type Implementation,
  type Implementations,
  sharing,
} from "../node.ts";
import { byValue, invalidValue } from "../strict.ts";
import { byKernel, plainKernel } from "./by-kernel.ts";

const LONGEST = 2 ** 31 - 1;

const cut = plainKernel((kernels) => kernels.substring);
const find = plainKernel((kernels) => kernels.locate);
const replace = plainKernel((kernels) => kernels.replace);
const overlay = plainKernel((kernels) => kernels.overlay);
const reverseText = plainKernel((kernels) => kernels.reverse);

function trimming(atStart: boolean, atEnd: boolean): Implementation {
  return (args, type) => {
    const [unwanted, text] = args.length === 1 ? [constantNode(STRING, " "), ...args] : args;
    return byKernel([unwanted, text], type, {
      run: (kernels, { count, pointers: [sets, texts] }) =>
        kernels.trim(count, texts, sets, atStart, atEnd),
    });
  };
}

function padding(atStart: boolean): Implementation {
  return ([text, width, filler = constantNode(STRING, " ")], type) =>
    byKernel([text, width, filler], type, {
      run: (kernels, { count, pointers: [texts, widths, fillers] }) =>
        kernels.pad(count, texts, widths, fillers, atStart),
    });
}

/** As in Spark, a NULL start counts as 0. */
const locate: Implementation = ([search, text, start = constantNode(INT, 1)], type) => {
  const first = folded(
    { type: INT, run: choose([{ result: start }, { result: constantNode(INT, 0) }], INT) },
    [start],
  );
  return find([search, text, first], type);
};

function refuseOccurrence(_text: string, _search: string, _start: number, nth: number): never {
  throw invalidValue(`\`instr\` counts occurrences from 1, but was given ${nth}.`);
}

const instr: Implementation = (
  [text, search, start = constantNode(INT, 1), nth = constantNode(INT, 1)],
  type,
) =>
  byKernel([text, search, start, nth], type, {
    run: (kernels, { count, pointers: [texts, needles, starts, occurrences] }) =>
      kernels.occurrence(count, texts, needles, starts, occurrences),
    rule: { exact: refuseOccurrence },
  });

const elt: Implementation = ([position, ...texts], type) =>
  sharing([position], ([shared]) => {
    const refuse = (given: number): never => {
      throw invalidValue(`\`elt\` has the positions 1 to ${texts.length} here, not ${given}.`);
    };
    const arms = texts.map((result, index) => ({
      when: apply(comparisonFunctions["="], [shared, constantNode(INT, index + 1)], BOOLEAN),
      result,
    }));
    return choose([...arms, { result: apply(byValue(refuse), [shared], type) }], type);
  });

function refusePartZero(): never {
  throw invalidValue("`split_part` counts parts from 1, or from -1 at the end, but was given 0.");
}

const splitPart: Implementation = (args, type) =>
  byKernel(args, type, {
    run: (kernels, { count, pointers: [texts, delimiters, parts] }) =>
      kernels.splitPart(count, texts, delimiters, parts),
    rule: { exact: refusePartZero },
  });

export const stringFunctions: Implementations = {
  length: plainKernel((kernels) => kernels.length),
  trim: trimming(true, true),
  ltrim: trimming(true, false),
  rtrim: trimming(false, true),
  substring: ([text, start, length = constantNode(INT, LONGEST)], type) =>
    cut([text, start, length], type),
  left: ([text, length], type) => cut([text, constantNode(INT, 1), length], type),
  right: plainKernel((kernels) => kernels.right),
  lpad: padding(true),
  rpad: padding(false),
  repeat: plainKernel((kernels) => kernels.repeat),
  reverse: (args, type) => (type.kind === "array" ? reverseArray : reverseText)(args, type),
  replace: ([text, search, replacement = constantNode(STRING, "")], type) =>
    replace([text, search, replacement], type),
  octet_length: plainKernel((kernels) => kernels.byteLength),
  overlay: ([text, replacement, start, length = constantNode(INT, -1)], type) =>
    overlay([text, replacement, start, length], type),
  elt,
  instr,
  locate,
  split_part: splitPart,
  substring_index: plainKernel((kernels) => kernels.substringIndex),
  ascii: plainKernel((kernels) => kernels.firstCodePoint),
  chr: byValue((code: bigint) => (code < 0n ? "" : String.fromCharCode(Number(code & 255n)))),
};
