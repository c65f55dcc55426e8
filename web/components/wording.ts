/** Quantities in words. */

/** "1 row", "1,461 rows". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** "0.4 ms", "12 ms", "1.3 s". */
export function duration(milliseconds: number): string {
  if (milliseconds >= 1000) {
    return `${(milliseconds / 1000).toFixed(1)} s`;
  }
  return `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;
}

/** "120 bytes", "4.5 KB", "8 MB", in powers of a thousand. */
export function byteSize(bytes: number): string {
  const power = Math.min(Math.floor(Math.log10(bytes) / 3), 3);
  if (power < 1) {
    return counted(bytes, "byte");
  }
  return `${Number((bytes / 1000 ** power).toFixed(1))} ${["KB", "MB", "GB"][power - 1]}`;
}

/** Why the clipboard could not be written. In an iframe, the likely cause is a missing permission. */
export function copyRefusal(usual: string): string {
  return parent === window ? usual : 'To copy, this iframe needs allow="clipboard-write"';
}
