/** Which cells need quotes, on which the writer and the reader must agree. */

/** Any separator that a reader might guess is quoted, not only the one in use. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: Hive's separator is one.
export const NEEDS_QUOTES = /[",;|\t\r\n\x01]|^\s|\s$/;
