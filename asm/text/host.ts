/** Asks the host about characters, since it has the tables of Unicode, and remembers its answers. */

/** What a question means is between its asker and the host. Its number is never 0, and never reused. */
declare function answer(question: i32, codePoint: i32): u64;

const SLOTS = 1 << 13;
/** In each slot, the question and the code point, and then the answer. */
const ANSWERS = memory.data(16 * SLOTS, 16);

export function ask(question: i32, codePoint: i32): u64 {
  const key = (u64(question) << 32) | u64(codePoint);
  const slot = ANSWERS + 16 * ((codePoint + 2503 * question) & (SLOTS - 1));
  if (load<u64>(slot) != key) {
    store<u64>(slot, answer(question, codePoint), 8);
    store<u64>(slot, key);
  }
  return load<u64>(slot, 8);
}
