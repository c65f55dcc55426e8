/** Three-valued logic, and the tests for NULL. */
import { allNull, bothValid, type Validity } from "../../../columns/validity.ts";
import { type FixedVector, fixedVector } from "../../../columns/vector.ts";
import { BOOLEAN } from "../../../plan/types/data-type.ts";
import { type Implementation, type Implementations, narrowed, reusable } from "../node.ts";

type Booleans = FixedVector<Uint8Array>;

/** Sets `decided` in the rows where the operand is valid and differs from `neutral`. */
function decide(decided: Uint8Array, { values, validity }: Booleans, neutral: number): void {
  if (validity === null) {
    for (let row = 0; row < decided.length; row++) {
      decided[row] |= (values[row] ^ neutral) & 1;
    }
    return;
  }
  for (let row = 0; row < decided.length; row++) {
    decided[row] |= (values[row] ^ neutral) & (validity[row >> 3] >> (row & 7)) & 1;
  }
}

function validOrDecided(validity: Uint8Array, decided: Uint8Array): Uint8Array {
  const known = allNull(decided.length);
  known.set(validity.subarray(0, known.length));
  for (let row = 0; row < decided.length; row++) {
    known[row >> 3] |= decided[row] << (row & 7);
  }
  return known;
}

function invert(source: Uint8Array, target: Uint8Array): Uint8Array {
  for (let row = 0; row < target.length; row++) {
    target[row] = source[row] ^ 1;
  }
  return target;
}

/** AND, whose `neutral` operand is 1, or OR, whose is 0. Any other value decides the row. */
function connective(neutral: 0 | 1): Implementation {
  return (args) => {
    const buffer = reusable(Uint8Array);
    return (chunk) => {
      const decided = buffer(chunk.length).fill(0);
      const undecided = narrowed(chunk, (row) => decided[row] === 0);
      let validity: Validity = null;
      for (const arg of args) {
        const operand = arg.run(undecided) as Booleans;
        decide(decided, operand, neutral);
        validity = bothValid(validity, operand.validity);
      }
      validity &&= validOrDecided(validity, decided);
      return fixedVector(BOOLEAN, neutral === 1 ? invert(decided, decided) : decided, validity);
    };
  };
}

function nullTest(whenValid: 0 | 1): Implementation {
  return ([operand]) => {
    const buffer = reusable(Uint8Array);
    return (chunk) => {
      const { validity } = operand.run(chunk);
      const flags = buffer(chunk.length).fill(whenValid);
      for (let row = 0; validity !== null && row < flags.length; row++) {
        flags[row] ^= ~(validity[row >> 3] >> (row & 7)) & 1;
      }
      return fixedVector(BOOLEAN, flags);
    };
  };
}

const not: Implementation = ([operand]) => {
  const buffer = reusable(Uint8Array);
  return (chunk) => {
    const { values, validity } = operand.run(chunk) as Booleans;
    return fixedVector(BOOLEAN, invert(values, buffer(chunk.length)), validity);
  };
};

export const logicFunctions = {
  and: connective(1),
  or: connective(0),
  not,
  isnull: nullTest(0),
  isnotnull: nullTest(1),
} satisfies Implementations;
