/** Three-valued logic, and the tests for NULL. */
import { bothValid, type Validity } from "../../../columns/validity.ts";
import { fixedVector } from "../../../columns/vector.ts";
import { BOOLEAN } from "../../../plan/types/data-type.ts";
import { type Booleans, bitsOfRows, EVERY_ROW, flagBuffer, validRows } from "../bulk/flags.ts";
import { type Implementation, type Implementations, narrowed } from "../node.ts";

/** Sets `decided` in the rows where the operand is valid and differs from `neutral`. */
function decide(
  decided: Int32Array,
  operand: Int32Array,
  validity: Validity,
  neutral: number,
): void {
  for (let word = 0; word < decided.length; word++) {
    decided[word] |= (operand[word] ^ neutral) & validRows(validity, word);
  }
}

function validOrDecided(validity: Uint8Array, decided: Int32Array): Uint8Array {
  const known = validity.slice(0, (decided.length + 1) >> 1);
  for (let word = 0; word < decided.length; word++) {
    known[word >> 1] |= bitsOfRows(decided[word], word);
  }
  return known;
}

function invert(words: Int32Array): void {
  for (let word = 0; word < words.length; word++) {
    words[word] ^= EVERY_ROW;
  }
}

/** AND, whose `neutral` operand is true, or OR, whose is false. The other value decides a row. */
function connective(neutral: boolean): Implementation {
  return (args) => {
    const buffers = [flagBuffer(), flagBuffer()];
    return (chunk) => {
      const [[flags, decided], [operandFlags, operand]] = buffers.map((buffer) =>
        buffer(chunk.length),
      );
      const undecided = narrowed(chunk, (row) => flags[row] === 0);
      let validity: Validity = null;
      decided.fill(0);
      for (const arg of args) {
        const vector = arg.run(undecided) as Booleans;
        operandFlags.set(vector.values);
        decide(decided, operand, vector.validity, neutral ? EVERY_ROW : 0);
        validity = bothValid(validity, vector.validity);
      }
      validity &&= validOrDecided(validity, decided);
      if (neutral) {
        invert(decided);
      }
      return fixedVector(BOOLEAN, flags, validity);
    };
  };
}

function nullTest(wantsNull: boolean): Implementation {
  const flip = wantsNull ? EVERY_ROW : 0;
  return ([operand]) => {
    const buffer = flagBuffer();
    return (chunk) => {
      const { validity } = operand.run(chunk);
      const [flags, words] = buffer(chunk.length);
      for (let word = 0; word < words.length; word++) {
        words[word] = validRows(validity, word) ^ flip;
      }
      return fixedVector(BOOLEAN, flags);
    };
  };
}

const not: Implementation = ([operand]) => {
  const buffer = flagBuffer();
  return (chunk) => {
    const { values, validity } = operand.run(chunk) as Booleans;
    const [flags, words] = buffer(chunk.length);
    flags.set(values);
    invert(words);
    return fixedVector(BOOLEAN, flags, validity);
  };
};

export const logicFunctions = {
  and: connective(true),
  or: connective(false),
  not,
  isnull: nullTest(true),
  isnotnull: nullTest(false),
} satisfies Implementations;
