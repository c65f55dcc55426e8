/** Hands a page's value to the driver. */

/** The driver waits for this console message, since polling would compete with a page that is being timed. */
export const READY = "exposed";

export function expose(value: object): void {
  Object.assign(globalThis, { exposed: value });
  console.debug(READY);
}
