/** The hot loops of arithmetic. Each is written out, since a call for each row would cost more than the row. */
import type { NumberArray } from "../../../columns/vector.ts";
import { type Loop, nearestWhole } from "../lanes.ts";

export type BitLoop = (target: NumberArray, a: NumberArray, b: NumberArray) => void;

export const add: Loop = (target, a, b) => {
  for (let row = 0; row < target.length; row++) {
    target[row] = a[row] + b[row];
  }
};

export const subtract: Loop = (target, a, b) => {
  for (let row = 0; row < target.length; row++) {
    target[row] = a[row] - b[row];
  }
};

export const multiply: Loop = (target, a, b) => {
  for (let row = 0; row < target.length; row++) {
    target[row] = a[row] * b[row];
  }
};

export const divide: Loop = (target, a, b) => {
  for (let row = 0; row < target.length; row++) {
    target[row] = a[row] / b[row];
  }
};

export const divideToNearest: Loop = (target, a, b) => {
  for (let row = 0; row < target.length; row++) {
    target[row] = nearestWhole(a[row] / b[row]);
  }
};

export const divideToWhole: Loop = (target, a, b) => {
  for (let row = 0; row < target.length; row++) {
    target[row] = Math.trunc(a[row] / b[row]);
  }
};

export const floatRemainder: Loop = (target, a, b) => {
  for (let row = 0; row < target.length; row++) {
    target[row] = a[row] % b[row];
  }
};

/** Exact for whole numbers below 2^53, and several times as fast as `%`. */
export const wholeRemainder: Loop = (target, a, b) => {
  for (let row = 0; row < target.length; row++) {
    target[row] = a[row] - Math.trunc(a[row] / b[row]) * b[row];
  }
};

export const wholePositiveRemainder: Loop = (target, a, b) => {
  for (let row = 0; row < target.length; row++) {
    const rest = a[row] - Math.trunc(a[row] / b[row]) * b[row];
    target[row] = rest < 0 && b[row] > 0 ? rest + b[row] : rest;
  }
};

export const absolute: Loop = (target, a) => {
  for (let row = 0; row < target.length; row++) {
    target[row] = Math.abs(a[row]);
  }
};

export const bitAnd: BitLoop = (target, a, b) => {
  for (let row = 0; row < target.length; row++) {
    target[row] = a[row] & b[row];
  }
};

export const bitOr: BitLoop = (target, a, b) => {
  for (let row = 0; row < target.length; row++) {
    target[row] = a[row] | b[row];
  }
};

export const bitXor: BitLoop = (target, a, b) => {
  for (let row = 0; row < target.length; row++) {
    target[row] = a[row] ^ b[row];
  }
};
