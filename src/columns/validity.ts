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

/** The validity of the given rows, where a row of -1 is NULL. */
export function takeValidity(validity: Validity, rows: Int32Array): Validity {
  const taken = allNull(rows.length);
  let everyBit = 1;
  for (let first = 0; first < rows.length; first += 8) {
    let byte = 0;
    for (let index = Math.min(first + 8, rows.length) - 1; index >= first; index--) {
      const row = rows[index];
      let bit = ~row >>> 31;
      if (validity !== null && row >= 0) {
        bit &= validity[row >> 3] >> (row & 7);
      }
      byte = (byte << 1) | bit;
      everyBit &= bit;
    }
    taken[first >> 3] = byte;
  }
  return everyBit === 1 ? null : taken;
}

export function sliceValidity(validity: Validity, start: number, end: number): Validity {
  if (validity === null) {
    return null;
  }
  const shift = start & 7;
  const source = validity.subarray(start >> 3, (end + 7) >> 3);
  const length = (end - start + 7) >> 3;
  if (shift === 0) {
    return source;
  }
  const shifted = new Uint8Array(length);
  for (let byte = 0; byte < length; byte++) {
    const next = byte + 1 < source.length ? source[byte + 1] : 0;
    shifted[byte] = (source[byte] | (next << 8)) >> shift;
  }
  return shifted;
}

/** The validity of `parts` end to end, which have `length` rows in all. */
export function concatValidity(
  parts: readonly { readonly validity: Validity; readonly length: number }[],
  length: number,
): Validity {
  if (parts.every((part) => part.validity === null)) {
    return null;
  }
  const joined = allValid(length);
  let first = 0;
  for (const { validity, length: rowCount } of parts) {
    for (let byte = 0; validity !== null && 8 * byte < rowCount; byte++) {
      const nulls = ~validity[byte] & ((1 << Math.min(8, rowCount - 8 * byte)) - 1);
      const shifted = nulls << (first & 7);
      joined[(first >> 3) + byte] &= ~shifted;
      if (shifted > 0xff) {
        joined[(first >> 3) + byte + 1] &= ~(shifted >> 8);
      }
    }
    first += rowCount;
  }
  return joined;
}

export function hasNulls(validity: Validity, length: number): boolean {
  const lastBits = (1 << (length & 7)) - 1;
  const isAnyNull = (byte: number, index: number): boolean =>
    (~byte & (index < length >> 3 ? 0xff : lastBits)) !== 0;
  return validity?.subarray(0, (length + 7) >> 3).some(isAnyNull) ?? false;
}
