/** Arrow's validity bitmaps: bit i, counted from the low end of each byte, is 0 where row i is NULL. */

/** Null means that no row is NULL. Bits past the last row are unspecified. */
export type Validity = Uint8Array | null;

export function isValid(validity: Validity, row: number): boolean {
  return validity === null || (validity[row >> 3] & (1 << (row & 7))) !== 0;
}

export function allNull(length: number): Uint8Array {
  return new Uint8Array((length + 7) >> 3);
}

export function allValid(length: number): Uint8Array {
  return allNull(length).fill(0xff);
}

export function setNull(validity: Uint8Array, row: number): void {
  validity[row >> 3] &= ~(1 << (row & 7));
}

export function setValid(validity: Uint8Array, row: number): void {
  validity[row >> 3] |= 1 << (row & 7);
}

/** Valid where both are. The result may be one of the two. */
export function bothValid(left: Validity, right: Validity): Validity {
  if (left === null || right === null) {
    return left ?? right;
  }
  const both = new Uint8Array(Math.min(left.length, right.length));
  for (let byte = 0; byte < both.length; byte++) {
    both[byte] = left[byte] & right[byte];
  }
  return both;
}

/** The bitmap of the rows for which `valid` holds, or null if it holds for all. */
export function validityWhere(length: number, valid: (row: number) => boolean): Validity {
  let validity: Validity = null;
  for (let row = 0; row < length; row++) {
    if (!valid(row)) {
      validity ??= allValid(length);
      setNull(validity, row);
    }
  }
  return validity;
}
