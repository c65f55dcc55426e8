/** A cell is two u32s: the address of its text, then its length with `QUOTED` in the top bit. */

export const CELL_BYTES: usize = 8;
export const QUOTED: u32 = 1 << 31;

export function storeCell(cell: usize, start: usize, lengthAndQuote: u32): void {
  store<u32>(cell, start);
  store<u32>(cell, lengthAndQuote, 4);
}

export function cellStart(cell: usize): usize {
  return load<u32>(cell);
}

export function cellLength(cell: usize): usize {
  return load<u32>(cell, 4) & ~QUOTED;
}

/** Zero only for a cell that is empty and unquoted. */
export function cellLengthAndQuote(cell: usize): u32 {
  return load<u32>(cell, 4);
}

/** `rows` holds the address of each row's first cell. */
export function cellAt(rows: usize, row: i32, column: i32): usize {
  return load<u32>(rows + 4 * row) + CELL_BYTES * column;
}

/** The first `length` bytes at `start`, up to eight, as one word. */
export function wordAt(start: usize, length: usize): u64 {
  const word = load<u64>(start);
  return length >= 8 ? word : word & ((u64(1) << (8 * u64(length))) - 1);
}

/** May read up to 16 bytes past either text. */
export function sameText(left: usize, right: usize, length: usize): bool {
  if (ASC_FEATURE_SIMD) {
    for (let offset: usize = 0; offset < length; offset += 16) {
      const differences = i8x16.bitmask(
        i8x16.ne(v128.load(left + offset), v128.load(right + offset)),
      );
      if (differences != 0) {
        return offset + usize(ctz(differences)) >= length;
      }
    }
    return true;
  }
  return memory.compare(left, right, length) == 0;
}
